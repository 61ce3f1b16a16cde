import { formatProblem } from '../../shared/model/problem.ts';
import type { Reporter } from '../base/reporter.ts';

/** Messages quote users' files, which must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function print(...lines: string[]): void {
  process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export const terminalReporter: Reporter = {
  problem(problem) {
    printError(formatProblem(problem));
  },
  notice: print,
  logicFailure(text) {
    printError(`error: ${text}`);
  },
  failure(error) {
    printError(
      `mnemo: internal error: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`,
    );
  },
};
