import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extract } from 'tar';
import { expect } from 'vitest';
import { mnemo } from '../support/mnemo.ts';
import { temporaryFolder } from '../support/projects.ts';

export const RELEASES_FOLDER = fileURLToPath(new URL('.', import.meta.url));

export function pinnedVersions() {
  return readdirSync(RELEASES_FOLDER).filter((name) => /^\d+\.\d+\.\d+/.test(name));
}

/** The host names its project by its real path, and on some systems the temporary folder is a link. */
export function newProjectPath() {
  return join(realpathSync(temporaryFolder()), 'plant');
}

/** What one release wrote. Each method works on a copy, so the release's folder never changes. */
export class Release {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  json(name: string) {
    return JSON.parse(readFileSync(join(this.folder, `${name}.json`), 'utf8'));
  }

  copyProject() {
    const project = newProjectPath();
    cpSync(join(this.folder, 'project'), project, { recursive: true });
    return project;
  }

  copyProjectWithData() {
    const project = this.copyProject();
    const cwd = join(project, '.mnemo');
    mkdirSync(cwd);
    extract({ file: join(this.folder, 'data.tar.gz'), cwd, sync: true, preserveOwner: false });
    return project;
  }

  /** The built-in libraries as they were, by their names. */
  symbolLibraries() {
    const cwd = temporaryFolder();
    extract({ file: join(this.folder, 'symbol-libraries.tar.gz'), cwd, sync: true, preserveOwner: false });
    return new Map(
      readdirSync(cwd).map((file) => [file.replace('.svg', ''), readFileSync(join(cwd, file), 'utf8')]),
    );
  }

  async restoreBackup(env) {
    const project = newProjectPath();
    const restored = await mnemo(['restore', join(this.folder, 'backup.tar.gz'), project], { env });
    expect(restored).toEqual({ code: 0, output: expect.stringContaining('Restored') });
    return project;
  }

  /** Resolves with the address of a new database that holds the dump. */
  async loadDatabase(postgres) {
    const url = await postgres.createDatabase();
    await postgres.query(url, readFileSync(join(this.folder, 'postgres.sql'), 'utf8'));
    return url;
  }
}
