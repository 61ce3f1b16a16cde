import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { ElementState, XmlElement } from '../../shared/document/tree.ts';

export type States = Map<XmlElement, ElementState>;

/** One undoable step: the states of the elements that it touched, and a note of the caller's from each side of it. */
interface Step<Note> {
  readonly label: string;
  readonly before: States;
  readonly after: States;
  readonly noteBefore: Note;
  readonly noteAfter: Note;
}

const MOST_STEPS = 500;

/** Undo for a document. It stores what changed, so no edit needs an inverse. */
export class UndoHistory<Note> {
  readonly #done: Step<Note>[] = [];
  #undone: Step<Note>[] = [];
  /** The edit under way. */
  #open: States = new Map();
  #unseen: States = new Map();
  /** Stands for the state before the oldest step that is kept. */
  #origin: object = {};

  constructor(document: SvgDocument) {
    document.onChange = (element, before) => {
      if (!this.#open.has(element)) this.#open.set(element, before);
      if (!this.#unseen.has(element)) this.#unseen.set(element, before);
    };
  }

  /** The same whenever the document is at the same step. */
  get position(): object {
    return this.#done.at(-1) ?? this.#origin;
  }

  get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  /** The elements that have changed since the last call, with the states that they had then. */
  takeChanges(): States {
    const changes = this.#unseen;
    this.#unseen = new Map();
    return changes;
  }

  /** The elements that the edit under way has changed, with the states that they had before it. */
  get pending(): ReadonlyMap<XmlElement, ElementState> {
    return this.#open;
  }

  rollBack(): void {
    this.#restore(this.#open);
  }

  /** Makes the edit under way a step or, to `join`, a part of the last one. Returns false if it changed nothing. */
  commit(label: string, noteBefore: Note, noteAfter: Note, join = false): boolean {
    const changed = [...this.#open].filter(([element, state]) => differs(element.state, state));
    this.#open = new Map();
    if (changed.length === 0) return false;
    const joined = join && this.undoLabel === label ? this.#done.pop() : undefined;
    const before = new Map([...changed, ...(joined?.before ?? [])]);
    const after = new Map(Array.from(before.keys(), (element) => [element, element.state]));
    this.#done.push({ label, before, after, noteBefore: joined?.noteBefore ?? noteBefore, noteAfter });
    this.#undone = [];
    if (this.#done.length > MOST_STEPS) this.#origin = this.#done.shift() ?? {};
    return true;
  }

  undo(): Note | undefined {
    const step = this.#done.pop();
    if (!step) return undefined;
    this.#undone.push(step);
    this.#restore(step.before);
    return step.noteBefore;
  }

  redo(): Note | undefined {
    const step = this.#undone.pop();
    if (!step) return undefined;
    this.#done.push(step);
    this.#restore(step.after);
    return step.noteAfter;
  }

  #restore(states: States): void {
    for (const [element, state] of [...states]) element.change(state);
    this.#open = new Map();
  }
}

function differs(one: ElementState, other: ElementState): boolean {
  const sameChildren =
    one.children.length === other.children.length &&
    one.children.every((child, index) => child === other.children[index]);
  return one.startTag !== other.startTag || !sameChildren;
}
