import type { Problem } from '../../shared/model/problem.ts';

/** How a running host tells its engineer what happens. */
export interface Reporter {
  problem(problem: Problem): void;
  notice(text: string): void;
  /** A formula, a procedure or an output has failed while running. */
  logicFailure(text: string): void;
  /** A fault in Mnemo itself. */
  failure(error: unknown): void;
}
