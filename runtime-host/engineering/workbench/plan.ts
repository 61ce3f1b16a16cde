import type { Moves } from '../../../shared/model/moves.ts';
import { digestOf } from '../../base/files/digest.ts';

export interface FileChange {
  /** Its path in the project. */
  readonly file: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** A change to some of a project's files that has been worked out and checked, but not yet made. */
export interface Plan {
  readonly files: readonly FileChange[];
  readonly moves?: Moves;
}

/** The files are no longer those that a change was worked out on. */
export class Outdated extends Error {
  constructor(what = 'the project') {
    super(`someone else has changed ${what} meanwhile, so nothing was changed; look at it again`);
    this.name = 'Outdated';
  }
}

export function tokenOf({ files }: Plan): string {
  return digestOf(files.map(({ file, before, after }) => [file, digestOf(before), digestOf(after)]).join());
}
