import { access, chmod, cp, mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { extract } from 'tar';
import { isSystemError, plainCause, unlessMissing } from '../../base/files/system-errors.ts';
import { InputError } from '../../base/input-error.ts';
import { manifestAt, PARTS } from './layout.ts';

/** It overwrites nothing, and writes nothing until the whole file has been read. Resolves to when the backup was made. */
export async function restore(file: string, folder: string, dataFolder: string): Promise<string> {
  await access(file);
  for (const each of [folder, dataFolder])
    if ((await unlessMissing(readdir(each)))?.length)
      throw new InputError(`${each} is not empty; restore into a new folder, or move this one away`);
  await mkdir(dirname(resolve(folder)), { recursive: true });
  const stage = await mkdtemp(join(dirname(resolve(folder)), '.mnemo-restore-'));
  try {
    unpack(file, stage);
    const manifest = manifestAt(join(stage, PARTS.manifest)).read();
    if (!manifest) throw new InputError(`${file} is not a backup that "mnemo backup" has made`);
    const options = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true };
    await cp(join(stage, PARTS.project), folder, options);
    await cp(join(stage, PARTS.data), dataFolder, options);
    await chmod(dataFolder, 0o700);
    return manifest.time;
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

/** At once, since otherwise the library goes on writing after it has failed. */
function unpack(file: string, folder: string): void {
  try {
    extract({ file, cwd: folder, sync: true, strict: true, preserveOwner: false });
  } catch (error) {
    throw isSystemError(error)
      ? error
      : new InputError(`${file} is damaged, or is no backup: ${plainCause(error)}`);
  }
}
