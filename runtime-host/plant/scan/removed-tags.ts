import { RETURN_TIME } from '../model/return-time.ts';
import type { TagState } from '../../../shared/model/tag.ts';
import type { Rules } from '../model/behaviour.ts';
import type { Past } from '../model/state-table.ts';

/** What a later model can take over from a tag. */
export interface TagMemory {
  readonly state: TagState;
  readonly unforced: TagState | undefined;
  readonly past: Past | undefined;
  readonly rules: Rules;
}

/** Keeps the states of the tags that edits have dropped, for as long as they may return. */
export class RemovedTags {
  /** The oldest first. */
  readonly #kept = new Map<string, TagMemory & { readonly until: number }>();

  get isEmpty(): boolean {
    return this.#kept.size === 0;
  }

  /** `now` is by the steady clock. */
  keep(key: string, { state, unforced, past, rules }: TagMemory, now: number): void {
    this.#kept.delete(key);
    this.#kept.set(key, { state, unforced, past, rules, until: now + RETURN_TIME });
  }

  take(key: string): TagMemory | undefined {
    const memory = this.#kept.get(key);
    this.#kept.delete(key);
    return memory;
  }

  forgetOld(now: number): void {
    for (const [key, { until }] of this.#kept) {
      if (until > now) return;
      this.#kept.delete(key);
    }
  }
}
