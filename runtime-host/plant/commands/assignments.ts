import type { Stamped } from '../../../shared/grammar/stamps.ts';
import { acceptValue } from '../../../shared/model/data-types.ts';
import { isGood } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Outputs } from './outputs.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Tag } from '../model/tag.ts';
import type { Turns } from '../../base/turns.ts';

interface Assignment {
  readonly tag: Tag;
  readonly sample: Stamped;
  readonly place: () => string;
}

type OnFailure = (place: string, tag: Tag, value: Scalar | null, refusal: Refusal) => void;

/** Carries out what procedures assign. A slow device gets the latest value, and no queue builds up for it. */
export class Assignments {
  readonly #outputs: Outputs;
  readonly #turns: Turns;
  readonly #onFailure: OnFailure;
  readonly #waiting = new Map<string, Assignment>();

  constructor(outputs: Outputs, turns: Turns, onFailure: OnFailure) {
    this.#outputs = outputs;
    this.#turns = turns;
    this.#onFailure = onFailure;
  }

  make(assignment: Assignment): void {
    const { path, source } = assignment.tag;
    if (source?.kind !== 'device') {
      void this.#write(assignment);
      return;
    }
    const isQueued = this.#waiting.has(path);
    this.#waiting.set(path, assignment);
    if (isQueued) return;
    void this.#turns.take(path, async () => {
      const latest = this.#waiting.get(path);
      this.#waiting.delete(path);
      if (latest && this.#isNeeded(latest)) await this.#write(latest);
    });
  }

  /** After a stall, what has been waiting rests on old values. */
  dropWaiting(): void {
    const refusal = new Refusal('device-lost', 'the host stood still before it could be sent');
    for (const { tag, sample, place } of this.#waiting.values())
      this.#onFailure(place(), tag, sample.value, refusal);
    this.#waiting.clear();
  }

  /** A procedure that assigns the same value at every scan must not keep the line busy. */
  #isNeeded({ tag, sample: { value, quality } }: Assignment): boolean {
    const { source } = tag;
    return value === null || !isGood(quality) || source?.kind !== 'device' || !this.#outputs.isAt(tag, value);
  }

  #write({ tag, sample, place }: Assignment): Promise<void> | undefined {
    const fail = (error: unknown): void => {
      if (!(error instanceof Refusal)) throw error;
      this.#onFailure(place(), tag, sample.value, error);
    };
    try {
      const mustFit = tag.source?.kind === 'device' && isGood(sample.quality) && !tag.rules.clamp;
      const accepted = mustFit ? acceptValue(tag.description, sample.value) : undefined;
      if (accepted && 'refusal' in accepted) throw new Refusal('bad-value', accepted.refusal);
      return this.#outputs.write(tag, sample)?.catch(fail);
    } catch (error) {
      fail(error);
      return undefined;
    }
  }
}
