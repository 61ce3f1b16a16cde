import { setOrRemove } from '../renderer/dom.ts';
import type { Marks } from '../renderer/marks.ts';

const SHOWN_FOR = { done: 500, failed: 2500 } as const;
type Outcome = keyof typeof SHOWN_FOR;

interface Shown {
  underWay: number;
  outcome?: Outcome;
  timer?: number;
}

/** Shows on each control that its command is pending, then done or failed. */
export class Outcomes {
  readonly #marks: Marks;
  readonly #shown = new WeakMap<Element, Shown>();

  constructor(marks: Marks) {
    this.#marks = marks;
  }

  async follow(control: Element, work: Promise<void>): Promise<void> {
    this.#change(control, (shown) => shown.underWay++);
    try {
      await work;
      this.show(control, 'done');
    } finally {
      this.#change(control, (shown) => shown.underWay--);
    }
  }

  show(control: Element, outcome: Outcome): void {
    this.#change(control, (shown) => {
      clearTimeout(shown.timer);
      shown.outcome = outcome;
      shown.timer = window.setTimeout(
        () => this.#change(control, () => delete shown.outcome),
        SHOWN_FOR[outcome],
      );
    });
  }

  #change(control: Element, change: (shown: Shown) => unknown): void {
    const shown = this.#shown.get(control) ?? { underWay: 0 };
    this.#shown.set(control, shown);
    change(shown);
    const state = shown.underWay > 0 ? 'pending' : shown.outcome;
    setOrRemove(control, 'data-command', state);
    for (const kind of ['pending', 'done', 'failed'] as const) this.#marks.set(control, kind, kind === state);
  }
}
