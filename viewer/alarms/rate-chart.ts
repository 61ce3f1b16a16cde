import { msg } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { ALARM_RATE, type AlarmHealth } from '../../shared/protocol/alarms.ts';
import { timeFormat } from '../language/locale.ts';
import { wordsOfCount } from './words.ts';

/** Beyond this a bar is cut off, so that one flood does not flatten all else. */
const HIGHEST = 50;
const TICKS = 4;

export const rateStyles = css`
  .chart {
    position: relative;
    display: flex;
    align-items: flex-end;
    height: 168px;
    margin: 20px 0 0 32px;
    border-bottom: 1px solid var(--line-strong);
  }
  .bar {
    flex: 1;
    min-width: 0;
    background: #6f8fb5;
  }
  .bar.flood {
    background: var(--danger);
  }
  .line {
    position: absolute;
    right: 0;
    left: 0;
    border-top: 1px solid var(--line);
    color: var(--ink-soft);
    font-size: 12px;
    pointer-events: none;
  }
  .line.flood {
    border-top: 1px dashed var(--danger);
  }
  .line span {
    position: absolute;
    top: -9px;
    right: calc(100% + 6px);
  }
  .line em {
    position: absolute;
    top: -18px;
    left: 4px;
    color: var(--danger);
    font-style: normal;
  }
  .times {
    display: flex;
    justify-content: space-between;
    margin: 4px 0 0 32px;
    color: var(--ink-soft);
    font-size: 12px;
  }
`;

export function rateChart({ rates, from }: AlarmHealth): TemplateResult {
  const { period, floodStart } = ALARM_RATE;
  const peak = Math.max(...rates);
  const top = Math.min(HIGHEST, Math.max(2 * floodStart, Math.ceil(peak / 10) * 10));
  const format = timeFormat({
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
  const timeAt = (index: number): string => format.format(Date.parse(from) + index * period);
  const share = (count: number): string => `${(100 * Math.min(count, top)) / top}%`;
  return html`<div class="chart" role="img" aria-label=${msg('Alarms per 10 minutes')}>
      <div class="line" .style=${'bottom: 100%'}><span>${top}${peak > top ? '+' : ''}</span></div>
      ${rates.map((count, index) => html`<div class="bar ${count > floodStart ? 'flood' : ''}" title="${timeAt(index)}: ${wordsOfCount(count)}" .style=${`height: ${share(count)}`}></div>`)}
      <div class="line flood" .style=${`bottom: ${share(floodStart)}`}>
        <span>${floodStart}</span><em>${msg('Flood')}</em>
      </div>
    </div>
    <div class="times">
      ${Array.from({ length: TICKS + 1 }, (_, tick) => html`<span>${timeAt((tick * rates.length) / TICKS)}</span>`)}
    </div>`;
}
