import type { Sample } from '../../../shared/model/sample.ts';
import type { Tag } from './tag.ts';

/** Gives a sample from the present states of some tags. */
export interface Calculation {
  evaluate(now: number): Sample;
  /** The tags whose changes can change its result. */
  readonly reads: readonly Tag[];
  readonly usesClock: boolean;
  /** Whether it holds, with its last result, in any later model that has the very same tags among its `reads`. */
  readonly outlastsEdits?: boolean;
}

/** A tag whose value is worked out from others: by a `formula`, or as the length of a `collect`. */
export class Formula {
  readonly tag: Tag;
  readonly calculation: Calculation;
  /** With one, it is worked out at that rate, and not when its inputs change. */
  readonly period: number | undefined;
  /** Above that of every formula that it reads. */
  level = 0;
  isDue = false;

  constructor(tag: Tag, calculation: Calculation) {
    this.tag = tag;
    this.calculation = calculation;
    this.period = tag.rules.period;
  }
}
