import { msg, str } from '@lit/localize';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import acknowledgeIcon from 'lucide-static/icons/check.svg?raw';
import faultIcon from 'lucide-static/icons/database-zap.svg?raw';
import soundIcon from 'lucide-static/icons/volume-2.svg?raw';
import mutedIcon from 'lucide-static/icons/volume-x.svg?raw';
import { rankOf } from '../../shared/alarms/severities.ts';
import { isHeld } from '../../shared/alarms/states.ts';
import { keyOfAlarm, type AlarmAnswer } from '../../shared/protocol/alarms.ts';
import { translate } from '../language/built-in-words.ts';
import { ChangeController } from '../shell/change-controller.ts';
import { controls } from '../shell/controls.ts';
import { emitter } from '../shell/events.ts';
import { icon } from '../shell/icon.ts';
import { AlarmElement } from './alarm-element.ts';
import { markStyles, severityMark } from './marks.ts';
import { awaits, byUrgency } from './order.ts';
import type { Annunciator } from './sound/annunciator.ts';
import { wordsOfAlarm, wordsOfCount, wordsOfTime } from './words.ts';

const MOST_SHOWN = 3;

/** The worst alarms that wait, and how many there are of each severity. Its height never changes, so the screen stays put. */
@customElement('mnemo-alarm-banner')
export class MnemoAlarmBanner extends AlarmElement {
  static override styles = [
    controls,
    markStyles,
    css`
      section {
        display: flex;
        align-items: center;
        gap: 4px;
        height: 53px;
        padding: 0 4px;
        border-bottom: 1px solid var(--line);
        background: var(--surface-soft);
      }
      .stale .mark {
        filter: grayscale(1);
      }
      ul {
        display: grid;
        flex: 1;
        grid-template-columns: repeat(auto-fill, minmax(min(max(300px, 30%), 100%), 1fr));
        gap: 8px 4px;
        min-width: 0;
        height: 46px;
        margin: 0;
        padding: 0;
        overflow: clip;
      }
      li {
        display: flex;
        min-width: 0;
        height: 46px;
        border: 1px solid var(--line-strong);
        border-radius: var(--radius);
        background: var(--surface);
      }
      .alarm {
        flex: 1;
        justify-content: flex-start;
        min-width: 0;
        outline-offset: -2px;
        text-align: left;
        line-height: 18px;
      }
      .alarm span {
        min-width: 0;
      }
      .alarm :is(b, small) {
        display: block;
        overflow: hidden;
        text-overflow: ellipsis;
      }
      b {
        font-weight: 620;
      }
      small {
        color: var(--ink-soft);
        font-size: 12px;
        font-weight: 400;
      }
      .calm {
        flex: 1;
        padding: 0 12px;
        overflow: hidden;
        color: var(--ink-soft);
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .counts {
        gap: 12px;
      }
      .count {
        display: flex;
        align-items: center;
        gap: 4px;
      }
      .none {
        color: var(--ink-soft);
        font-weight: 400;
        opacity: 0.55;
      }
      .blocked {
        border-color: var(--warning);
        background-color: var(--warning-soft);
        color: var(--warning);
      }
      [role='alert'] {
        display: flex;
        align-items: center;
        gap: 8px;
        padding: 8px 12px;
        background: var(--danger);
        color: var(--on-accent);
      }
      @media (max-width: 1100px) {
        .none:not(:nth-child(2)),
        .words {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) annunciator!: Annunciator;

  constructor() {
    super();
    new ChangeController(this, () => this.annunciator);
  }

  override render(): TemplateResult {
    const { book, link } = this.alarmClient;
    return html`${
      book.fault === undefined
        ? nothing
        : html`<p role="alert">
            ${icon(faultIcon)}<span
              ><b>${msg('Records cannot be stored')}</b> (${book.fault}).
              ${msg('New records are lost if the host stops.')}</span
            >
          </p>`
    }
    ${
      link.project?.hasAlarms
        ? html`<section class=${book.isLive ? '' : 'stale'} aria-label=${msg('Alarms')}>
            ${this.renderWorst()} ${this.renderCounts()} ${this.renderSound()}
          </section>`
        : nothing
    }`;
  }

  private renderWorst(): TemplateResult {
    const { all, isLive } = this.alarmClient.book;
    if (!isLive) return html`<p class="calm">${msg('The alarms are not known')}</p>`;
    const worst = all.filter(awaits).sort(byUrgency).slice(0, MOST_SHOWN);
    if (worst.length === 0) return html`<p class="calm">${msg('No unacknowledged alarms')}</p>`;
    return html`<ul aria-live="polite">
      ${repeat(worst, keyOfAlarm, (alarm) => this.renderAlarm(alarm))}
    </ul>`;
  }

  private renderAlarm(alarm: AlarmAnswer): TemplateResult {
    const { alarmClient } = this;
    const words = wordsOfAlarm(alarm);
    const details = [
      wordsOfTime(alarm.time, true),
      alarm.caption === words ? '' : alarm.caption,
      alarm.active ? alarm.value : msg('Returned'),
    ];
    return html`<li>
      <button
        class="quiet alarm"
        title=${msg('Show on its screen')}
        @click=${() => alarmClient.showOnScreen(alarm.path)}
      >
        ${severityMark(alarm.severity, alarmClient.ranges, alarm.state)}
        <span><b>${words}</b><small>${details.filter(Boolean).join(' · ')}</small></span>
      </button>
      ${alarmClient.mayAct ? html`<button class="quiet" aria-label=${msg(str`Acknowledge ${words}`)} title=${msg('Acknowledge')} @click=${() => alarmClient.act('acknowledge', [alarm])}>${icon(acknowledgeIcon)}</button>` : nothing}
    </li>`;
  }

  private renderCounts(): TemplateResult {
    const { book, ranges } = this.alarmClient;
    const shown = book.all.filter(({ state }) => !isHeld(state));
    const held = book.all.length - shown.length;
    const counts = ranges.map(({ name, from }, rank) => {
      const own = shown.filter(({ severity }) => rankOf(severity, ranges) === rank);
      const state = own.some(awaits) ? 'unacknowledged' : own.length > 0 ? 'acknowledged' : 'normal';
      return html`<span
        class="count ${own.length > 0 ? '' : 'none'}"
        title=${translate(name)}
        data-severity=${name}
        >${severityMark(from, ranges, state)}${book.isLive ? wordsOfCount(own.length) : '?'}</span
      >`;
    });
    return html`<button
      class="counts"
      aria-label=${msg('Alarm list')}
      @click=${emitter(this, 'mnemo-open-panel', 'alarms')}
    >
      <span class="words">${msg('Alarm list')}</span>${counts}
      ${held > 0 ? html`<small class="words">${msg(str`${held} set aside`)}</small>` : nothing}
    </button>`;
  }

  private renderSound(): TemplateResult {
    const { annunciator } = this;
    const { isOn, isCalling, horn } = annunciator;
    const button = (look: string, source: string, words: string, action?: () => void): TemplateResult =>
      html`<button class=${look} aria-label=${words} title=${words} @click=${action}>
        ${icon(source)}${look === 'quiet' ? nothing : html`<span class="words">${words}</span>`}
      </button>`;
    // Any click lifts the block.
    if (isOn && horn.isBlocked) return button('blocked', mutedIcon, msg('Sound is blocked: click to allow'));
    if (isCalling) return button('primary', mutedIcon, msg('Silence'), () => annunciator.silence());
    return button(
      'quiet',
      isOn ? soundIcon : mutedIcon,
      isOn ? msg('Sound') : msg('Sound is off'),
      emitter(this, 'mnemo-open-panel', 'sound'),
    );
  }
}
