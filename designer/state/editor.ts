import { DocumentError } from '../../shared/document/document-error.ts';
import { isLayer } from '../../shared/document/labels.ts';
import type { SvgFile } from '../../shared/document/open-svg.ts';
import { hrefTarget } from '../../shared/document/references.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { EditRefused } from '../edits/edit-refused.ts';
import { UndoHistory } from '../edits/history.ts';
import { followPreview, settlePipes } from '../edits/pipes.ts';
import { isContainer, membersOf } from '../edits/structure.ts';
import { isHidden, isLocked } from '../edits/styles.ts';
import { Changing } from './changing.ts';

/** What the user is working on. Undo brings it back with the document. */
interface Focus {
  readonly selection: readonly XmlElement[];
  /** The group that has been entered. */
  readonly context: XmlElement;
  /** The clones through which a symbol is being edited, outermost first. */
  readonly clonePath: readonly XmlElement[];
}

/** An edit may return the elements that are then selected. */
export type Edit = () => unknown;

/** One open screen. It fires `draw` whenever its document or its focus changes, and `change` once that has settled. */
export class Editor extends Changing {
  readonly name: string;
  readonly file: SvgFile;
  readonly history: UndoHistory<Focus>;
  /** The version on the host that it was opened from, or last saved as. */
  etag: string;
  /** Whether it holds a draft from an earlier visit. */
  isRecovered: boolean;
  readonly #onRefused: (reason: string) => void;
  #focus: Focus;
  #focusBefore: Focus | undefined;
  #savedAt: object | undefined;

  constructor(
    name: string,
    file: SvgFile,
    etag: string,
    isRecovered: boolean,
    onRefused: (reason: string) => void,
  ) {
    super();
    this.name = name;
    this.file = file;
    this.etag = etag;
    this.isRecovered = isRecovered;
    this.#onRefused = onRefused;
    this.history = new UndoHistory(file.document);
    this.#focus = { selection: [], context: file.document.root, clonePath: [] };
    this.#savedAt = isRecovered ? undefined : this.history.position;
  }

  get document(): SvgDocument {
    return this.file.document;
  }

  get selection(): readonly XmlElement[] {
    return this.#focus.selection;
  }

  /** The selected element, where there is exactly one. */
  get single(): XmlElement | undefined {
    return this.selection.length === 1 ? this.selection[0] : undefined;
  }

  get context(): XmlElement {
    return this.#focus.context;
  }

  get clonePath(): readonly XmlElement[] {
    return this.#focus.clonePath;
  }

  /** The symbol that is being edited, or else the screen's root. */
  get top(): XmlElement {
    const clone = this.clonePath.at(-1);
    return (clone && hrefTarget(clone)) ?? this.document.root;
  }

  /** Where new shapes go: the entered group, or else the topmost layer that can be edited. */
  get container(): XmlElement {
    const { context } = this;
    if (!isContainer(context)) return this.clonePath[0]?.parent ?? this.document.root;
    const layers = context.parent
      ? []
      : membersOf(context).filter((member) => isLayer(member) && !isHidden(member) && !isLocked(member));
    return layers.at(-1) ?? context;
  }

  get isDirty(): boolean {
    return this.history.position !== this.#savedAt;
  }

  /** Whether a gesture is under way, so that the document is not at any step of its history. */
  get isPreviewing(): boolean {
    return this.#focusBefore !== undefined;
  }

  markSaved(etag: string, position: object): void {
    [this.etag, this.#savedAt, this.isRecovered] = [etag, position, false];
    this.notify();
  }

  select(selection: readonly XmlElement[], clonePath = this.clonePath): void {
    this.#focus = { ...this.#focus, clonePath };
    this.#setSelection(selection);
    this.#settle();
  }

  enter(context: XmlElement): void {
    const original = context.is('use') ? hrefTarget(context) : undefined;
    this.#focus = {
      selection: [],
      context: original ?? context,
      clonePath: original ? [...this.clonePath, context] : this.clonePath,
    };
    this.#settle();
  }

  /** Goes one level out, and selects what was left. */
  leave(): void {
    if (this.context !== this.top) this.select(isLayer(this.context) ? [] : [this.context]);
    else this.leaveSymbol();
  }

  leaveSymbol(): void {
    this.select(this.clonePath.slice(-1), this.clonePath.slice(0, -1));
  }

  /** Makes one undoable step. With `join`, a repeat of the same edit is undone together with the last. */
  edit(label: string, edit: Edit, join = false): boolean {
    if (!this.#apply(edit)) return false;
    this.commit(label, join);
    return true;
  }

  /** Shows an edit in place of the last one previewed. Each starts from the document as it was before the gesture. */
  preview(edit: Edit): void {
    if (!this.#apply(edit)) return;
    if (this.history.pending.size > 0) followPreview(this.document);
    this.dispatchEvent(new Event('draw'));
  }

  /** Adds to the edit that is being previewed, once that has been drawn and can be measured. */
  amend(edit: () => void): void {
    if (!this.isPreviewing) return;
    edit();
    this.dispatchEvent(new Event('draw'));
  }

  /** Pipes follow their equipment in the same step, whatever the edit was. */
  commit(label: string, join = false): void {
    if (this.history.pending.size > 0) settlePipes(this.document, this.history.pending);
    this.history.commit(label, this.#focusBefore ?? this.#focus, this.#focus, join && this.isDirty);
    this.#focusBefore = undefined;
    this.#settle();
  }

  cancel(): void {
    this.history.rollBack();
    this.#focus = this.#focusBefore ?? this.#focus;
    this.#focusBefore = undefined;
    this.#settle();
  }

  undo(): void {
    this.cancel();
    this.#focus = this.history.undo() ?? this.#focus;
    this.#settle();
  }

  redo(): void {
    this.cancel();
    this.#focus = this.history.redo() ?? this.#focus;
    this.#settle();
  }

  #apply(edit: Edit): boolean {
    this.history.rollBack();
    this.#focus = this.#focusBefore ??= this.#focus;
    try {
      const selection = edit();
      if (Array.isArray(selection)) this.#setSelection(selection as XmlElement[]);
      return true;
    } catch (error) {
      this.cancel();
      if (!(error instanceof EditRefused || error instanceof DocumentError)) throw error;
      this.#onRefused(error.message);
      return false;
    }
  }

  #setSelection(selection: readonly XmlElement[]): void {
    const [first] = selection;
    const inLayer = isLayer(this.context) && this.clonePath.length === 0 ? this.context : this.top;
    this.#focus = {
      ...this.#focus,
      selection,
      context: first && first !== this.top ? (first.parent ?? this.top) : inLayer,
    };
  }

  /** Lets go of what is no longer in the document, and tells everyone. */
  #settle(): void {
    const isThere = (element: XmlElement): boolean => element.document === this.document;
    const { selection, context, clonePath } = this.#focus;
    this.#focus = {
      ...this.#focus,
      selection: selection.filter(isThere),
      clonePath: clonePath.every(isThere) ? clonePath : [],
    };
    if (!this.top.contains(context)) this.#focus = { ...this.#focus, context: this.top };
    this.dispatchEvent(new Event('draw'));
    this.notify();
  }
}
