import { parse } from 'csv-parse/browser/esm/sync';
import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { TriangleAlert } from 'lucide-static';
import { valueAt } from '../../shared/model/key-path.ts';
import { isInType, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { DATA_TYPES } from '../../shared/model/tag.ts';
import { CellError } from '../../shared/tag-lists/cells.ts';
import { type ColumnName, fieldOfHeading } from '../../shared/tag-lists/columns.ts';
import { extentOf, findOverlaps } from '../../shared/tag-lists/overlaps.ts';
import { describeAddress, rowOf } from '../../shared/tag-lists/rows.ts';
import type { MnemoRows } from '../ui/mnemo-rows.ts';
import '../ui/mnemo-rows.ts';
import { icon } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';
import { tableStyles } from '../ui/table-styles.ts';
import { shownPath } from './entries.ts';
import { textOf } from './form-controls.ts';
import { type GridColumn, gridColumns, gridProtocols } from './grid-columns.ts';
import { type Cells, gridEdits, type GridRow, gridRows, keyOfCell } from './grid-rows.ts';
import { importList } from './mnemo-list-import.ts';
import { isBuiltIn } from './model-edits.ts';

const ROW_STYLES = css`
  ${tableStyles}
  .line input {
    height: 27px;
    border: 0;
    border-right: 1px solid var(--line);
    border-radius: 0;
    background: none;
  }
  .line input::-webkit-calendar-picker-indicator {
    display: none !important;
  }
  .line input.inherited {
    color: var(--ink-soft);
    font-style: italic;
  }
  .overlaps {
    background: var(--warning-soft);
  }
  .overlaps .icon {
    color: var(--warning);
  }
`;

/** The tags below a folder or a type as a sheet, with the address that each comes to. */
@customElement('mnemo-address-grid')
export class MnemoAddressGrid extends StudioElement {
  static override styles = [
    dense,
    column,
    tableStyles,
    css`
      footer {
        gap: 16px;
        padding: 8px 12px;
        border-top: 1px solid var(--line);
      }
    `,
  ];

  @property({ attribute: false }) node!: LayoutNode;
  @query('mnemo-rows') private list!: MnemoRows;
  private columns: readonly GridColumn[] = [];
  private rows: readonly GridRow[] = [];
  private overlaps = new Map<string, string>();

  override willUpdate(changed: PropertyValues<this>): void {
    const { definition, layout } = this.studio.model;
    this.columns = gridColumns(definition);
    const widths = [...this.columns.map(({ width }) => width), 'minmax(200px, 3fr)'];
    this.style.setProperty('--columns', widths.join(' '));
    if (!changed.has('node')) return;
    this.rows = gridRows(layout, this.node);
    this.overlaps = findOverlaps(layout, this.node);
  }

  private get isReadOnly(): boolean {
    return isBuiltIn(this.node.at, this.studio.model.source?.builtIn);
  }

  override render(): TemplateResult {
    const count = this.rows.filter(({ node }) => this.overlaps.has(node.path)).length;
    const help = gridProtocols(this.studio.model.definition).flatMap(({ grid }) => grid?.help ?? []);
    return html`<div class="line heading">
        ${this.columns.map(({ name, title }) => html`<span class=${name === 'address' ? 'number' : ''}>${title}</span>`)}
        <span>${isInType(this.node) ? 'From the base' : 'Absolute address'}</span>
      </div>
      <mnemo-rows
        role="grid"
        aria-label="Addresses"
        .rowStyles=${ROW_STYLES}
        .count=${this.rows.length + (this.isReadOnly ? 0 : 1)}
        .renderRow=${(index: number) => this.renderRow(index)}
      ></mnemo-rows>
      <footer class="row">
        <span class="grow soft">Paste rows from a spreadsheet into any cell. ${help.join(' ')}</span>
        ${count > 0 ? html`<span class="row warning" role="status">${icon(TriangleAlert)} ${count} overlap</span>` : nothing}
      </footer>`;
  }

  private nameOf({ path }: LayoutNode): string {
    return this.node.path === '' ? path : path.slice(this.node.path.length + 1);
  }

  private renderRow(index: number): TemplateResult {
    const row = this.rows[index];
    const node = row?.node;
    const other = node && this.overlaps.get(node.path);
    return html`<div
      class="line ${other ? 'overlaps' : ''}"
      role="row"
      aria-label=${node ? this.nameOf(node) : 'New tag'}
      data-row=${index}
    >
      ${this.columns.map((each) => this.renderCell(row, index, each))}
      <span class="row" data-tip=${other ? `Overlaps ${shownPath(other)}` : nothing}>
        <code class="grow clip">${row && resolvedAddress(row)}</code>
        ${other ? html`<span class="row" role="img" aria-label="Overlaps ${shownPath(other)}">${icon(TriangleAlert)}</span>` : nothing}
      </span>
    </div>`;
  }

  private renderCell(
    row: GridRow | undefined,
    index: number,
    { name, title, choices }: GridColumn,
  ): TemplateResult {
    const { definition, layout } = this.studio.model;
    const node = row?.node;
    const key = row ? keyOfCell(name, row) : [];
    const text = !node
      ? ''
      : name === 'path'
        ? this.nameOf(node)
        : name === 'area'
          ? String(key[1])
          : textOf(valueAt(node.settings, key));
    const isInherited = node && name !== 'path' && valueAt(definition, [...node.at, ...key]) === undefined;
    const offered = name === 'type' ? [...DATA_TYPES, ...layout.typeNames] : choices;
    const commit = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      const typed = input.value.trim();
      // If it is taken, the new text comes back with the model.
      input.value = text;
      if (typed !== text) this.fill(index, name, [[typed]]);
    };
    const offer = ({ target }: Event): void => {
      const list =
        this.list.renderRoot.querySelector('datalist') ??
        this.list.renderRoot.appendChild(
          Object.assign(document.createElement('datalist'), { id: 'choices' }),
        );
      list.replaceChildren(...(offered ?? []).map((choice) => new Option(choice)));
      (target as HTMLInputElement).select();
    };
    return html`<input
      class="${isInherited ? 'inherited' : ''} ${name === 'address' ? 'number' : ''}"
      aria-label=${title}
      data-column=${name}
      list=${offered ? 'choices' : nothing}
      placeholder=${!node && name === 'path' ? 'Type or paste a new tag' : nothing}
      spellcheck="false"
      autocomplete="off"
      ?readonly=${this.isReadOnly || (name === 'path') === (node !== undefined)}
      .value=${text}
      @focus=${offer}
      @change=${commit}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, index, name, text)}
      @paste=${(event: ClipboardEvent) => this.onPaste(event, index, name)}
    />`;
  }

  private onKey(event: KeyboardEvent, index: number, name: ColumnName, text: string): void {
    const input = event.target as HTMLInputElement;
    if (event.key === 'Escape') input.value = text;
    const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    input.blur();
    void this.goTo(index + step, name);
  }

  private async goTo(wanted: number, name: ColumnName): Promise<void> {
    // A new row comes from the editor above, and through this element to the list.
    await new Promise(requestAnimationFrame);
    const index = Math.max(0, Math.min(wanted, this.list.count - 1));
    this.list.renderRoot.querySelector<HTMLElement>(`[data-row="${index}"] [data-column="${name}"]`)?.focus();
  }

  private onPaste(event: ClipboardEvent, index: number, name: ColumnName): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (this.isReadOnly || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    void this.studio.messages.attempt(async () => {
      const rows = parse(text, {
        delimiter: '\t',
        relax_column_count: true,
        relax_quotes: true,
        skip_records_with_empty_values: name === 'path',
      });
      const hasHeader = (rows[0] ?? []).filter((cell) => fieldOfHeading(cell)).length > 1;
      if (hasHeader && !isInType(this.node))
        await importList(this.studio, new File([text], 'the clipboard'), this.node.path);
      else
        this.fill(
          index,
          name,
          rows.slice(hasHeader ? 1 : 0),
          hasHeader ? rows[0]?.map((cell) => fieldOfHeading(cell)?.field) : undefined,
        );
    });
  }

  /** Rows that bring their names go to those tags, or make them. Others fill the sheet from a cell on. */
  private fill(
    index: number,
    name: ColumnName,
    rows: readonly string[][],
    columns: readonly (string | undefined)[] = this.columns
      .slice(this.columns.findIndex((each) => each.name === name))
      .map((each) => each.name),
  ): void {
    const { model, messages } = this.studio;
    const isPaste = rows.flat().length > 1;
    try {
      const filled = rows.map((texts, offset): Cells => {
        const { node, place: shown } = this.rows[index + offset] ?? {};
        if (!node && !columns.includes('path'))
          throw new CellError(
            `the paste has ${rows.length} rows, and only ${this.rows.length - index} tags lie below; paste it with the names`,
          );
        if (
          texts[columns.indexOf('path')]?.trim() === '' &&
          isPaste &&
          texts.some((text) => text.trim() !== '')
        )
          throw new CellError(`row ${offset + 1} of the paste has no name`);
        const cells = texts.flatMap((text, place) =>
          // In a paste, as in a tag list, an empty cell changes nothing.
          columns[place] === undefined || (text.trim() === '' && isPaste)
            ? []
            : [[columns[place], text.trim()] as const],
        );
        return {
          path: node && this.nameOf(node),
          place: columns.includes('path') ? undefined : shown,
          ...Object.fromEntries(cells),
        };
      });
      model.edit(
        rows.length > 1 ? `Paste ${rows.length} rows` : `Change ${filled[0]?.path ?? ''}`,
        gridEdits(model.definition, this.node.path, filled),
      );
      messages.showToast(undefined);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      messages.fail(error);
    }
  }
}

function resolvedAddress({ node, place }: GridRow): string {
  if (!node.dataType) return place ? `from ${textOf(valueAt(node.base, [place]) ?? 0)}` : '';
  const { start = 0, count = 1 } = extentOf(node) ?? {};
  return describeAddress(rowOf(node)) + (count > 1 ? `–${start + count - 1}` : '');
}
