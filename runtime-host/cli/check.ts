import type { Command } from 'commander';
import {
  formatProblem,
  hasErrors,
  problemInFile,
  tidyProblems,
  type Problem,
} from '../../shared/model/problem.ts';
import { describeLost } from '../../shared/bindings/recovery/lost-bindings.ts';
import { dataFolderOf } from '../files/data-folder.ts';
import { InputError } from '../input-error.ts';
import { Project } from '../project/project.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { ScreenKeeper } from '../screens/screen-keeper.ts';
import { ScreenStore } from '../screens/screen-store.ts';
import { dataOption } from './options.ts';
import { plural, print } from './terminal.ts';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('check the model, and every screen against it')
    .argument('<dir>', "the project's folder")
    .option('--json', 'print the result as JSON')
    .addOption(dataOption())
    .action(async (folder: string, options: { json?: boolean; data?: string }) => {
      const { problems, checked } = await check(folder, dataFolderOf(folder, options.data));
      const ok = !hasErrors(problems);
      if (options.json) print(JSON.stringify({ ok, problems }, null, 2));
      else
        print(
          ...problems.map(formatProblem),
          problems.length === 0 ? `No problems in ${checked}.` : count(problems),
        );
      if (!ok) process.exitCode = 1;
    });
}

async function check(
  folder: string,
  dataFolder: string,
): Promise<{ problems: readonly Problem[]; checked: string }> {
  try {
    const project = new Project(await ProjectFolder.open(folder), process.env);
    await project.refresh();
    const tags = [...(project.loaded?.model.tags.values() ?? [])].filter((tag) => tag.source).length;
    return {
      problems: tidyProblems([...project.problems, ...(await unnoticedLosses(project, dataFolder))]),
      checked: `${plural(tags, 'tag')} and ${plural(project.shelf.names.length, 'screen')}`,
    };
  } catch (error) {
    if (error instanceof InputError && error.problems.length > 0)
      return { problems: error.problems, checked: '' };
    throw error;
  }
}

/** What edits have dropped while no host was there to see it. */
async function unnoticedLosses({ folder, shelf }: Project, dataFolder: string): Promise<Problem[]> {
  const keeper = new ScreenKeeper(new ScreenStore(folder, dataFolder), print);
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

function count(problems: readonly Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const parts = [
    errors > 0 && plural(errors, 'error'),
    errors < problems.length && plural(problems.length - errors, 'warning'),
  ];
  return `Found ${parts.filter(Boolean).join(' and ')}.`;
}
