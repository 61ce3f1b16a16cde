import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { findProgram } from '../../scripts/programs.js';
import { temporaryFolder } from './projects.ts';

export const INKSCAPE = findProgram('inkscape');

/** Opens a file in Inkscape, carries out its actions, and saves the result. */
export async function editInInkscape(from, actions, to = from) {
  const env = { ...process.env, INKSCAPE_PROFILE_DIR: temporaryFolder() };
  await promisify(execFile)(INKSCAPE, [from, `--actions=${actions};export-filename:${to};export-do`], {
    env,
  });
}
