import type { DamageLog } from '../journal/damage-log.ts';
import type { Reporter } from '../reporter.ts';
import { ScreenKeeper } from '../screens/screen-keeper.ts';
import type { ScreenStore } from '../screens/screen-store.ts';
import type { Environment } from './environment.ts';
import type { LastGoodModel } from './last-good.ts';
import { LiveProject } from './live-project.ts';
import { ModelReader } from './model-reader.ts';
import { Project } from './project.ts';

/** Reads a project for a host to run. Throws `InputError` when neither its model nor the last good one can. */
export async function openProject(
  store: ScreenStore,
  lastGood: LastGoodModel,
  damage: DamageLog,
  { environment, reporter }: { environment: Environment; reporter: Reporter },
): Promise<LiveProject> {
  const keeper = new ScreenKeeper(store, (text) => reporter.notice(text));
  const project = new Project(store.folder, environment, { keeper, runsCode: true });
  await project.refresh();
  const copy = project.loaded ? undefined : await lastGood.open();
  if (copy) await project.fallBackOn(new ModelReader(copy, environment, true));
  return new LiveProject(project, reporter, damage, lastGood);
}
