import { applyEdits, type KeyEdit } from '../../shared/model/key-edits.ts';
import { isSameKey } from '../../shared/model/key-path.ts';
import { Layout } from '../../shared/model/layout/layout.ts';
import type { ModelSource, Verdict, WrittenDefinition } from '../../shared/protocol/workbench.ts';
import { ApiError, sentenceOf } from '../../viewer/link/api.ts';
import type { HostLink } from '../../viewer/link/host-link.ts';
import { Changing } from './changing.ts';
import { findClashes, stepOn, type Clash, type UndoStep } from './steps.ts';
import { readSteps, storeSteps } from './stored-steps.ts';
import { fetchSource, sendEdits, undoChange } from './workbench-api.ts';

const PAUSE = 300;
const MOST_NAMED = 5;
const NO_VERDICT: Verdict = { problems: [], effects: [] };
const EMPTY: WrittenDefinition = { connections: {}, enums: {}, types: {}, tags: {} };

/** A change that the host has made, and can take back. */
export interface Made {
  readonly label: string;
  readonly change: string;
}

/** The model as the engineer is editing it. Edits gather here, are checked by the host, and reach the plant when they are applied. */
export class ModelDraft extends Changing {
  source: ModelSource | undefined;
  /** Why the model's files cannot be edited now. */
  unreadable: string | undefined;
  definition = EMPTY;
  layout = new Layout(EMPTY);
  verdict = NO_VERDICT;
  /** Why the host would not even check the edits. */
  refusal: string | undefined;
  activity: 'checking' | 'applying' | undefined;
  steps: UndoStep[] = [];
  undone: UndoStep[] = [];
  readonly made: Made[] = [];
  readonly unmade: Made[] = [];
  readonly #link: HostLink;
  readonly #onTrouble: (text: string) => void;
  /** Of the source that the steps were made on. */
  #revision = '';
  #joins: string | undefined;
  #fetched: { readonly cause: string; readonly done: Promise<void> } | undefined;
  #fetches = 0;
  #timer: number | undefined;

