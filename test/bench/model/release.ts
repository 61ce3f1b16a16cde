import { execFileSync } from 'node:child_process';
import { mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/sources.js';

/** The commit of release 0.1.0. */
const RELEASE = 'f7e60ff';

/** Builds the release's host from this repository's history, with today's packages. Returns its folder. */
export function buildRelease() {
  const folder = mkdtempSync(join(tmpdir(), 'mnemo-release-'));
  execFileSync('tar', ['-x', '-C', folder], {
    input: execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 2 ** 30 }),
  });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  execFileSync(process.execPath, [join('scripts', 'build.js')], { cwd: folder });
  return folder;
}
