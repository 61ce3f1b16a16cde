import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { ChevronDown, ChevronRight, CircleAlert, Plus, SearchX } from 'lucide-static';
import '../ui/mnemo-rows.ts';
import type { MnemoRows } from '../ui/mnemo-rows.ts';
import { emptyState, icon, iconButton, searchField } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';
import { entryOfKey, type Entry } from './entries.ts';
import { newConnection, newEnumeration, newTag, newType } from './entry-dialogs.ts';
import { actionsOf } from './entry-menu.ts';
import { keyOfEntry, keysAbove, matchingRows, topRows, type TreeRow } from './tree-rows.ts';

const ROW_STYLES = css`
  .heading {
    font-weight: 620;
  }
  .inherited .label {
    color: var(--ink-soft);
    font-style: italic;
  }
  .detail {
    padding-right: 6px;
    font-size: 11.5px;
  }
`;

/** The project's connections, enumerations, types and tags as one tree. */
@customElement('mnemo-model-tree')
export class MnemoModelTree extends StudioElement {
  static override styles = [dense, column];

  @state() private search = '';
  @query('mnemo-rows') private list!: MnemoRows;
  private readonly open = new Set(['connections', 'enums', 'types', keyOfEntry({ kind: 'node', name: '' })]);
  private rows: readonly TreeRow[] = [];
  private listed: readonly unknown[] = [];
  private revealed: Entry | undefined;
  private faulty = new Set<string>();

  override willUpdate(): void {
    const { model, view } = this.studio;
    const isNew = view.entry !== this.revealed;
    if (isNew) for (const key of keysAbove(model, view.entry)) this.open.add(key);
    const inputs = [model.layout, this.search, [...this.open].join()];
    if (inputs.some((input, index) => input !== this.listed[index])) {
      const unfold = (rows: readonly TreeRow[]): TreeRow[] =>
        rows.flatMap((row) => [row, ...(this.open.has(row.key) ? unfold(row.below?.() ?? []) : [])]);
      this.rows = this.search
        ? matchingRows(topRows(model), this.search.split(/\s+/))
        : unfold(topRows(model));
      this.listed = inputs;
    }
    const entries = model.verdict.problems.flatMap(({ key, severity }) =>
      key && severity === 'error' ? entryOfKey(key.at) : [],
    );
    this.faulty = new Set(
      entries.flatMap((entry) => [
        keyOfEntry(entry),
        ...keysAbove(model, entry).filter((key) => !this.open.has(key)),
      ]),
    );
  }

  override updated(): void {
    const { entry } = this.studio.view;
    if (entry !== this.revealed)
      void this.list.reveal(this.rows.findIndex(({ key }) => key === keyOfEntry(entry)));
    this.revealed = entry;
  }

  override render(): TemplateResult {
    const { rows } = this;
    return html`<div class="search">${searchField('Search the model', (text) => (this.search = text))}</div>
      ${rows.length === 0 ? emptyState(SearchX, 'Nothing matches. Try a part of its name.') : nothing}
      <mnemo-rows
        role="tree"
        aria-label="Model"
        .rowStyles=${ROW_STYLES}
        .count=${rows.length}
        .renderRow=${(index: number) => rows[index] && this.renderRow(rows[index])}
      ></mnemo-rows>`;
  }

  private toggle({ key }: TreeRow, isOpen = !this.open.has(key)): void {
    if (isOpen) this.open.add(key);
    else this.open.delete(key);
    this.requestUpdate();
  }

  private renderRow(row: TreeRow): TemplateResult {
    const { studio } = this;
    const { key, depth, label, detail, entry, heading, look = '', below } = row;
    const isOpen = this.open.has(key);
    const adders = {
      connections: ['New connection', () => newConnection(studio)],
      enums: ['New enumeration', () => newEnumeration(studio)],
      types: ['New type', () => newType(studio)],
      tags: ['New tag', () => newTag(studio, studio.model.layout.root)],
    } as const;
    const [addName, add] = heading && heading !== 'builtIn' ? adders[heading] : [];
    const alone = (run: () => unknown) => (event: Event) => {
      event.stopPropagation();
      void studio.messages.attempt(run);
    };
    const openMenu = (event: MouseEvent): void => {
      if (!entry) return;
      studio.show({ entry });
      const {
        add: first,
        extend,
        makeType,
        uses,
        rename,
        duplicate,
        reset,
        remove,
      } = actionsOf(studio, entry);
      studio.messages.openMenu(
        event,
        [
          [first, extend, makeType],
          [uses, rename, duplicate],
          [reset, remove],
        ].map((items) => items.filter((item) => item !== undefined)),
      );
    };
    return html`<div
      class="item ${heading ? 'heading' : look}"
      role="treeitem"
      tabindex="0"
      aria-label=${entry?.kind === 'node' && entry.name !== '' ? entry.name.replace('@types.', 'Type ') : label}
      aria-selected=${key === keyOfEntry(studio.view.entry)}
      aria-expanded=${below ? isOpen : nothing}
      .style=${`padding-left: ${8 + depth * 14}px`}
      @click=${() => (entry ? studio.show({ entry }) : this.toggle(row))}
      @dblclick=${() => entry && this.toggle(row)}
      @contextmenu=${openMenu}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, row)}
    >
      ${
        depth === 0 && row.icon
          ? nothing
          : html`<span class="twisty"
              >${
                below
                  ? iconButton(
                      isOpen ? 'Collapse' : 'Expand',
                      isOpen ? ChevronDown : ChevronRight,
                      alone(() => this.toggle(row)),
                    )
                  : nothing
              }</span
            >`
      }
      ${row.icon ? icon(row.icon) : nothing}
      <span class="label grow clip">${label}</span>
      ${this.faulty.has(key) ? html`<span class="row error" role="img" aria-label="Has a mistake">${icon(CircleAlert)}</span>` : nothing}
      ${detail ? html`<span class="detail soft">${detail}</span>` : nothing}
      ${addName ? iconButton(addName, Plus, alone(add)) : nothing}
    </div>`;
  }

  private onKey(event: KeyboardEvent, row: TreeRow): void {
    const item = event.currentTarget as HTMLElement;
    if (event.target !== item) return;
    const next = { ArrowDown: item.nextElementSibling, ArrowUp: item.previousElementSibling }[event.key];
    if (next instanceof HTMLElement) next.focus();
    else if (event.key === 'ArrowRight' || event.key === 'ArrowLeft')
      this.toggle(row, event.key === 'ArrowRight');
    else if (event.key === 'Enter') item.click();
    else return;
    event.preventDefault();
  }
}
