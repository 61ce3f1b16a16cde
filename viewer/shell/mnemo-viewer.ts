import { provide } from '@lit/context';
import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { MAIN } from '../../shared/navigation/place.ts';
import { alarmContext, AlarmClient } from '../alarms/alarm-client.ts';
import { Annunciator } from '../alarms/sound/annunciator.ts';
import '../alarms/mnemo-alarm-banner.ts';
import { AccessNeeded } from '../commands/operator.ts';
import { signOut } from '../link/api.ts';
import { HostLink } from '../link/host-link.ts';
import { loadPart } from '../link/late-parts.ts';
import { summaryOf } from '../link/screen-cache.ts';
import { goTo, isKiosk, showsBanner, takeSpentLink } from '../navigation/address.ts';
import { openStation } from '../navigation/host-station.ts';
import '../navigation/mnemo-popups.ts';
import '../navigation/mnemo-screen.ts';
import '../navigation/mnemo-zoom.ts';
import type { MnemoPanel } from '../panels/mnemo-panel.ts';
import type { Playback } from '../playback/playback.ts';
import { shownPalette } from '../renderer/palette.ts';
import { ChangeController } from './change-controller.ts';
import { controls } from './controls.ts';
import { listen, type PanelName } from './events.ts';
import './mnemo-prompts.ts';
import type { MnemoPrompts } from './mnemo-prompts.ts';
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
        --trend-button: block;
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
      main .card {
        margin: auto;
      }
      .station {
        position: relative;
        display: grid;
        flex: 1;
        grid-template: 100% / 100%;
        min-height: 0;
        isolation: isolate;
      }
      mnemo-panel {
        position: absolute;
        inset: 0;
      }
      .layers {
        position: relative;
        display: flex;
        flex: 1;
        flex-direction: column;
        min-height: 0;
      }
      .past {
        border: 8px solid var(--playback);
      }
      .stale {
        filter: grayscale(1);
      }
    `,
  ];

  @state() private isSigningIn = false;
  @state() private panel: PanelName | undefined;
  @state() private trendOpening: MnemoPanel['trendOpening'];
  @state() private playback: Playback | undefined;
  @query('mnemo-prompts') private prompts!: MnemoPrompts;
  @query('dialog') private signInDialog!: HTMLDialogElement;
  private readonly link = new HostLink();
  private readonly station = openStation(this.link, {
    confirm: (...question) => this.prompts.confirm(...question),
    enter: (...question) => this.prompts.enter(...question),
    noteChange: () => this.prompts.noteChange(),
    tellFailure: (error, title) => {
      this.prompts.tellFailure(error, title);
      // A kiosk has no other way to sign in.
      if (error instanceof AccessNeeded && isKiosk()) this.isSigningIn = true;
    },
  });

  @provide({ context: alarmContext }) private readonly alarmClient = new AlarmClient(this.link, {
    tellFailure: (...failure) => this.prompts.tellFailure(...failure),
    noteChange: () => this.prompts.noteChange(),
    showScreen: (screen, query) => {
      this.panel = undefined;
      goTo(screen, query);
    },
  });
  /** Without the banner, nobody could silence it. */
  private readonly annunciator = showsBanner() ? new Annunciator(this.alarmClient) : undefined;

  constructor() {
    super();
    listen(this, 'mnemo-open-panel', (name) => void this.openPanel(name));
    listen(
      this,
      'mnemo-open-trend',
      (paths) => void this.openPanel('trends', { paths, end: this.playback?.pastTime }),
    );
    listen(this, 'mnemo-play-back', (time) => void this.playBack(time));
    this.link.addEventListener('change', () => shownPalette.follow(this.link.project?.palette));
    new ChangeController(this, () => this.link);
    new ChangeController(this, () => this.station);
    this.annunciator?.addEventListener('change', () => this.requestUpdate());
    this.link.connect();
  }

  private get screenName(): string {
    return this.station.place.get(MAIN)?.screen ?? '';
  }

  override firstUpdated(): void {
    if (takeSpentLink()) {
      this.prompts.tellFailure(
        new Error(msg('It has been used, or the host has restarted and printed a new one.')),
        msg('The sign-in link no longer works'),
      );
    }
  }

  override updated(): void {
    const { project } = this.link;
    const title = summaryOf(project, this.screenName)?.title;
    document.title = [this.playback && msg('Playback'), title, project?.name ?? 'Mnemo']
      .filter(Boolean)
      .join(' · ');
    if (project?.damage.length) loadPart(import('./mnemo-damage-bar.ts')).catch(() => undefined);
    if (this.isSigningIn && !this.signInDialog.open) this.signInDialog.showModal();
    if (!this.isSigningIn) this.signInDialog.close();
  }

  override render(): TemplateResult {
    const { state, lostAt, project } = this.link;
    return html`
      ${isKiosk() || state === 'signed-out' ? nothing : this.renderTopBar()}
      ${this.annunciator && state !== 'signed-out' ? html`<mnemo-alarm-banner .annunciator=${this.annunciator}></mnemo-alarm-banner>` : nothing}
      ${project?.damage.length ? html`<mnemo-damage-bar .damage=${project.damage} .identity=${this.link.identity}></mnemo-damage-bar>` : nothing}
      ${this.playback && state !== 'signed-out' ? html`<mnemo-playback-bar .playback=${this.playback}></mnemo-playback-bar>` : nothing}
      <main>
        ${state === 'lost' ? html`<mnemo-stale-cover .since=${lostAt}>${this.renderSilence()}</mnemo-stale-cover>` : nothing}
        ${state === 'signed-out' ? html`<div class="card">${this.renderSignIn(false)}</div>` : html`<div class="layers">${this.renderScreen()}${this.renderPanel()}</div>`}
      </main>
      <dialog aria-label=${msg('Sign in')} @close=${this.stopSigningIn}>
        ${this.isSigningIn ? this.renderSignIn(true) : nothing}
      </dialog>
      <mnemo-prompts></mnemo-prompts>
    `;
  }

  private renderTopBar(): TemplateResult {
    return html`<mnemo-top-bar
      .link=${this.link}
      .screen=${this.screenName}
      @mnemo-open-screen=${this.openScreen}
      @mnemo-sign-in=${() => (this.isSigningIn = true)}
      @mnemo-sign-out=${this.signOut}
      @mnemo-change-password=${this.changePassword}
    ></mnemo-top-bar>`;
  }

  /** A project without alarms has no banner, where this button would otherwise be. */
  private renderSilence(): TemplateResult | typeof nothing {
    return this.annunciator?.isCalling && !this.link.project?.hasAlarms
      ? html`<button @click=${() => this.annunciator?.silence()}>${msg('Silence')}</button>`
      : nothing;
  }

  private renderSignIn(cancellable: boolean): TemplateResult {
    return html`<mnemo-sign-in
      .hasUsers=${this.link.session?.hasUsers ?? true}
      .areUsersLost=${this.link.session?.areUsersLost === true}
      .cancellable=${cancellable}
      @mnemo-cancel=${this.stopSigningIn}
      @mnemo-signed-in=${this.onSignedIn}
    ></mnemo-sign-in>`;
  }

  private renderScreen(): TemplateResult | typeof nothing {
    const { project, state } = this.link;
    if (!project) return nothing;
    if (project.home === null && this.station.place.size === 0) {
      return html`<div class="card stack">
        <h2>${msg('This project has no screens yet')}</h2>
        <p>
          ${msg('Draw one in the designer, or save an SVG file into the folder "screens". It shows here at once.')}
        </p>
      </div>`;
    }
    return html`<div
      class="station ${state === 'lost' ? 'stale' : ''} ${this.playback ? 'past' : ''}"
      ?inert=${this.panel !== undefined}
    >
      <mnemo-zoom .subject=${this.screenName}
        ><mnemo-screen .station=${this.station}>${this.renderWayHome(project.home)}</mnemo-screen></mnemo-zoom
      >
      <mnemo-popups .station=${this.station}></mnemo-popups>
    </div>`;
  }

  /** It shows only in place of a screen that cannot. A kiosk has no other way out. */
  private renderWayHome(home: string | null): TemplateResult | typeof nothing {
    return home === null || home === this.screenName
      ? nothing
      : html`<button class="primary" @click=${() => goTo(home, '')}>${msg('Go to the home screen')}</button>`;
  }

  private renderPanel(): TemplateResult | typeof nothing {
    return this.panel
      ? html`<mnemo-panel
          .name=${this.panel}
          .trendOpening=${this.trendOpening}
          .annunciator=${this.annunciator}
        ></mnemo-panel>`
      : nothing;
  }

  private async openPanel(
    name: PanelName | undefined,
    trendOpening?: MnemoPanel['trendOpening'],
  ): Promise<void> {
    if (name === undefined || (await this.load(import('../panels/mnemo-panel.ts'))))
      [this.panel, this.trendOpening] = [name, trendOpening];
  }

  private async playBack(time: number | undefined): Promise<void> {
    const loaded = await this.load(import('../playback/mnemo-playback-bar.ts'));
    this.playback?.pause();
    this.playback = time === undefined ? undefined : loaded && new loaded.Playback(this.link, time);
    this.panel = undefined;
    this.station.switchFeed(this.playback ?? this.link);
  }

  private load<Module>(loading: Promise<Module>): Promise<Module | undefined> {
    return loadPart(loading).catch(() => {
      this.prompts.tellFailure(
        new Error(msg('The host cannot be reached.')),
        msg('This screen cannot be shown'),
      );
      return undefined;
    });
  }

  private async changePassword(): Promise<void> {
    (await this.load(import('../users/user-forms.ts')))?.askForPassword(this.link);
  }

  private openScreen({ detail: screen }: CustomEvent<string>): void {
    this.panel = undefined;
    this.station
      .move({ kind: 'open', from: [MAIN], screen, args: {} })
      .catch((error: unknown) => this.prompts.tellFailure(error, msg('This screen cannot be shown')));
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
      this.prompts.tellFailure(error, msg('You are still signed in'));
    }
  }
}
