import type { Command } from 'commander';
import { print } from './terminal.ts';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('make a project')
    .argument('<dir>', 'a new or empty folder')
    .option('--example <name>', 'start from an example, such as heat-substation')
    .action(async (folder: string, options: { example?: string }) => {
      const { createProject } = await import('../project/create-project.ts');
      await createProject(folder, options.example);
      print(`Made a project in ${folder}. Run it with:`, `  mnemo run ${folder}`);
    });

  program
    .command('schema')
    .description('print the JSON Schema of project.yaml, for text editors')
    .action(async () => print((await import('../project/editor-schema.ts')).schemaText()));
}
