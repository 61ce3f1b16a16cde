import { copyFileSync, existsSync, linkSync, readdirSync, renameSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { problemInFile } from '../../../shared/model/problem.ts';
import { InputError } from '../input-error.ts';

const MARK = '.damaged-';

/** A file that no version of Mnemo can have written. */
export class DamagedFile extends InputError {
  readonly path: string;

  constructor(path: string) {
    super([problemInFile(path, 'the file is damaged; restore it from a backup')]);
    this.path = path;
  }
}

/** A file that has been set aside, and what its loss means to the user, as a sentence. */
export interface SetAside {
  readonly path: string;
  /** Absent where it has had to stay in place, or is gone. */
  readonly keptAs?: string;
  readonly consequence: string;
}

export type OnDamage = (damage: SetAside) => void;

/** Gives a damaged file another name, and returns that. Its companions are files whose names add an ending to its own. */
export function setAside(path: string, companions: readonly string[] = []): string {
  const keptAs = freeNameFor(path);
  for (const ending of [...companions, ''])
    if (existsSync(path + ending)) renameSync(path + ending, keptAs + ending);
  return keptAs;
}

/** As `setAside`, for a file that is about to be written anew and must not be missing meanwhile. */
export function copyAside(path: string): string {
  const keptAs = freeNameFor(path);
  try {
    // A second name takes no room on a full disk, and keeps the old bytes when the file is replaced.
    linkSync(path, keptAs);
  } catch {
    copyFileSync(path, keptAs);
  }
  return keptAs;
}

export function isSetAside(path: string): boolean {
  return basename(path).includes(MARK);
}

export function hasBeenSetAside(path: string): boolean {
  const names = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  return names.some((name) => name.startsWith(basename(path) + MARK));
}

/** Opens something that throws `DamagedFile`, and if it does, opens it again without that file. */
export function openDespiteDamage<Opened>(
  open: () => Opened,
  onDamage: OnDamage,
  consequence: string,
): Opened {
  try {
    return open();
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    onDamage({ path: error.path, keptAs: setAside(error.path), consequence });
    return open();
  }
}

function freeNameFor(path: string): string {
  const name = path + MARK + new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  let free = name;
  for (let count = 2; existsSync(free); count++) free = `${name}-${count}`;
  return free;
}
