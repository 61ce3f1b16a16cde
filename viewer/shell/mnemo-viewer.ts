import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Operator } from '../commands/screen-commands.ts';
import { sentenceOf, signOut } from '../link/api.ts';
import { HostLink } from '../link/host-link.ts';
import { addressOfScreen, isKiosk, screenInAddress, takeSpentLink } from './address.ts';
import { ChangeController } from './change-controller.ts';
import { controls } from './controls.ts';
import './mnemo-prompts.ts';
import type { MnemoPrompts } from './mnemo-prompts.ts';
import './mnemo-screen.ts';
import './mnemo-sign-in.ts';
import './mnemo-stale-cover.ts';
import './mnemo-top-bar.ts';

/** The operator's page. */
@customElement('mnemo-viewer')
export class MnemoViewer extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100%;
      }
      main {
        position: relative;
        display: flex;
        flex: 1;
        flex-direction: column;
        min-height: 0;
        isolation: isolate;
      }
      main > .card {
        margin: auto;
      }
      mnemo-screen {
        flex: 1;
      }
      .stale {
        filter: grayscale(1);
      }
    `,
  ];

  @state() private isSigningIn = false;
  @query('mnemo-prompts') private prompts!: MnemoPrompts;
  @query('dialog') private signInDialog!: HTMLDialogElement;
  private readonly link = new HostLink();
  private readonly operator: Operator = {
    confirm: (question) => this.prompts.confirm(question),
    tellFailure: (reason) => {
      this.prompts.tellFailure(reason);
      // A kiosk has no other way to sign in.
      if (!this.link.identity && this.link.state === 'online' && isKiosk()) this.isSigningIn = true;
    },
  };

  constructor() {
    super();
    new ChangeController(this, () => this.link);
    window.addEventListener('popstate', () => {
      this.requestUpdate();
    });
    this.link.connect();
  }

  private get screenName(): string | undefined {
    return screenInAddress() ?? this.link.project?.home ?? undefined;
  }

  override firstUpdated(): void {
    if (takeSpentLink()) {
      this.prompts.tellFailure(
        'It has been used, or the host has restarted and printed a new one.',
        'The sign-in link no longer works',
      );
    }
  }

  override updated(): void {
    const { project } = this.link;
    const title = project?.screens.find(({ name }) => name === this.screenName)?.title;
    document.title = [title, project?.name ?? 'Mnemo'].filter(Boolean).join(' · ');
    if (this.isSigningIn && !this.signInDialog.open) this.signInDialog.showModal();
    if (!this.isSigningIn) this.signInDialog.close();
  }

  override render(): TemplateResult {
    const { state, lostAt } = this.link;
    return html`
      ${isKiosk() || state === 'signed-out' ? nothing : this.renderTopBar()}
      <main>
        ${state === 'lost' ? html`<mnemo-stale-cover .since=${lostAt}></mnemo-stale-cover>` : nothing}
        ${state === 'signed-out' ? html`<div class="card">${this.renderSignIn(false)}</div>` : this.renderScreen()}
      </main>
      <dialog aria-label="Sign in" @close=${this.stopSigningIn}>
        ${this.isSigningIn ? this.renderSignIn(true) : nothing}
      </dialog>
      <mnemo-prompts></mnemo-prompts>
    `;
  }

  private renderTopBar(): TemplateResult {
    return html`<mnemo-top-bar
      .link=${this.link}
      .screen=${this.screenName ?? ''}
      @mnemo-open-screen=${this.openScreen}
      @mnemo-sign-in=${() => (this.isSigningIn = true)}
      @mnemo-sign-out=${this.signOut}
    ></mnemo-top-bar>`;
  }

  private renderSignIn(cancellable: boolean): TemplateResult {
    return html`<mnemo-sign-in
      .hasUsers=${this.link.session?.hasUsers ?? true}
      .cancellable=${cancellable}
      @mnemo-cancel=${this.stopSigningIn}
      @mnemo-signed-in=${this.onSignedIn}
    ></mnemo-sign-in>`;
  }

  private renderScreen(): TemplateResult | typeof nothing {
    const { project, state } = this.link;
    const name = this.screenName;
    if (!project) return nothing;
    if (name === undefined) {
      return html`<div class="card stack">
        <h2>This project has no screens yet</h2>
        <p>
          Save an SVG file into its <code>screens</code> folder, or run <code>mnemo import</code>. It shows
          here at once.
        </p>
      </div>`;
    }
    return html`<mnemo-screen
      class=${state === 'lost' ? 'stale' : ''}
      .name=${name}
      .etag=${project.screens.find((screen) => screen.name === name)?.etag}
      .feed=${this.link}
      .operator=${this.operator}
    ></mnemo-screen>`;
  }

  private openScreen({ detail: name }: CustomEvent<string>): void {
    if (name !== this.screenName) history.pushState(null, '', addressOfScreen(name));
    this.requestUpdate();
  }

  private stopSigningIn(): void {
    this.isSigningIn = false;
  }

  private onSignedIn(): void {
    this.isSigningIn = false;
    this.link.connect();
  }

  private async signOut(): Promise<void> {
    try {
      await signOut();
      this.link.connect();
    } catch (error) {
      this.prompts.tellFailure(sentenceOf(error), 'You are still signed in');
    }
  }
}
