import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { writeValue } from '../../shared/bindings/widgets/readings.ts';
import type { Figures, Report, ReportColumn } from '../../shared/protocol/history.ts';
import { locale, timeFormat } from '../language/locale.ts';
import { wordsOfAggregate } from '../panels/time-fields.ts';

/** A figure that rests on less of its period than this is marked. */
const WHOLE = 0.99;

/** A report as a page, on the screen and on paper. */
@customElement('mnemo-report-sheet')
export class MnemoReportSheet extends LitElement {
  static override styles = css`
    :host {
      display: block;
    }
    h2 {
      margin: 0;
      font-size: 20px;
    }
    p {
      margin: 4px 0 12px;
      color: var(--ink-soft);
    }
    table {
      min-width: min(100%, 720px);
      margin-bottom: 12px;
      border-collapse: collapse;
    }
    th,
    td {
      padding: 4px 0 4px 16px;
      border-bottom: 1px solid var(--line);
      text-align: right;
      white-space: nowrap;
    }
    thead th {
      color: var(--ink-soft);
      font-size: 12px;
      font-weight: 550;
      white-space: normal;
    }
    th[colspan]:not(.figure) {
      border-bottom: 0;
      color: var(--ink);
    }
    tr > :first-child:not([colspan]) {
      padding-left: 0;
      text-align: left;
    }
    tbody th {
      font-weight: 400;
    }
    tr {
      break-inside: avoid;
    }
    .total > * {
      border-top: 2px solid var(--ink);
      font-weight: 620;
    }
    small {
      display: inline-block;
      width: 8px;
    }
    @media print {
      table {
        width: 100%;
        font-size: 11px;
      }
    }
  `;

  @property({ attribute: false }) report!: Report;

  override render(): TemplateResult {
    const { title, project, bounds, columns, timeZone, period, isComplete } = this.report;
    const times = bounds.map((bound) => new Date(bound));
    const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
      timeFormat({ ...options, timeZone });
    const whole = format({ dateStyle: 'medium', timeStyle: 'short' });
    const start = format(
      period === 'month'
        ? { dateStyle: 'medium', ...(bounds.length > 32 && { timeStyle: 'short' }) }
        : { timeStyle: 'short' },
    );
    const cells = (figuresOf: (column: ReportColumn) => Figures | undefined): TemplateResult[] =>
      columns.flatMap((column) => cellsOf(column, figuresOf(column)));
    return html`<h2>${title}</h2>
      <p>
        ${project} · ${whole.format(times[0])} – ${whole.format(times.at(-1))}
        (${timeZone})${isComplete ? nothing : html` · <b>${msg('This period has not ended')}</b>`}
      </p>
      <table>
        <thead>
          <tr>
            <th rowspan="2">${msg('From')}</th>
            ${columns.map(({ caption, tag, show }) => html`<th colspan=${show.length}>${caption}${tag.unit ? `, ${tag.unit}` : ''}<small></small></th>`)}
          </tr>
          <tr>
            ${columns.flatMap(({ show }) => show.map((figure) => html`<th colspan="1" class="figure">${wordsOfAggregate(figure)}<small></small></th>`))}
          </tr>
        </thead>
        <tbody>
          ${times.slice(0, -1).map(
            (time, index) =>
              html`<tr>
                <th>${start.format(time)}</th>
                ${cells(({ rows }) => rows[index])}
              </tr>`,
          )}
          <tr class="total">
            <th>${msg('Whole period')}</th>
            ${cells(({ total }) => total)}
          </tr>
        </tbody>
      </table>
      <p>* ${msg('The value was bad, or not recorded, for a part of the time.')}</p>`;
  }
}

function cellsOf({ tag, show }: ReportColumn, figures: Figures | undefined): TemplateResult[] {
  return show.map((figure) => {
    const value = figures?.[figure] ?? null;
    // The mean of a state is a share of the time, and no state.
    const isShare = figure === 'mean' && (tag.labels !== undefined || tag.dataType === 'bool');
    const described = isShare
      ? { path: tag.path, maxScale: 5 }
      : figure === 'mean'
        ? { ...tag, dataType: 'double' as const }
        : figure === 'delta'
          ? { ...tag, labels: undefined }
          : tag;
    const isPartial = value !== null && (figures?.good ?? 0) < WHOLE;
    return html`<td>
      ${value === null ? '–' : writeValue(value, described, locale.notation)}<small
        >${isPartial ? '*' : ''}</small
      >
    </td>`;
  });
}
