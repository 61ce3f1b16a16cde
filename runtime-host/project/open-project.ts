import { join } from 'node:path';
import type { OnDamage } from '../base/files/damaged-files.ts';
import { digestOf } from '../base/files/digest.ts';
import { writeWhole } from '../base/files/write-whole.ts';
import { isCutShort } from './cut-short.ts';
import type { Environment } from './environment.ts';
import type { LastGoodModel } from './last-good.ts';
import { LiveProject, type ProjectHost } from './live-project.ts';
import { ModelReader, type ReaderOptions } from './model-reader.ts';
import { Project } from './project.ts';
import { ScreenKeeper } from './screens/screen-keeper.ts';
import type { ScreenStore } from './screens/screen-store.ts';

/** Reads a project for a host to run. Throws `InputError` when neither its model nor the last good one can. */
export async function openProject(
  store: ScreenStore,
  dataFolder: string,
  lastGood: LastGoodModel,
  host: ProjectHost & { readonly onDamage: OnDamage },
  options: Pick<ReaderOptions, 'loadCode'> & { readonly environment: Environment },
): Promise<LiveProject> {
  const { environment, loadCode } = options;
  const keeper = new ScreenKeeper(store, (text) => host.notice(text));
  const project = new Project(store.folder, environment, { keeper, loadCode });
  project.runningFiles = await lastGood.files();
  await project.refresh();
  // Nobody has watched the files since the last run, so the end of one may be lost. Its copy is about to be replaced.
  for (const [file, now] of project.loaded?.files ?? []) {
    const before = project.runningFiles.get(file);
    if (!before || !isCutShort(now, before)) continue;
    const keptAs = `${file.replaceAll('/', '-')}.before-${digestOf(before)}`;
    await writeWhole(join(dataFolder, keptAs), before, 0o600).catch(() => undefined);
    const consequence = `It has lost its last lines since the host last ran. If nobody removed them, the whole file is ${keptAs} in the data folder.`;
    host.onDamage({ path: file, consequence });
  }
  const copy = project.loaded ? undefined : await lastGood.open();
  if (copy) await project.fallBackOn(new ModelReader(copy, environment, { loadCode }));
  return new LiveProject(project, host, lastGood);
}
