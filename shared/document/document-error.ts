import type { Position, Problem } from '../model/problem.ts';

/** A file that cannot be opened as SVG at all. */
export class DocumentError extends Error {
  readonly position: Position;

  constructor(message: string, position: Position = { line: 1, column: 1 }) {
    super(message);
    this.name = 'DocumentError';
    this.position = position;
  }

  toProblem(file: string): Problem {
    return { file, ...this.position, severity: 'error', message: this.message };
  }
}