  constructor(link: HostLink, onTrouble: (text: string) => void) {
    super();
    this.#link = link;
    this.#onTrouble = onTrouble;
    link.addEventListener('change', () => void (this.#fetched && link.state === 'online' && this.load()));
  }

  get isDirty(): boolean {
    return this.steps.length > 0;
  }

  /** Whether someone else has changed the files under the edits. */
  get isOutdated(): boolean {
    return this.isDirty && this.activity !== 'applying' && this.source?.revision !== this.#revision;
  }

  /** Nothing is fetched until the model is first needed. From then on it follows the host. */
  load(again = false): Promise<void> {
    const { revisions, problems } = this.#link.project ?? {};
    const cause = JSON.stringify([revisions?.model, problems]);
    if (again || cause !== this.#fetched?.cause) this.#fetched = { cause, done: this.#fetch() };
    return this.#fetched.done;
  }

  /** Edits in a row that give the same `joins` make one step, as typing does. */
  edit(label: string, edits: readonly KeyEdit[], joins?: string): void {
    if (edits.length === 0) return;
    const joined = joins !== undefined && joins === this.#joins ? this.steps.at(-1) : undefined;
    const kept = joined?.edits.filter((old) => !edits.some(({ at }) => isSameKey(at, old.at))) ?? [];
    const earlier = this.steps.filter((step) => step !== joined);
    const before = joined
      ? applyEdits(
          this.source?.definition,
          earlier.flatMap((step) => step.edits),
        )
      : this.definition;
    this.#setSteps([...earlier, stepOn(before, label, [...kept, ...edits])], []);
    this.#joins = joins;
  }

  undo(): void {
    this.#setSteps(this.steps.slice(0, -1), [...this.undone, ...this.steps.slice(-1)]);
  }

  redo(): void {
    this.#setSteps([...this.steps, ...this.undone.slice(-1)], this.undone.slice(0, -1));
  }

  /** They can still be redone. */
  discard(): void {
    this.#setSteps([], [...this.undone, ...this.steps.toReversed()]);
  }

  get clashes(): Clash[] {
    return findClashes(this.source?.definition, this.steps);
  }

  /** Takes the edits as made on the files as they are now. One whose subject has gone is dropped, or it would bring back an empty shell. */
  putOnTop(): void {
    this.#revision = this.source?.revision ?? '';
    const lost = this.clashes.filter(({ theirs }) => theirs === undefined).map(({ step }) => step);
    this.#setSteps(
      this.steps.filter((step) => !lost.includes(step)),
      this.undone,
    );
  }

  /** Resolves once the verdict is that of the edits as they stand. */
  async checked(): Promise<void> {
    while (this.activity === 'checking')
      await new Promise((resolve) => this.addEventListener('change', resolve, { once: true }));
  }

  /** Rejects with the reason, and then nothing has changed. */
  async apply(): Promise<Made | undefined> {
    const { steps } = this;
    if (steps.length === 0 || this.activity === 'applying') return undefined;
    this.activity = 'applying';
    this.notify();
    try {
      const { change = '' } = await sendEdits(
        { revision: this.#revision, edits: steps.flatMap(({ edits }) => edits) },
        true,
      );
      const source = await fetchSource(this.source).catch(() => this.source);
      [this.source, this.#revision] = [source, source?.revision ?? ''];
      this.steps = this.steps.filter((step) => !steps.includes(step));
      const labels = steps.map(({ label }) => label);
      const more = labels.length > MOST_NAMED ? [`And ${labels.length - MOST_NAMED} more`] : [];
      return this.noteMade({ label: [...labels.slice(0, MOST_NAMED), ...more].join('. '), change });
    } finally {
      this.activity = undefined;
      this.#setSteps(this.steps, []);
      void this.load(true);
    }
  }

  noteMade(made: Made): Made {
    this.made.push(made);
    this.unmade.length = 0;
    void this.load(true);
    return made;
  }

  /** Takes back, or makes again, the last change of the running plant. */
  async turnBack(direction: 'undo' | 'redo'): Promise<void> {
    const [from, to] = direction === 'undo' ? [this.made, this.unmade] : [this.unmade, this.made];
    const last = from.at(-1);
    if (!last) return;
    to.push({ label: last.label, change: await undoChange(last.change) });
    from.pop();
    await this.load(true);
  }

  async #fetch(): Promise<void> {
    const turn = ++this.#fetches;
    try {
      const source = await fetchSource(this.source);
      // Answers may overtake each other.
      if (turn !== this.#fetches) return await this.#fetched?.done;
      if (this.activity === 'applying') return;
      const stored = this.source ? undefined : readSteps(this.#link.project?.id ?? '');
      if (stored) [this.steps, this.#revision] = [[...stored.steps], stored.revision];
      const isSame = source.revision === this.source?.revision;
      [this.source, this.unreadable] = [source, undefined];
      if (isSame) this.notify();
      else this.#setSteps(this.steps, []);
    } catch (error) {
      if (error instanceof ApiError && error.status === 400) this.unreadable = error.message;
      else if (this.#fetched) this.#fetched = { ...this.#fetched, cause: '' };
      this.notify();
    }
  }

  #setSteps(steps: UndoStep[], undone: UndoStep[]): void {
    const { revision = '', definition = EMPTY } = this.source ?? {};
    // Steps that were undone still belong to the source that they were made on.
    if (!this.isDirty && ![...steps, ...undone].some((step) => this.undone.includes(step)))
      this.#revision = revision;
    [this.steps, this.undone, this.#joins] = [steps, undone, undefined];
    this.definition = applyEdits(
      definition,
      steps.flatMap(({ edits }) => edits),
    );
    this.layout = new Layout(this.definition);
    try {
      storeSteps(this.#link.project?.id ?? '', { revision: this.#revision, steps });
    } catch (error) {
      this.#onTrouble(
        `This browser cannot keep your changes to the model, so apply them soon. ${sentenceOf(error)}`,
      );
    }
    this.activity ??= 'checking';
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#check(revision), PAUSE);
    this.notify();
  }

  async #check(revision: string): Promise<void> {
    const { steps } = this;
    const answer = await sendEdits({ revision, edits: steps.flatMap(({ edits }) => edits) }, false).catch(
      sentenceOf,
    );
    if (steps !== this.steps) return;
    [this.verdict, this.refusal] = typeof answer === 'string' ? [NO_VERDICT, answer] : [answer, undefined];
    if (this.activity === 'checking') this.activity = undefined;
    this.notify();
  }
}
