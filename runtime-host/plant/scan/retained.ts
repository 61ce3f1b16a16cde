import { join } from 'node:path';
import { z } from 'zod';
import { movedPath, type Moves } from '../../../shared/model/moves.ts';
import { isGood, Quality } from '../../../shared/model/quality.ts';
import { DATA_TYPES } from '../../../shared/model/tag.ts';
import { KeyedLog, type KeyedStore } from '../../base/files/keyed-log.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { judge } from '../values/conditioning.ts';
import type { Tag } from '../model/tag.ts';
import { countOf } from '../../../shared/grammar/count-of.ts';
import type { OnDamage } from '../../base/files/damaged-files.ts';

const VERSION = 1;
const keptSchema = z.object({
  type: z.enum(DATA_TYPES),
  value: z.union([z.boolean(), z.number(), z.string()]),
  time: z.number(),
  /** For a counter that has fallen to 0, its reading before that. */
  beforeZero: z.number().optional(),
});

export type RetainedStore = KeyedStore<z.output<typeof keptSchema>>;

export async function openRetained(
  dataFolder: string,
  onDamage: OnDamage,
): Promise<KeyedLog<z.output<typeof keptSchema>>> {
  const log = await KeyedLog.open(join(dataFolder, 'retained.jsonl'), VERSION, keptSchema);
  const { path, keptAs, entries } = log;
  const consequence = `${countOf(entries.size, 'retained value')} could be read. Those may be out of date, and others are lost: check your setpoints.`;
  if (keptAs !== undefined) onDamage({ path, keptAs, consequence });
  return log;
}

/** Keeps the last good value of each `retain` tag. That of a tag which leaves the model stays, in case it returns. */
export class Retained {
  /** Settles once all that has changed so far is stored. Its result is why not, if it is not. */
  stored: Promise<string | undefined> = Promise.resolve(undefined);
  readonly #store: RetainedStore;
  readonly #onNotice: (text: string) => void;
  #write: Promise<void> | undefined;
  #lastFault: string | undefined;

  constructor(store: RetainedStore, onNotice: (text: string) => void) {
    this.#store = store;
    this.#onNotice = onNotice;
  }

  restore(tag: Tag): void {
    const kept = this.#store.entries.get(tag.path);
    const { dataType } = tag.description;
    if (!kept) return;
    if (kept.type !== dataType) {
      this.#onNotice(
        `${tag.path} has changed its type from ${kept.type} to ${dataType ?? ''}, so its retained value ${JSON.stringify(kept.value)} is not used.`,
      );
      return;
    }
    // What a counter has gained while the host was down counts at its first reading.
    if (tag.rules.rollover !== undefined && typeof kept.value === 'number')
      tag.past = {
        ...tag.past,
        counter: { lastGood: kept.beforeZero ?? kept.value, isAtZero: kept.beforeZero !== undefined },
      };
    // Only its device can vouch for a device's value.
    const state = judge(tag, {
      value: kept.value,
      quality: tag.source?.kind === 'device' ? Quality.lastKnown : Quality.good,
      time: kept.time,
    });
    if (tag.unforced) tag.unforced = state;
    else tag.state = state;
  }

  keep(tag: Tag): void {
    const { value, quality, time } = tag.unforced ?? tag.state;
    const type = tag.description.dataType;
    const kept = this.#store.entries.get(tag.path);
    const isKept = kept?.value === value && kept.type === type && this.#lastFault === undefined;
    if (value === null || !type || !isGood(quality) || isKept) return;
    const { isAtZero, lastGood } = tag.past?.counter ?? {};
    const beforeZero = isAtZero ? (lastGood ?? undefined) : undefined;
    this.#follow(this.#store.set(tag.path, { type, value, time, beforeZero }));
  }

  /** An edit may have given `retain` to a tag that has been written to. An initial value alone is not worth keeping. */
  takeOn(tag: Tag): void {
    const isInitial = tag.source?.kind === 'memory' && tag.source.initial === tag.state.value;
    const kept = this.#store.entries.get(tag.path);
    if (!isInitial || kept?.type === tag.description.dataType) this.keep(tag);
  }

  move(moves: Moves): void {
    for (const [path, kept] of moves.size > 0 ? [...this.#store.entries] : [])
      if (movedPath(path, moves) !== path) this.#follow(this.#store.set(movedPath(path, moves), kept));
  }

  #follow(write: Promise<void>): void {
    if (write === this.#write) return;
    this.#write = write;
    this.stored = write.then(
      () => (this.#lastFault = undefined),
      (error: unknown) => {
        if (this.#lastFault === undefined)
          this.#onNotice(`Retained values cannot be stored: ${plainCause(error)}.`);
        return (this.#lastFault = plainCause(error));
      },
    );
  }
}
