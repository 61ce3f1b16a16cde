import { msg } from '@lit/localize';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import closeIcon from 'lucide-static/icons/x.svg?raw';
import { isHeld } from '../../shared/alarms/states.ts';
import { hasRole } from '../../shared/model/roles.ts';
import { AlarmElement } from '../alarms/alarm-element.ts';
import '../alarms/mnemo-alarm-health.ts';
import '../alarms/mnemo-alarm-list.ts';
import type { Annunciator } from '../alarms/sound/annunciator.ts';
import '../alarms/sound/mnemo-sound-settings.ts';
import { wordsOfCount } from '../alarms/words.ts';
import '../journal/mnemo-journal.ts';
import '../reports/mnemo-reports.ts';
import { controls } from '../shell/controls.ts';
import { emit, emitter, type PanelName } from '../shell/events.ts';
import type { MnemoTrends } from '../trends/mnemo-trends.ts';
import '../trends/mnemo-trends.ts';
import '../users/mnemo-users.ts';
import { iconButton } from './fields.ts';

/** The alarm list, the journal and their like, over the screen. It is loaded when it is first opened. */
@customElement('mnemo-panel')
export class MnemoPanel extends AlarmElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
        background: var(--surface);
      }
      header {
        display: flex;
        padding: 0 4px;
        border-bottom: 1px solid var(--line);
      }
      nav {
        display: flex;
        flex: 1;
        overflow-x: auto;
      }
      nav button.quiet {
        flex: none;
        padding: 0 16px;
        border-radius: 0;
        color: var(--ink-soft);
        outline-offset: -2px;
      }
      nav button[aria-current='true'] {
        box-shadow: inset 0 -3px var(--accent);
        color: var(--ink);
      }
      small {
        padding: 0 6px;
        border-radius: 8px;
        background: var(--ground);
        font-size: 12px;
      }
    `,
  ];

  @property() name: PanelName = 'alarms';
  @property({ attribute: false }) trendOpening: MnemoTrends['opening'];
  @property({ attribute: false }) annunciator: Annunciator | undefined;

  constructor() {
    super();
    this.addEventListener('keydown', ({ key }) => {
      if (key === 'Escape') emit(this, 'mnemo-open-panel', undefined);
    });
  }

  override firstUpdated(): void {
    this.renderRoot.querySelector<HTMLElement>('[aria-current="true"]')?.focus();
  }

  override render(): TemplateResult {
    const { book, link } = this.alarmClient;
    const held = book.all.filter(({ state }) => isHeld(state)).length;
    const hasAlarms = link.project?.hasAlarms === true;
    const tab = (name: PanelName, words: string, isShown: boolean, count = 0): unknown =>
      isShown
        ? html`<button
            class="quiet"
            aria-current=${name === this.name}
            @click=${emitter(this, 'mnemo-open-panel', name)}
          >
            ${words}${count > 0 && book.isLive ? html`<small>${wordsOfCount(count)}</small>` : nothing}
          </button>`
        : nothing;
    return html`<header>
        <nav>
          ${tab('alarms', msg('Alarms'), hasAlarms, book.all.length - held)}${tab('held', msg('Set aside'), hasAlarms, held)}
          ${tab('journal', msg('Journal'), true)}${tab('trends', msg('Trends'), true)}
          ${tab('reports', msg('Reports'), Boolean(link.project?.reports.length))}${tab('health', msg('Alarm health'), hasAlarms)}
          ${tab('sound', msg('Sound'), hasAlarms && this.annunciator !== undefined)}${tab('users', msg('Users'), hasRole(link.identity, 'admin'))}
        </nav>
        ${iconButton(msg('Back to the screen'), closeIcon, emitter(this, 'mnemo-open-panel', undefined))}
      </header>
      ${this.renderContent()}`;
  }

  private renderContent(): unknown {
    const { link } = this.alarmClient;
    switch (this.name) {
      case 'alarms':
        return html`<mnemo-alarm-list></mnemo-alarm-list>`;
      case 'held':
        return html`<mnemo-alarm-list shown="held"></mnemo-alarm-list>`;
      case 'journal':
        return html`<mnemo-journal></mnemo-journal>`;
      case 'trends':
        return html`<mnemo-trends .link=${link} .opening=${this.trendOpening}></mnemo-trends>`;
      case 'reports':
        return html`<mnemo-reports .reports=${link.project?.reports ?? []}></mnemo-reports>`;
      case 'health':
        return html`<mnemo-alarm-health></mnemo-alarm-health>`;
      case 'sound':
        return html`<mnemo-sound-settings .annunciator=${this.annunciator}></mnemo-sound-settings>`;
      case 'users':
        return hasRole(link.identity, 'admin') ? html`<mnemo-users .link=${link}></mnemo-users>` : nothing;
    }
  }
}
