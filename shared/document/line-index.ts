import type { Position } from '../model/problem.ts';

/** Turns offsets in a text into lines and columns, both counted from 1. */
export class LineIndex {
  readonly #starts = [0];

  constructor(source: string) {
    for (const lineBreak of source.matchAll(/\r\n?|\n/g))
      this.#starts.push(lineBreak.index + lineBreak[0].length);
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.#starts[low] ?? 0) + 1 };
  }
}

export function positionIn(source: string, offset: number): Position {
  return new LineIndex(source.slice(0, offset)).positionAt(offset);
}
