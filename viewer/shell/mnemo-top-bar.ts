import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import signInIcon from 'lucide-static/icons/log-in.svg?raw';
import signOutIcon from 'lucide-static/icons/log-out.svg?raw';
import fullscreenIcon from 'lucide-static/icons/maximize.svg?raw';
import problemIcon from 'lucide-static/icons/triangle-alert.svg?raw';
import userIcon from 'lucide-static/icons/user-round.svg?raw';
import { formatProblem, type Problem } from '../../shared/model/problem.ts';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import type { ScreenSummary } from '../../shared/protocol/messages.ts';
import type { HostLink, LinkState } from '../link/host-link.ts';
import { addressOfScreen } from './address.ts';
import { ChangeController } from './change-controller.ts';
import { controls } from './controls.ts';
import { emit, emitter } from './events.ts';
import { icon } from './icon.ts';
import logo from './logo.svg';

const STATE_WORDS: Readonly<Record<LinkState, string>> = {
  connecting: 'Connecting',
  online: 'Connected',
  lost: 'No connection',
  'signed-out': 'Signed out',
};

@customElement('mnemo-top-bar')
export class MnemoTopBar extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: 8px;
        height: 48px;
        padding: 0 4px 0 12px;
        border-bottom: 1px solid var(--line);
        background: var(--surface-soft);
        white-space: nowrap;
      }
      h1 {
        margin-right: 8px;
        font-size: 15px;
      }
      nav {
        display: flex;
        flex: 1;
        align-self: stretch;
        overflow-x: auto;
        scrollbar-width: thin;
      }
      a {
        display: flex;
        align-items: center;
        padding: 0 16px;
        color: var(--ink-soft);
        font-weight: 550;
        text-decoration: none;
        outline-offset: -2px;
      }
      .designer {
        align-self: stretch;
      }
      a:hover {
        background: var(--hover);
      }
      a[aria-current='page'] {
        box-shadow: inset 0 -3px var(--accent);
        color: var(--ink);
      }
      .status,
      .user {
        display: flex;
        align-items: center;
        gap: 8px;
        padding: 0 8px;
        color: var(--ink-soft);
      }
      .status::before {
        content: '';
        width: 8px;
        height: 8px;
        border: 2px solid;
        border-radius: 50%;
        box-sizing: border-box;
      }
      .online::before {
        background: currentColor;
      }
      .lost {
        color: var(--bad-quality);
        font-weight: 620;
      }
      .problems {
        color: var(--warning);
      }
      [popover] {
        inset: 52px 8px auto auto;
        width: min(720px, 100vw - 16px);
        max-height: 60vh;
        padding: 16px;
        white-space: normal;
      }
      [popover] p {
        padding: 6px 0;
      }
      @media (max-width: 720px) {
        h1,
        .user,
        .online {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) link!: HostLink;
  @property() screen = '';

  constructor() {
    super();
    new ChangeController(this, () => this.link);
  }

  override render(): TemplateResult {
    const { project, state, identity } = this.link;
    return html`
      <img src=${logo} width="24" height="24" alt="" />
      <h1>${project?.name ?? 'Mnemo'}</h1>
      <nav aria-label="Screens">${project?.screens.map((screen) => this.renderScreenLink(screen))}</nav>
      ${project?.problems.length ? this.renderProblems(project.problems) : nothing}
      ${hasRole(identity, 'engineer') ? html`<a class="designer" href="/designer?screen=${encodeURIComponent(this.screen)}">Designer</a>` : nothing}
      <span class="status ${state}" role="status">${STATE_WORDS[state]}</span>
      ${this.renderUser(identity)}
      <button class="quiet" aria-label="Fullscreen" title="Fullscreen" @click=${this.toggleFullscreen}>
        ${icon(fullscreenIcon)}
      </button>
    `;
  }

  private renderScreenLink({ name, title }: ScreenSummary): TemplateResult {
    const open = (event: MouseEvent): void => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      emit(this, 'mnemo-open-screen', name);
    };
    return html`<a
      href=${addressOfScreen(name)}
      aria-current=${name === this.screen ? 'page' : 'false'}
      @click=${open}
      >${title}</a
    >`;
  }

  private renderProblems(problems: readonly Problem[]): TemplateResult {
    return html`
      <button class="quiet problems" popovertarget="problems">
        ${icon(problemIcon)} ${problems.length} ${problems.length === 1 ? 'problem' : 'problems'}
      </button>
      <div id="problems" class="card" popover>
        <h2>Problems in the project's files</h2>
        <p class="soft">Where a file cannot be read, its last good version keeps running.</p>
        ${problems.map((problem) => html`<p><code>${formatProblem(problem)}</code></p>`)}
      </div>
    `;
  }

  private renderUser(identity: Identity | null): TemplateResult {
    if (!identity) {
      return html`<button class="quiet" @click=${emitter(this, 'mnemo-sign-in', undefined)}>
        ${icon(signInIcon)} Sign in
      </button>`;
    }
    return html`
      <span class="user" title=${identity.roles === 'all' ? 'All roles' : identity.roles.join(', ')}
        >${icon(userIcon)} ${identity.name}</span
      >
      <button
        class="quiet"
        aria-label="Sign out"
        title="Sign out"
        @click=${emitter(this, 'mnemo-sign-out', undefined)}
      >
        ${icon(signOutIcon)}
      </button>
    `;
  }

  private async toggleFullscreen(): Promise<void> {
    await (document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen());
  }
}
