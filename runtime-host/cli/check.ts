import type { Command } from 'commander';
import { countOf } from '../../shared/grammar/count-of.ts';
import { formatProblem, hasErrors, type Problem } from '../../shared/model/problem.ts';
import { dataFolderOf } from '../base/files/data-folder.ts';
import { dataOption } from './options.ts';
import { print } from './terminal.ts';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('check the model, and every screen and scenario against it')
    .argument('<dir>', "the project's folder")
    .option('--json', 'print the result as JSON')
    .addOption(dataOption())
    .action(async (folder: string, options: { json?: boolean; data?: string }) => {
      const { checkProject } = await import('../engineering/check-project.ts');
      const { problems, tags, screens } = await checkProject(folder, dataFolderOf(folder, options.data));
      const checked = `${countOf(tags, 'tag')} and ${countOf(screens, 'screen')}`;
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

function count(problems: readonly Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const parts = [
    errors > 0 && countOf(errors, 'error'),
    errors < problems.length && countOf(problems.length - errors, 'warning'),
  ];
  return `Found ${parts.filter(Boolean).join(' and ')}.`;
}
