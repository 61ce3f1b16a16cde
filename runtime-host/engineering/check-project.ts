import { describeLost } from '../../shared/bindings/recovery/lost-bindings.ts';
import { type Problem, problemInFile, tidyProblems } from '../../shared/model/problem.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { TemplateFilter } from '../../shared/model/templates/template-filter.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';
import { readKeyPair } from '../base/https.ts';
import { InputError } from '../base/input-error.ts';
import { Project } from '../project/project.ts';
import { ScreenKeeper } from '../project/screens/screen-keeper.ts';
import { ScreenStore } from '../project/screens/screen-store.ts';
import { readScenarios } from './scenarios/scenario-files.ts';

/** Checks a project, and writes nothing. */
export async function checkProject(
  folder: string,
  dataFolder: string,
): Promise<{ problems: readonly Problem[]; tags: number; screens: number }> {
  try {
    const project = new Project(await ProjectFolder.open(folder), process.env);
    await project.refresh();
    const hasValue = new TemplateFilter(({ source }) => source !== undefined && source !== 'service');
    const tags = project.loaded ? hasValue.count(project.loaded.root) : 0;
    return {
      problems: tidyProblems([
        ...project.problems,
        ...(await readScenarios(project)).problems,
        ...(await httpsProblems(project)),
        ...(await unnoticedLosses(project, dataFolder)),
      ]),
      tags,
      screens: project.shelf.names.length,
    };
  } catch (error) {
    if (error instanceof InputError && error.problems.length > 0)
      return { problems: error.problems, tags: 0, screens: 0 };
    throw error;
  }
}

/** Only warnings, since the files are often on the plant's machine alone. */
async function httpsProblems({ loaded, folder }: Project): Promise<Problem[]> {
  const files = loaded?.definition.serve?.https;
  const fault = files && (await readKeyPair(folder.path, files)).fault;
  return loaded && fault ? [loaded.source.place({ ...fault, severity: 'warning' })] : [];
}

/** What edits have dropped while no host was there to see it. */
async function unnoticedLosses({ folder, shelf }: Project, dataFolder: string): Promise<Problem[]> {
  const keeper = new ScreenKeeper(new ScreenStore(folder, dataFolder), () => undefined);
  const each = shelf.screens.map(async (screen) => {
    const { restored, lost } = await keeper.recover(screen);
    const warn = (message: string): Problem =>
      problemInFile(folder.shown(screenFile(screen.name)), message, 'warning');
    return [
      ...restored.map((binding) =>
        warn(
          `an edit dropped bindings; "mnemo bindings restore", or a running host, puts them back: ${binding}`,
        ),
      ),
      ...lost.map((binding) =>
        warn(`lost from ${describeLost(binding)}; "mnemo bindings restore" recovers what it can`),
      ),
    ];
  });
  return (await Promise.all(each)).flat();
}
