import type { Problem } from '../../shared/model/problem.ts';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Whether a file is the mere start of what it was. A person who deletes its last lines leaves it so too. */
export function isCutShort(now: Uint8Array, before: Uint8Array): boolean {
  return now.length < before.length && Buffer.compare(now, before.subarray(0, now.length)) === 0;
}

/** The error for a file that is cut as no person would leave it: to nothing, or inside a line that was not its last. */
export function tornProblem(file: string, now: Uint8Array, before: Uint8Array): Problem | undefined {
  if (!isCutShort(now, before)) return undefined;
  const rest = before.subarray(now.length);
  const isInsideLine = now.at(-1) !== LINE_FEED && rest[0] !== LINE_FEED && rest[0] !== CARRIAGE_RETURN;
  if (now.length > 0 && !(isInsideLine && rest.includes(LINE_FEED))) return undefined;
  return {
    file,
    line: now.filter((byte) => byte === LINE_FEED).length + 1,
    column: 1,
    severity: 'error',
    message:
      'the file has been cut short here; restore the rest, or add a line break if it is meant to end here',
  };
}
