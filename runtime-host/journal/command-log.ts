import { isGood } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { Clock } from '../model/clock.ts';
import type { Model } from '../model/model.ts';
import { Refusal } from '../model/refusal.ts';
import { entryOf, type Recorder } from './recorder.ts';
import { captionPath, wordsOfValue } from './tag-words.ts';

const LONGEST_TEXT = 1000;
/** A procedure that fails at every scan must not fill the journal. */
const QUIET_TIME = 10_000;

/** What is known of a command. Whoever carries it out fills in the values as they become known. */
export interface CommandNote {
  /** Absent for what the host does by itself. */
  readonly user?: string;
  readonly path: string;
  /** Stands before the values, for what is more than a write. */
  readonly deed?: string;
  before?: Scalar | null;
  value?: Scalar;
}

const short = (value: Scalar | null | undefined): Scalar | null | undefined =>
  typeof value === 'string' ? value.slice(0, LONGEST_TEXT) : value;

/** Journals each command with its result. */
export class CommandLog {
  readonly #recorder: Recorder;
  readonly #clock: Clock;
  readonly #model: () => Model;
  /** When logic last failed to write each tag. */
  readonly #failedAt = new Map<string, number>();

  constructor(recorder: Recorder, clock: Clock, model: () => Model) {
    this.#recorder = recorder;
    this.#clock = clock;
    this.#model = model;
  }

  /** The action starts at once, and its result is passed on when the record is stored. */
  async around(note: CommandNote, action: () => Promise<void> | void): Promise<void> {
    // Its time is that of the asking, so that it stands before the alarms that it sets off.
    const time = this.#clock.now();
    note.before = this.valueOf(note.path);
    try {
      await action();
      this.#record(note, time);
    } catch (error) {
      this.#record(
        note,
        time,
        error instanceof Refusal ? error : new Refusal('unconfirmed', 'the host failed'),
      );
      throw error;
    } finally {
      await this.#recorder.stored();
    }
  }

  /** The command that set the procedure off has been journalled as done, though its device got nothing. */
  failedInLogic(path: string, value: Scalar | null, refusal: Refusal): void {
    const [before = -Infinity, now] = [this.#failedAt.get(path), this.#clock.steady()];
    this.#failedAt.set(path, now);
    if (now - before < QUIET_TIME) return;
    const note = { path, deed: 'By a procedure', before: this.valueOf(path), value: value ?? undefined };
    this.#record(note, this.#clock.now(), refusal);
  }

  /** `null` unless it is good. */
  valueOf(path: string): Scalar | null {
    const state = this.#model().find(path)?.state;
    return state && isGood(state.quality) ? state.value : null;
  }

  #record({ user, path, deed, before, value }: CommandNote, time: number, refusal?: Refusal): void {
    const model = this.#model();
    const description = model.find(path)?.description;
    const words = (each: Scalar | null = null): string =>
      each === null ? '?' : wordsOfValue(description ?? { path }, each);
    const values =
      deed !== undefined && value === undefined ? undefined : `${words(before)} → ${words(value)}`;
    const entry = {
      // One that got no answer may have been carried out.
      kind: refusal && refusal.kind !== 'unconfirmed' ? 'refusal' : 'command',
      event: [deed, values].filter(Boolean).join(': '),
      path: description?.path ?? path.slice(0, LONGEST_TEXT),
      caption: description && captionPath(model, description.path),
      user,
      before: short(before),
      value: short(value),
      result: refusal?.kind ?? 'done',
      comment: refusal?.message.slice(0, LONGEST_TEXT),
    } as const;
    this.#recorder.add(entryOf(entry, time));
  }
}
