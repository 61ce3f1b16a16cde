/** Moves one stroke's dashes on by this many milliseconds. */
export type Flow = (elapsed: number) => void;

/** A browser repaints each stroke at each step, so the more there are, the fewer steps each gets. */
const STEPS_A_MILLISECOND = 10;
const LONGEST_PAUSE = 100;

const flows = new Set<Flow>();
let steppedAt: number | undefined;

function step(now: number): void {
  const elapsed = now - (steppedAt ?? now);
  if (elapsed >= Math.min(LONGEST_PAUSE, flows.size / STEPS_A_MILLISECOND)) {
    steppedAt = now;
    for (const flow of flows) flow(elapsed);
  }
  if (flows.size > 0) requestAnimationFrame(step);
  else steppedAt = undefined;
}

/** One loop serves every screen on the page, and runs only while something flows. Returns what stops this flow. */
export function runFlow(flow: Flow): () => void {
  flows.add(flow);
  if (steppedAt === undefined) {
    steppedAt = performance.now();
    requestAnimationFrame(step);
  }
  return () => flows.delete(flow);
}
