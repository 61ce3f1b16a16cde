import { msg } from '@lit/localize';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { HOUR } from '../../shared/archive/periods.ts';
import { ALARM_RATE, type AlarmCount, type AlarmHealth } from '../../shared/protocol/alarms.ts';
import { translate } from '../language/built-in-words.ts';
import { wordsOfFailure, wordsOfRecentOnly } from '../language/failure-words.ts';
import { locale } from '../language/locale.ts';
import { callApi } from '../link/api.ts';
import { choice } from '../panels/fields.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';
import { AlarmElement } from './alarm-element.ts';
import { markStyles, severityMark } from './marks.ts';
import { rateChart, rateStyles } from './rate-chart.ts';
import { wordsOfCount, wordsOfTime } from './words.ts';

const REFRESH_PERIOD = 15_000;

/** How well the alarms serve the operator, by the measures of ISA-18.2. */
@customElement('mnemo-alarm-health')
export class MnemoAlarmHealth extends AlarmElement {
  static override styles = [
    controls,
    panelStyles,
    markStyles,
    rateStyles,
    css`
      .page {
        display: grid;
        align-content: start;
        gap: 24px;
        padding: 0 12px 24px;
      }
      dl {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(160px, 1fr));
        gap: 8px;
        margin: 0;
      }
      dl div {
        padding: 12px 16px;
        border-radius: var(--radius);
        background: var(--surface-soft);
      }
      dt {
        color: var(--ink-soft);
      }
      dd {
        margin: 0;
        font-size: 26px;
        font-weight: 620;
      }
      .lists {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(max(360px, 40%), 100%), 1fr));
        gap: 24px 40px;
      }
      td:last-child {
        padding: 0;
        text-align: right;
        white-space: nowrap;
      }
      td .mark {
        margin-right: 8px;
        vertical-align: middle;
      }
      .none {
        padding: 8px 0;
      }
    `,
  ];

  @state() private hours = '24';
  @state() private health: AlarmHealth | undefined;
  @state() private failure = '';
  private timer: number | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.load();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.timer);
  }

  private async load(hours = this.hours): Promise<void> {
    this.hours = hours;
    const from = new Date(Date.now() - Number(hours) * HOUR + ALARM_RATE.period).toISOString();
    const answer = await callApi('GET /api/alarms/health', { query: { from } }).catch(wordsOfFailure);
    if (hours !== this.hours || !this.isConnected) return;
    [this.health, this.failure] = typeof answer === 'string' ? [undefined, answer] : [answer, ''];
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.load(), REFRESH_PERIOD);
  }

  override render(): TemplateResult {
    const periods = [
      ['8', msg('Last 8 hours')],
      ['24', msg('Last 24 hours')],
      ['168', msg('Last 7 days')],
    ] as const;
    return html`<div class="tools">
        ${choice<string>(msg('Period'), this.hours, periods, (hours) => void this.load(hours))}
      </div>
      ${this.failure ? html`<p role="alert">${this.failure}</p>` : nothing}
      ${this.health?.away === undefined ? nothing : html`<p role="alert">${wordsOfRecentOnly()}</p>`}
      ${this.health ? this.renderHealth(this.health) : nothing}`;
  }

  private renderHealth(health: AlarmHealth): TemplateResult {
    const { rates, floods, frequent, chattering, stale } = health;
    const total = rates.reduce((sum, count) => sum + count, 0);
    const inFlood = floods.reduce((sum, { from, to }) => sum + Date.parse(to) - Date.parse(from), 0);
    const figure = (name: string, value: number, style: 'decimal' | 'percent' = 'decimal'): TemplateResult =>
      html`<div>
        <dt>${name}</dt>
        <dd>
          ${value.toLocaleString(locale.name, { style, maximumFractionDigits: style === 'percent' ? 1 : 2 })}
        </dd>
      </div>`;
    const counted = (alarm: AlarmCount): unknown[] => [...this.cellsOf(alarm), wordsOfCount(alarm.count)];
    return html`<div class="page">
      <dl>
        ${figure(msg('Alarms'), total)}${figure(msg('Mean per 10 minutes'), total / rates.length)}
        ${figure(msg('Most in 10 minutes'), Math.max(...rates))}
        ${figure(msg('Time in flood'), inFlood / (rates.length * ALARM_RATE.period), 'percent')}
      </dl>
      <section>
        <h2>${msg('Alarms per 10 minutes')}</h2>
        ${rateChart(health)}
      </section>
      <div class="lists">
        ${list(msg('Most frequent'), msg('How often each was raised.'), frequent.map(counted))}
        ${list(msg('Chattering'), msg('Raised three times within a minute. A delay or hysteresis helps.'), chattering.map(counted))}
        ${list(
          msg('Floods'),
          msg('From more than 10 alarms in 10 minutes, until fewer than 5.'),
          floods.map(({ from, to, count }) => [
            `${wordsOfTime(from)} – ${wordsOfTime(to, true)}`,
            wordsOfCount(count),
          ]),
        )}
        ${list(
          msg('Stale'),
          msg('Active for more than 24 hours.'),
          stale.map((alarm) => [...this.cellsOf(alarm), wordsOfTime(alarm.time)]),
        )}
      </div>
    </div>`;
  }

  private cellsOf({ severity, caption, message }: Omit<AlarmCount, 'count'>): unknown[] {
    return [html`${severityMark(severity, this.alarmClient.ranges)}${caption}`, translate(message)];
  }
}

function list(title: string, about: string, rows: readonly (readonly unknown[])[]): TemplateResult {
  return html`<section aria-label=${title}>
    <h2>${title}</h2>
    <p class="soft">${about}</p>
    ${
      rows.length > 0
        ? html`<table>
            ${rows.map(
              (cells) =>
                html`<tr>
                  ${cells.map((cell) => html`<td>${cell}</td>`)}
                </tr>`,
            )}
          </table>`
        : html`<p class="none">${msg('None')}</p>`
    }
  </section>`;
}
