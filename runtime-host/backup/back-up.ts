import { access, cp, lstat, mkdir, mkdtemp, readdir, readlink, rename, rm } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import Database from 'libsql';
import { create, list } from 'tar';
import { LOCK_FILE } from '../files/folder-lock.ts';
import { VERSION } from '../files/installation.ts';
import { unlessMissing } from '../files/system-errors.ts';
import { InputError } from '../input-error.ts';
import { faultOf } from '../store/sqlite/database.ts';
import { STORE_FILES } from '../store/store-files.ts';
import { manifestAt, PARTS } from './layout.ts';

const MOST_TRIES = 5;

/** Copies a project and its data as they are at one moment, while a host may be running on them. Returns the links that it left out. */
export async function backUp(folder: string, dataFolder: string, file: string): Promise<string[]> {
  const [project, target] = [resolve(folder), resolve(file)];
  await checkTarget(target);
  const stage = await mkdtemp(join(dirname(target), '.mnemo-backup-'));
  const databases = Object.values(STORE_FILES);
  const leftOut = new Set([
    stage,
    target,
    dataFolder,
    ...['.git', '.mnemo'].map((name) => join(project, name)),
    ...[LOCK_FILE, ...databases.flatMap((name) => [name, `${name}-wal`, `${name}-shm`])].map((name) =>
      join(dataFolder, name),
    ),
  ]);
  try {
    const links = [...(await linksOutOf(project, leftOut)), ...(await linksOutOf(dataFolder, leftOut))];
    for (const link of links) leftOut.add(link);
    // A rename changes the project's files and the archive together, so neither may be from before it and the other from after.
    for (let [tries, before] = [1, await stampOf(project, leftOut)]; ; tries++) {
      await copyFolder(project, join(stage, PARTS.project), leftOut);
      await copyFolder(dataFolder, join(stage, PARTS.data), leftOut);
      for (const name of databases) await copyDatabase(join(dataFolder, name), join(stage, PARTS.data, name));
      const after = await stampOf(project, leftOut);
      if (after === before) break;
      if (tries === MOST_TRIES)
        throw new InputError(`the files in ${folder} keep changing; try again when nobody edits them`);
      before = after;
    }
    await manifestAt(join(stage, PARTS.manifest)).write({ time: new Date().toISOString(), mnemo: VERSION });
    // It holds password hashes and keys.
    await create(
      { cwd: stage, file: join(stage, 'packed'), gzip: true, strict: true, mode: 0o600 },
      Object.values(PARTS),
    );
    await rename(join(stage, 'packed'), target);
    return links;
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

/** An earlier backup is replaced, so that a nightly job can keep one name. */
async function checkTarget(file: string): Promise<void> {
  await access(dirname(file));
  if (!(await unlessMissing(lstat(file)))) return;
  const names: string[] = [];
  await list({ file, onReadEntry: ({ path }) => names.push(path) }, [PARTS.manifest]).catch(() => undefined);
  if (names.length === 0) throw new InputError(`${file} is there and is no backup; choose another name`);
}

async function filesIn(folder: string, leftOut: ReadonlySet<string>): Promise<string[]> {
  const files: string[] = [];
  for (const entry of (await unlessMissing(readdir(folder, { withFileTypes: true }))) ?? []) {
    const path = join(folder, entry.name);
    if (!leftOut.has(path)) files.push(...(entry.isDirectory() ? await filesIn(path, leftOut) : [path]));
  }
  return files;
}

/** Restoring refuses a file with such a link, which could make it write anywhere. */
async function linksOutOf(folder: string, leftOut: ReadonlySet<string>): Promise<string[]> {
  const links: string[] = [];
  for (const path of await filesIn(folder, leftOut)) {
    const target = await readlink(path).catch(() => undefined);
    if (target === undefined) continue;
    if (isAbsolute(target) || join(relative(folder, dirname(path)), target).split(sep)[0] === '..')
      links.push(path);
  }
  return links;
}

async function stampOf(folder: string, leftOut: ReadonlySet<string>): Promise<string> {
  const stamps = (await filesIn(folder, leftOut)).map(
    async (path) => `${path} ${(await unlessMissing(lstat(path)))?.mtimeMs ?? ''}`,
  );
  return (await Promise.all(stamps)).join();
}

/** The host replaces a file whole or adds whole lines to it, and its temporary files may go at any moment. */
async function copyFolder(from: string, to: string, leftOut: ReadonlySet<string>): Promise<void> {
  await rm(to, { recursive: true, force: true });
  await mkdir(to, { mode: (await unlessMissing(lstat(from)))?.mode ?? 0o700 });
  for (const path of await filesIn(from, leftOut))
    await unlessMissing(
      cp(path, join(to, relative(from, path)), { preserveTimestamps: true, verbatimSymlinks: true }),
    );
}

async function copyDatabase(from: string, to: string): Promise<void> {
  if (!(await unlessMissing(lstat(from)))) return;
  const database = new Database(from);
  try {
    database.exec('PRAGMA busy_timeout = 5000');
    database.prepare('VACUUM INTO ?').run([to]);
  } catch (error) {
    throw new InputError(`${from} cannot be copied: ${faultOf(error).message}`);
  } finally {
    database.close();
  }
}
