import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { ChevronDown, ChevronRight, Eye, EyeOff, Layers, Lock, LockOpen, SearchX, Zap } from 'lucide-static';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { nextElement, setAttributeIn } from '../../shared/document/edits.ts';
import { holdsData, isLayer } from '../../shared/document/labels.ts';
import { INKSCAPE } from '../../shared/document/namespaces.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { selectionMenu } from '../actions/all-actions.ts';
import { setHidden, setLocked } from '../actions/structure-actions.ts';
import { editKeepingLook } from '../canvas/keep-look.ts';
import { EditRefused } from '../edits/edit-refused.ts';
import { inDrawingOrder, isContainer, membersOf, moveInto } from '../edits/structure.ts';
import { isHidden, isLocked } from '../edits/styles.ts';
import type { Editor } from '../state/editor.ts';
import '../ui/mnemo-rows.ts';
import type { MnemoRows } from '../ui/mnemo-rows.ts';
import { emptyState, icon, iconButton, searchField, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';
import { kindOf, nameOf } from './shape-words.ts';

type Row = readonly [element: XmlElement, depth: number];
type DropPlace = 'above' | 'inside' | 'below';

/** The drawing as a tree, with the topmost shape first. */
@customElement('mnemo-layers')
export class MnemoLayers extends StudioElement {
  static override styles = [dense, column];

  @state() private search = '';
  @state() private renaming: XmlElement | undefined;
  @state() private drop: { target: XmlElement; place: DropPlace } | undefined;
  @query('mnemo-rows') private list!: MnemoRows | null;
  private readonly opened = new WeakMap<XmlElement, boolean>();
  private rows: readonly Row[] = [];
  private revealed: XmlElement | undefined;
  private dragged: readonly XmlElement[] = [];

  override willUpdate(): void {
    const { editor } = this.studio;
    const [first] = editor?.selection ?? [];
    if (first !== this.revealed)
      for (const ancestor of first?.ancestors() ?? []) this.opened.set(ancestor, true);
    const rows: Row[] = [];
    const visit = (element: XmlElement, depth: number): void => {
      const matches =
        !this.search || `${nameOf(element)} ${element.id ?? ''}`.toLowerCase().includes(this.search);
      if (matches) rows.push([element, this.search ? 0 : depth]);
      if (this.search || this.isOpen(element))
        for (const member of membersOf(element).reverse()) visit(member, depth + 1);
    };
    if (editor)
      for (const element of editor.top.parent ? [editor.top] : membersOf(editor.top).reverse())
        visit(element, 0);
    this.rows = rows;
  }

  override updated(): void {
    const [first] = this.studio.editor?.selection ?? [];
    if (first && first !== this.revealed)
      void this.list?.reveal(this.rows.findIndex(([element]) => element === first));
    this.revealed = first;
  }

  override render(): TemplateResult {
    const { editor } = this.studio;
    if (!editor) return emptyState(Layers, 'Open a screen, and its shapes are listed here.');
    const { rows } = this;
    const empty = this.search
      ? emptyState(SearchX, 'No shape has that in its name or id.')
      : emptyState(Layers, 'The screen is empty. Pick a tool and draw, or drag in a symbol.');
    return html`<div class="search">${searchField('Search layers', (text) => (this.search = text))}</div>
      ${rows.length === 0 ? empty : nothing}
      <mnemo-rows
        role="tree"
        aria-label="Layers"
        .count=${rows.length}
        .renderRow=${(index: number) => rows[index] && this.renderRow(editor, rows[index])}
      ></mnemo-rows>`;
  }

  private isOpen(element: XmlElement): boolean {
    return this.opened.get(element) ?? (isLayer(element) || element === this.studio.editor?.top);
  }

  private renderRow(editor: Editor, [element, depth]: Row): TemplateResult {
    const hidden = isHidden(element);
    const locked = isLocked(element);
    const name = nameOf(element);
    const only = (action: () => void) => (event: Event) => {
      event.stopPropagation();
      action();
    };
    const toggle = only(() => {
      this.opened.set(element, !this.isOpen(element));
      this.requestUpdate();
    });
    const openMenu = (event: MouseEvent): void => {
      if (!editor.selection.includes(element)) editor.select([element]);
      this.studio.messages.openMenu(event, selectionMenu(this.studio));
    };
    const hasMembers = !this.search && membersOf(element).length > 0;
    return html`<div
      class="item"
      role="treeitem"
      aria-label=${name}
      aria-selected=${editor.selection.includes(element)}
      data-drop=${this.drop?.target === element ? this.drop.place : nothing}
      draggable=${this.renaming !== element}
      .style=${`padding-left: ${8 + Math.min(depth, 8) * 12}px`}
      @click=${(event: MouseEvent) => this.pick(editor, element, event)}
      @contextmenu=${openMenu}
      @dragstart=${() => (this.dragged = editor.selection.includes(element) ? editor.selection : [element])}
      @dragover=${(event: DragEvent) => this.onDragOver(event, element)}
      @drop=${() => this.onDrop(editor)}
      @dragend=${() => ([this.drop, this.dragged] = [undefined, []])}
    >
      <span class="twisty"
        >${hasMembers ? iconButton(this.isOpen(element) ? 'Collapse' : 'Expand', this.isOpen(element) ? ChevronDown : ChevronRight, toggle) : nothing}</span
      >
      ${icon(kindOf(element).icon)}
      ${this.renaming === element ? this.renderRename(editor, element) : html`<span class="grow clip ${hidden ? 'faint' : ''}" @dblclick=${() => this.startRename(element)}>${name}</span>`}
      ${iconButton(
        locked ? 'Unlock' : 'Lock',
        locked ? Lock : LockOpen,
        only(() => setLocked(editor, [element], !locked)),
        { look: locked ? '' : 'on-hover' },
      )}
      ${iconButton(
        hidden ? 'Show' : 'Hide',
        hidden ? EyeOff : Eye,
        only(() => setHidden(editor, [element], !hidden)),
        { look: hidden ? '' : 'on-hover' },
      )}
      ${this.renderBoundMark(element)}
    </div>`;
  }

  private renderBoundMark(element: XmlElement): Rendered {
    const isOwn = markupElementsOf(element).length > 0;
    const holdsBound =
      !isOwn && !this.isOpen(element) && element.some((inner) => markupElementsOf(inner).length > 0);
    const words = isOwn ? 'Bound' : 'Holds bound shapes';
    if (!isOwn && !holdsBound) return html`<span class="icon" .style=${'width: 16px'}></span>`;
    return html`<span
      class="row bound ${isOwn ? '' : 'faint'}"
      role="img"
      aria-label=${words}
      data-tip=${words}
      >${icon(Zap)}</span
    >`;
  }

  private async startRename(element: XmlElement): Promise<void> {
    this.renaming = element;
    await this.updateComplete;
    await this.list?.updateComplete;
    this.list?.renderRoot.querySelector('input')?.select();
  }

  private renderRename(editor: Editor, element: XmlElement): TemplateResult {
    const finish = ({ target }: Event): void => {
      const label = (target as HTMLInputElement).value.trim();
      if (this.renaming !== element) return;
      this.renaming = undefined;
      if (label === nameOf(element)) return;
      editor.edit('Rename', () => {
        if (holdsData(element.attributeIn(INKSCAPE, 'label') ?? ''))
          throw new EditRefused(
            "Its label holds another program's data. Change its id in the inspector instead.",
          );
        setAttributeIn(element, INKSCAPE, 'label', label || undefined);
      });
    };
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Escape') this.renaming = undefined;
      if (event.key === 'Enter') finish(event);
    };
    return html`<input
      aria-label="Name"
      .value=${nameOf(element)}
      @blur=${finish}
      @keydown=${onKey}
      @click=${(event: Event) => event.stopPropagation()}
    />`;
  }

  private pick(editor: Editor, element: XmlElement, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const elements = this.rows.map(([each]) => each);
    const [from, to] = [elements.indexOf(editor.selection[0] ?? element), elements.indexOf(element)].sort(
      (a, b) => a - b,
    );
    if (shiftKey) editor.select(inDrawingOrder(elements.slice(Math.max(0, from ?? 0), (to ?? 0) + 1)));
    else if (!ctrlKey && !metaKey) editor.select([element]);
    else
      editor.select(
        editor.selection.includes(element)
          ? editor.selection.filter((each) => each !== element)
          : inDrawingOrder([...editor.selection, element]),
      );
  }

  private onDragOver(event: DragEvent, target: XmlElement): void {
    if (this.dragged.length === 0 || this.dragged.some((element) => element.contains(target))) return;
    event.preventDefault();
    const { top, height } = (event.currentTarget as Element).getBoundingClientRect();
    const share = (event.clientY - top) / height;
    const goesInside =
      isContainer(target) &&
      (target === this.studio.editor?.top || (share > 0.3 && (share < 0.7 || this.isOpen(target))));
    const place = goesInside ? 'inside' : share < 0.5 ? 'above' : 'below';
    if (this.drop?.target !== target || this.drop.place !== place) this.drop = { target, place };
  }

  private onDrop(editor: Editor): void {
    const { target, place } = this.drop ?? {};
    const elements = inDrawingOrder(this.dragged);
    const parent = place === 'inside' ? target : target?.parent;
    const { stage } = this.studio;
    if (!target || !parent || !stage) return;
    editor.select(elements);
    // The list runs from the top down, so "above" is later in the file.
    editKeepingLook(stage, 'Reorder', () => {
      moveInto(
        parent,
        elements,
        place === 'inside' ? undefined : place === 'above' ? nextElement(target) : target,
      );
      return elements;
    });
  }
}
