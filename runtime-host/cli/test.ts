import { Option, type Command } from 'commander';
import { REPORTS } from '../engineering/scenarios/reports.ts';
import { print } from './terminal.ts';

export function addTestCommand(program: Command): void {
  program
    .command('test')
    .description('play the scenarios in tests/, with no device and no browser')
    .argument('<dir>', "the project's folder")
    .addOption(
      new Option('--format <name>', 'how to print the results').choices(Object.keys(REPORTS)).default('tap'),
    )
    .option('--only <text>', 'play only the scenarios whose file or name holds this')
    .action(async (folder: string, { format, only }: { format: keyof typeof REPORTS; only?: string }) => {
      const { testProject } = await import('../engineering/scenarios/test-project.ts');
      const outcomes = await testProject(folder, only);
      print(REPORTS[format](outcomes).join('\n'));
      if (outcomes.some(({ failure }) => failure)) process.exitCode = 1;
    });
}
