/** A condition that may rest on a bad value. */
export type Truth = boolean | 'unknown';

/** A way for supply from one node to another, for as long as its condition holds. */
export interface Passage {
  readonly to: number;
  /** An index into the conditions. A passage without one is always open. */
  readonly condition?: number;
}

/**
 * Which nodes supply reaches from node 0. A node is supplied if it is reached past conditions that are all true,
 * and dead only if it cannot be reached even with every unknown condition taken as true.
 */
export function reach(passages: readonly (readonly Passage[])[], conditions: readonly Truth[]): Truth[] {
  const states = new Array<Truth>(passages.length).fill(false);
  const reached = [0];
  states[0] = true;
  for (const state of [true, 'unknown'] as const) {
    // The second round starts again from all that the first has reached, and the list grows as it is walked.
    for (const node of reached) {
      for (const { to, condition } of passages[node] ?? []) {
        const holds = condition === undefined ? true : conditions[condition];
        if (states[to] !== false || (holds !== true && holds !== state)) continue;
        states[to] = state;
        reached.push(to);
      }
    }
  }
  return states;
}
