import { z } from 'zod';
import { isGood } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Clock } from '../../base/clock.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Model } from '../model/model.ts';
import { entryOf, type JournalEntry, type Recorder } from '../model/recorder.ts';
import { captionPath, wordsOfValue } from '../model/tag-words.ts';
import { unfinishedKey, unfinishedOf } from '../model/unfinished.ts';

const LONGEST_TEXT = 1000;
/** A procedure that fails at every scan must not fill the journal. */
const QUIET_TIME = 10_000;
/** To operate the plant matters more than to record it, so a command waits only this long for the disk. */
const INTENT_PATIENCE = 1000;
const CUT_OFF = new Refusal(
  'unconfirmed',
  'the host stopped while the command was under way; it may have been carried out',
);

/** A command's record as it is to read if the host never learns the result. */
interface Intent {
  readonly key: string;
  readonly time: number;
  value?: Scalar;
  stored?: Promise<unknown>;
}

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
  readonly #underWay = new Map<CommandNote, Intent>();
  #count = 0;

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
    // Keys are used again, so that they do not pile up while the disk is full.
    if (this.#underWay.size === 0) this.#count = 0;
    const intent: Intent = { key: unfinishedKey('command', this.#count++), time };
    this.#underWay.set(note, intent);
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
      this.#underWay.delete(note);
      if (intent.stored) this.#recorder.keepUnfinished(intent.key, null);
      await this.#recorder.stored();
    }
  }

  /** To be called inside `around`. Once it resolves, a crash can no longer keep the command out of the journal. */
  async storeIntent(note: CommandNote): Promise<void> {
    const intent = this.#underWay.get(note);
    if (!intent) return;
    if (!intent.stored || intent.value !== note.value) {
      this.#recorder.keepUnfinished(intent.key, JSON.stringify(this.#entryOf(note, intent.time, CUT_OFF)));
      intent.value = note.value;
      intent.stored = new Promise((resolve) => {
        const cancel = this.#clock.after(INTENT_PATIENCE, () => resolve(undefined));
        void this.#recorder.stored().then(resolve).then(cancel);
      });
    }
    await intent.stored;
  }

  /** The command that set the procedure off has been journalled as done, though its device got nothing. */
  failedInLogic(path: string, value: Scalar | null, refusal: Refusal): void {
    const before = this.#failedAt.get(path) ?? -Infinity;
    const now = this.#clock.steady();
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

  #record(note: CommandNote, time: number, refusal?: Refusal): void {
    this.#recorder.add(this.#entryOf(note, time, refusal));
  }

  #entryOf({ user, path, deed, before, value }: CommandNote, time: number, refusal?: Refusal): JournalEntry {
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
    return entryOf(entry, time);
  }
}

const scalar = z.union([z.boolean(), z.number(), z.string()]).nullish();
const intentSchema = z.object({
  kind: z.literal('command'),
  time: z.number(),
  severity: z.number(),
  event: z.string(),
  path: z.string(),
  caption: z.string().optional(),
  user: z.string().optional(),
  before: scalar,
  value: scalar,
  result: z.string(),
  comment: z.string(),
});

/** Journals the commands that were under way when the last run ended. */
export function recordCutOffCommands(recorder: Recorder, unfinished: ReadonlyMap<string, string>): void {
  for (const [key, entry] of unfinishedOf(unfinished, 'command', intentSchema)) {
    recorder.add(entry);
    recorder.keepUnfinished(key, null);
  }
}
