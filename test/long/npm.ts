import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/sources.js';
import { temporaryFolder } from '../support/projects.ts';

export const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });

/** The path of this checkout's package. Packing builds `dist` anew, so nothing else may run meanwhile. */
export function pack() {
  const folder = temporaryFolder();
  npm(ROOT, 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}
