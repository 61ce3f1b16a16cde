import type { Command } from 'commander';
import { formatProblem, hasErrors, type Problem } from '../../shared/model/problem.ts';
import { InputError } from '../input-error.ts';
import { Project } from '../project/project.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { plural, print } from './terminal.ts';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('check the model, and every screen against it')
    .argument('<dir>', "the project's folder")
    .option('--json', 'print the result as JSON')
    .action(async (folder: string, options: { json?: boolean }) => {
      const { problems, checked } = await check(folder);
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

async function check(folder: string): Promise<{ problems: readonly Problem[]; checked: string }> {
  try {
    const project = new Project(await ProjectFolder.open(folder), process.env);
    await project.refresh();
    const tags = [...(project.loaded?.model.tags.values() ?? [])].filter((tag) => tag.source).length;
    return {
      problems: project.problems,
      checked: `${plural(tags, 'tag')} and ${plural(project.shelf.names.length, 'screen')}`,
    };
  } catch (error) {
    if (error instanceof InputError && error.problems.length > 0)
      return { problems: error.problems, checked: '' };
    throw error;
  }
}

function count(problems: readonly Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const parts = [
    errors > 0 && plural(errors, 'error'),
    errors < problems.length && plural(problems.length - errors, 'warning'),
  ];
  return `Found ${parts.filter(Boolean).join(' and ')}.`;
}
