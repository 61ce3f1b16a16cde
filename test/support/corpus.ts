import { existsSync } from 'node:fs';

/** A folder of other people's drawings, which no clone of the project has. */
export const CORPUS = process.env.MNEMO_CORPUS ?? '';
export const HAS_CORPUS = CORPUS !== '' && existsSync(CORPUS);
export const NO_CORPUS = 'MNEMO_CORPUS names no folder';

export function needsCorpus({ skip }) {
  skip(!HAS_CORPUS, NO_CORPUS);
}
