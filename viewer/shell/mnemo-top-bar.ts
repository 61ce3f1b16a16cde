import { msg, str } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import trendsIcon from 'lucide-static/icons/chart-line.svg?raw';
import playbackIcon from 'lucide-static/icons/history.svg?raw';
import languageIcon from 'lucide-static/icons/languages.svg?raw';
import fullscreenIcon from 'lucide-static/icons/maximize.svg?raw';
import nightIcon from 'lucide-static/icons/moon.svg?raw';
import journalIcon from 'lucide-static/icons/scroll-text.svg?raw';
import problemIcon from 'lucide-static/icons/triangle-alert.svg?raw';
import { formatProblem, type Problem } from '../../shared/model/problem.ts';
import { hasRole } from '../../shared/model/roles.ts';
import { type Language, LANGUAGES, switchLanguage } from '../language/languages.ts';
import { urlOf } from '../link/api.ts';
import type { HostLink, LinkState } from '../link/host-link.ts';
import '../navigation/mnemo-screen-menu.ts';
import { iconButton } from '../panels/fields.ts';
import { shownPalette } from '../renderer/palette.ts';
import { ChangeController } from './change-controller.ts';
import { controls } from './controls.ts';
import { emit, emitter } from './events.ts';
import { icon } from './icon.ts';
import logo from './logo.svg';
import './mnemo-account.ts';
import { switchTheme } from './theme.ts';

/** Playback starts this long ago. */
const LOOK_BACK = 600_000;

function wordsOfState(state: LinkState, lost: readonly string[]): string {
  if (state === 'online' && lost.length > 1) return msg(str`Connections lost: ${lost.length}`);
  if (state === 'online')
    return lost[0] === undefined ? msg('Connected') : msg(str`No answer from ${lost[0]}`);
  return state === 'lost' ? msg('No connection') : msg('Connecting');
}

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
      mnemo-screen-menu {
        flex: 1;
        align-self: stretch;
        min-width: var(--control-height);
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
      .archive {
        display: contents;
      }
      .designer {
        align-self: stretch;
      }
      a:hover {
        background: var(--hover);
      }
      .status {
        display: flex;
        align-items: center;
        gap: 8px;
        padding: 0 8px;
        color: var(--ink-soft);
      }
      .words {
        max-width: 24vw;
        overflow: hidden;
        text-overflow: ellipsis;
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
        flex: none;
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
      #languages {
        width: 200px;
        padding: 8px;
      }
      #languages button {
        justify-content: flex-start;
        width: 100%;
      }
      button[aria-pressed='true'] {
        background: var(--accent-soft);
      }
      @media (max-width: 480px) {
        :host {
          gap: 0;
        }
        img,
        .designer {
          display: none;
        }
      }
      @media (max-width: 720px) {
        .words {
          max-width: 0;
        }
        .archive {
          display: none;
        }
      }
      @media (max-width: 1100px) {
        h1,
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
    new ChangeController(this, () => shownPalette);
  }

  override render(): TemplateResult {
    const { project, state, identity, lostConnections } = this.link;
    const lost = state === 'online' ? lostConnections : [];
    return html`
      <img src=${logo} width="24" height="24" alt="" />
      <h1>${project?.name ?? 'Mnemo'}</h1>
      <mnemo-screen-menu
        .screens=${project?.screens ?? []}
        .current=${this.screen}
        .home=${project?.home ?? ''}
      ></mnemo-screen-menu>
      ${project?.problems.length ? this.renderProblems(project.problems) : nothing}
      ${hasRole(identity, 'engineer') ? html`<a class="designer" href=${urlOf('GET /designer', { query: { screen: this.screen } })}>${msg('Designer')}</a>` : nothing}
      <span class="status ${lost.length > 0 ? 'lost' : state}" role="status" title=${lost.join(', ')}
        ><span class="words">${wordsOfState(state, lost)}</span></span
      >
      ${iconButton(msg('Journal'), journalIcon, emitter(this, 'mnemo-open-panel', 'journal'))}
      <span class="archive">
        ${iconButton(msg('Trends'), trendsIcon, emitter(this, 'mnemo-open-panel', 'trends'))}
        ${iconButton(msg('Playback'), playbackIcon, () => emit(this, 'mnemo-play-back', Date.now() - LOOK_BACK), project?.hasArchive === true)}
      </span>
      <mnemo-account .session=${this.link.session}></mnemo-account>
      ${this.renderLanguages()} ${this.renderThemeSwitch()}
      ${iconButton(msg('Fullscreen'), fullscreenIcon, () => this.toggleFullscreen())}
    `;
  }

  private renderLanguages(): TemplateResult {
    const choice = (language: Language): TemplateResult =>
      html`<button
        class="quiet"
        lang=${language}
        aria-pressed=${language === document.documentElement.lang}
        @click=${() => switchLanguage(language)}
      >
        ${LANGUAGES[language]}
      </button>`;
    return html`<button
        class="quiet"
        popovertarget="languages"
        aria-label=${msg('Language')}
        title=${msg('Language')}
      >
        ${icon(languageIcon)}
      </button>
      <div id="languages" class="card" popover>${(Object.keys(LANGUAGES) as Language[]).map(choice)}</div>`;
  }

  private renderThemeSwitch(): TemplateResult {
    const label = msg('Night colours');
    return html`<button
      class="quiet"
      aria-label=${label}
      title=${label}
      aria-pressed=${shownPalette.theme === 'night'}
      @click=${switchTheme}
    >
      ${icon(nightIcon)}
    </button>`;
  }

  private renderProblems(problems: readonly Problem[]): TemplateResult {
    return html`
      <button class="quiet problems" popovertarget="problems">
        ${icon(problemIcon)}
        <span class="words"
          >${problems.length === 1 ? msg('1 problem') : msg(str`${problems.length} problems`)}</span
        >
      </button>
      <div id="problems" class="card" popover>
        <h2>${msg("Problems in the project's files")}</h2>
        <p class="soft">${msg('Where a file cannot be read, its last good version keeps running.')}</p>
        ${problems.map((problem) => html`<p><code>${formatProblem(problem)}</code></p>`)}
      </div>
    `;
  }

  private async toggleFullscreen(): Promise<void> {
    await (document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen());
  }
}
