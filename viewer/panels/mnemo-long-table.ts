import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { markStyles } from '../alarms/marks.ts';
import { controls } from '../shell/controls.ts';
import { SPARE_ROWS, VirtualList, virtualListStyles } from './virtual-list.ts';

export interface Column<Row> {
  readonly key: string;
  readonly title: string | TemplateResult;
  /** In pixels. One that grows takes this at least. */
  readonly width: number;
  readonly grows?: number;
  readonly isSortable?: boolean;
  /** Plain text gets itself as its tip, since it may be cut off. */
  cell(row: Row): unknown;
}

export interface Sorting {
  readonly key: string;
  readonly isDescending: boolean;
}

export interface Table<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** What it says when there are none. */
  readonly empty: string;
  readonly rowHeight: number;
  readonly sorting?: Sorting;
  keyOf(row: Row): unknown;
  /** `strong` or `chosen`. */
  classOf(row: Row): string;
  onSort?(key: string): void;
  /** The last rows have come into view. */
  onEnd?(): void;
}

/** A table of any length, of which only the rows in view exist. */
@customElement('mnemo-long-table')
export class MnemoLongTable extends LitElement {
  static override styles = [
    controls,
    markStyles,
    virtualListStyles,
    css`
      :host {
        --control-height: calc(var(--row) - 1px);
        overflow: auto;
        overscroll-behavior: contain;
        border-top: 1px solid var(--line);
        touch-action: pan-x pan-y;
      }
      [role='table'] {
        min-width: min-content;
      }
      [role='row'] {
        display: grid;
        grid-template-columns: var(--columns);
        align-items: center;
        height: var(--row);
        background-color: var(--surface);
        padding: 0 4px;
        border-bottom: 1px solid var(--line);
      }
      [role='rowgroup'] [role='row']:hover {
        background-image: linear-gradient(var(--hover), var(--hover));
      }
      [role='cell'],
      [role='columnheader'] {
        padding: 0 8px;
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      :is([role='cell'], [role='columnheader']):has(> :is(button, label)) {
        display: flex;
        padding: 0;
      }
      [role='cell']:has(> .mark) {
        display: flex;
        align-items: center;
        gap: 6px;
      }
      /* A row's buttons stay in reach on a narrow page. */
      .buttons {
        position: sticky;
        right: 0;
        align-self: stretch;
        background: inherit;
      }
      .head[role='row'] {
        position: sticky;
        z-index: 1;
        top: 0;
        background: var(--surface-soft);
        color: var(--ink-soft);
        font-size: 12px;
        font-weight: 550;
      }
      button {
        outline-offset: -2px;
      }
      button.quiet {
        padding: 0 7px;
      }
      .head button {
        flex: 1;
        justify-content: flex-start;
        gap: 4px;
        border-radius: 0;
      }
      [aria-sort] {
        color: var(--ink);
      }
      [aria-sort] button::after {
        content: '';
        width: 8px;
        height: 6px;
        background: currentColor;
        clip-path: polygon(50% 0, 100% 100%, 0 100%);
      }
      [aria-sort='descending'] button::after {
        rotate: 180deg;
      }
      label {
        flex: 1;
        place-items: center;
        height: var(--control-height);
      }
      input {
        width: 18px;
        height: 18px;
        margin: 0;
        accent-color: var(--accent);
      }
      .strong {
        font-weight: 620;
      }
      .chosen[role='row'] {
        background-color: var(--accent-soft);
      }
      .empty {
        position: sticky;
        left: 0;
        padding: 32px 16px;
        color: var(--ink-soft);
        text-align: center;
        white-space: normal;
      }
    `,
  ];

  @property({ attribute: false }) table!: Table<object>;
  private readonly list = new VirtualList(this);

  constructor() {
    super();
    // The wheel scrolls the rows here, and must not zoom a screen around them.
    this.addEventListener('wheel', (event) => event.stopPropagation(), { passive: true });
  }

  override updated(): void {
    this.style.setProperty('--row', `${this.table.rowHeight}px`);
    if (this.list.range.end + SPARE_ROWS >= this.table.rows.length) this.table.onEnd?.();
  }

  override render(): TemplateResult {
    const { table } = this;
    const { label, columns, rows, rowHeight, empty } = table;
    const widths = columns.map(({ width, grows }) =>
      grows ? `minmax(${width}px, ${grows}fr)` : `${width}px`,
    );
    const cell = (content: unknown, key: string): TemplateResult =>
      html`<div
        role="cell"
        class=${key === 'actions' ? 'buttons' : nothing}
        title=${typeof content === 'string' && content !== '' ? content : nothing}
      >
        ${content}
      </div>`;
    const renderRow = (index: number): TemplateResult | undefined => {
      const row = rows[index];
      return (
        row &&
        html`<div role="row" class=${table.classOf(row)} aria-rowindex=${index + 2}>
          ${columns.map((column) => cell(column.cell(row), column.key))}
        </div>`
      );
    };
    const keyOf = (index: number): unknown => rows[index] && table.keyOf(rows[index]);
    return html`<div
        role="table"
        aria-label=${label}
        aria-rowcount=${rows.length + 1}
        .style=${`--columns: ${widths.join(' ')}`}
      >
        <div role="row" class="head">${columns.map((column) => this.renderHeading(column))}</div>
        ${this.list.render({ count: rows.length, rowHeight, role: 'rowgroup', keyOf, renderRow })}
      </div>
      ${rows.length === 0 ? html`<p class="empty">${empty}</p>` : nothing}`;
  }

  private renderHeading({ key, title, isSortable }: Column<object>): TemplateResult {
    const { sorting } = this.table;
    const sort = sorting?.key === key ? (sorting.isDescending ? 'descending' : 'ascending') : nothing;
    return html`<div role="columnheader" aria-sort=${sort}>
      ${isSortable ? html`<button class="quiet" @click=${() => this.table.onSort?.(key)}>${title}</button>` : title}
    </div>`;
  }
}

export function longTable<Row extends object>(table: Table<Row>): TemplateResult {
  return html`<mnemo-long-table .table=${table}></mnemo-long-table>`;
}
