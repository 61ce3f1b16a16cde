import type { Moves } from '../../../shared/model/moves.ts';
import { digestOf } from '../../base/files/digest.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';
import { type FileChange, Outdated, type Plan } from './plan.ts';

/** Bytes are compared in pieces of this length, which is many times faster than one by one. */
const PIECE = 4096;

/** What a change has taken out of a file, between a start and an end that it has left alone. */
interface Removal {
  readonly file: string;
  readonly digestAfter: string;
  readonly startLength: number;
  readonly endLength: number;
  readonly bytes: Uint8Array;
}

/** How to undo a change. It keeps only what differs, or each small edit of a large model would keep a copy of its file. */
export class WayBack {
  readonly #removals: readonly Removal[];
  readonly #moves: Moves | undefined;

  constructor({ files, moves }: Plan) {
    this.#removals = files.map(removalOf);
    this.#moves = moves && new Map(Array.from(moves, ([from, to]) => [to, from]));
  }

  /** Rejects with `Outdated` if a file is no longer as the change has left it. */
  async plan(folder: ProjectFolder): Promise<Plan> {
    const files: FileChange[] = [];
    for (const { file, digestAfter, startLength, endLength, bytes } of this.#removals) {
      const now = await folder.readIfPresent(file);
      if (!now || digestOf(now) !== digestAfter) throw new Outdated(file);
      const after = Buffer.concat([
        now.subarray(0, startLength),
        bytes,
        now.subarray(now.length - endLength),
      ]);
      files.push({ file, before: now, after });
    }
    return { files, moves: this.#moves };
  }
}

function removalOf({ file, before, after }: FileChange): Removal {
  const shortest = Math.min(before.length, after.length);
  const isSame = (inBefore: number, inAfter: number): boolean =>
    Buffer.compare(before.subarray(inBefore, inBefore + PIECE), after.subarray(inAfter, inAfter + PIECE)) ===
    0;
  let startLength = 0;
  while (startLength + PIECE <= shortest && isSame(startLength, startLength)) startLength += PIECE;
  let endLength = 0;
  while (
    startLength + endLength + PIECE <= shortest &&
    isSame(before.length - endLength - PIECE, after.length - endLength - PIECE)
  )
    endLength += PIECE;
  // A view would keep the whole file alive, so the part is copied.
  const bytes = new Uint8Array(before.subarray(startLength, before.length - endLength));
  return { file, digestAfter: digestOf(after), startLength, endLength, bytes };
}
