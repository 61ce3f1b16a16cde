import { formatProblem, type Problem } from '../../shared/model/problem.ts';

/** A fault in what the user gave us. Its message is all that they need, so it is shown with no stack trace. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(cause: string | readonly Problem[]) {
    super(typeof cause === 'string' ? cause : cause.map(formatProblem).join('\n'));
    this.name = 'InputError';
    this.problems = typeof cause === 'string' ? [] : cause;
  }
}
