import { existsSync } from 'node:fs';
import { access, cp, lstat, mkdir, mkdtemp, readdir, readlink, rename, rm } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import Database from 'libsql';
import { create, list } from 'tar';
import { LOCK_FILE } from '../../base/files/folder-lock.ts';
import { VERSION } from '../../base/files/installation.ts';
import { unlessMissing } from '../../base/files/system-errors.ts';
import { InputError } from '../../base/input-error.ts';
import { faultOf } from '../../records/store/sqlite/database.ts';
import { COMPANIONS, STORE_FILES, type StorePart } from '../../records/store/store-files.ts';
import { manifestAt, PARTS } from './layout.ts';
import { isDamaged } from '../../records/store/sqlite/inspect.ts';
import { isSetAside } from '../../base/files/damaged-files.ts';

const MOST_TRIES = 5;

export interface BackupResult {
  /** The links that lead outside, and were left out. */
  readonly links: readonly string[];
  /** The databases that are damaged, and were copied byte for byte. */
  readonly damaged: readonly string[];
  /** Where the backup that this one has replaced is kept, since it may be the last sound one. */
  readonly earlier?: string;
}

/** Copies a project and its data as they are at one moment, while a host may be running on them. */
export async function backUp(folder: string, dataFolder: string, file: string): Promise<BackupResult> {
  const project = resolve(folder);
  const target = resolve(file);
  await checkTarget(target);
  const stage = await mkdtemp(join(dirname(target), '.mnemo-backup-'));
  const databases = Object.values(STORE_FILES);
  const leftOut = new Set([
    stage,
    target,
    dataFolder,
    ...['.git', '.mnemo'].map((name) => join(project, name)),
    ...[LOCK_FILE, ...databases.flatMap((name) => ['', ...COMPANIONS].map((ending) => name + ending))].map(
      (name) => join(dataFolder, name),
    ),
  ]);
  try {
    const links = [...(await linksOutOf(project, leftOut)), ...(await linksOutOf(dataFolder, leftOut))];
    for (const link of links) leftOut.add(link);
    const damaged = new Set<string>();
    // A rename changes the project's files and the archive together, so neither may be from before it and the other from after.
    for (let tries = 1, before = await stampOf(project, leftOut); ; tries++) {
      await copyFolder(project, join(stage, PARTS.project), leftOut);
      await copyFolder(dataFolder, join(stage, PARTS.data), leftOut);
      for (const [part, name] of Object.entries(STORE_FILES) as [StorePart, string][])
        if (!(await copyDatabase(part, join(dataFolder, name), join(stage, PARTS.data, name))))
          damaged.add(join(dataFolder, name));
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
    const earlier = await keepEarlier(target, dataFolder, damaged.size > 0);
    await rename(join(stage, 'packed'), target);
    return { links, damaged: [...damaged], earlier };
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

/** The first backup after any damage keeps the one before it. The host may have set the damaged file aside by then. */
async function keepEarlier(
  file: string,
  dataFolder: string,
  isDamaged: boolean,
): Promise<string | undefined> {
  const madeAt = (await unlessMissing(lstat(file)))?.mtimeMs;
  if (madeAt === undefined) return undefined;
  const setAside = (await filesIn(dataFolder, new Set())).filter(isSetAside);
  const times = await Promise.all(setAside.map(async (path) => (await lstat(path)).ctimeMs));
  let kept = `${file}.before-damage`;
  if (!times.some((time) => time > madeAt) && (!isDamaged || existsSync(kept))) return undefined;
  for (let count = 2; existsSync(kept); count++) kept = `${file}.before-damage-${count}`;
  await rename(file, kept);
  return kept;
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

/** Returns whether it is sound. A damaged one is copied as it is, for a host to save what it can after a restore. */
async function copyDatabase(part: StorePart, from: string, to: string): Promise<boolean> {
  if (!(await unlessMissing(lstat(from)))) return true;
  if (!isDamaged(part, from) && copySound(from, to)) return true;
  for (const ending of ['', '-wal']) await unlessMissing(cp(from + ending, to + ending));
  return false;
}

function copySound(from: string, to: string): boolean {
  const database = new Database(from);
  try {
    database.exec('PRAGMA busy_timeout = 5000');
    database.prepare('VACUUM INTO ?').run([to]);
    return true;
  } catch (error) {
    if (faultOf(error).lasting === 'damaged') return false;
    throw new InputError(`${from} cannot be copied: ${faultOf(error).message}`);
  } finally {
    database.close();
  }
}
