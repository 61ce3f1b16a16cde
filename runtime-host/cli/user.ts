import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { nearestName } from '../../shared/model/nearest-name.ts';
import { BUILT_IN_ROLES } from '../../shared/model/roles.ts';
import { createDataFolder, dataFolderOf } from '../files/data-folder.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { dataOption } from './options.ts';
import { print, printError } from './terminal.ts';

export function addUserCommands(program: Command): void {
  program
    .command('user')
    .description("manage a project's users")
    .command('add')
    .description('add a user')
    .argument('<dir>', "the project's folder")
    .argument('<name>', 'the name to sign in with')
    .requiredOption('--role <role...>', `${BUILT_IN_ROLES.join(', ')}, or a role that the project names`)
    .requiredOption(
      '--password-stdin',
      'read the password from standard input, which keeps it out of the process list',
    )
    .addOption(dataOption())
    .action(async (folder: string, name: string, options: { role: string[]; data?: string }) => {
      await ProjectFolder.open(folder);
      const roles = options.role.flatMap((role) => role.split(',')).filter(Boolean);
      if (process.stdin.isTTY) printError('Type the password, then Enter and Ctrl+D:');
      const password = (await text(process.stdin)).replace(/\r?\n$/, '');
      const dataFolder = dataFolderOf(folder, options.data);
      await createDataFolder(dataFolder);
      const { Users } = await import('../access/users.ts');
      const { openJournal } = await import('../journal/open-journal.ts');
      const opened = await openJournal(dataFolder, printError);
      try {
        await new Users(dataFolder).add(name, roles, password);
        await opened.journal.record({
          kind: 'user',
          event: 'User added',
          comment: `${name}: ${roles.join(', ')}`,
        });
      } finally {
        await opened.close();
      }
      print(`Added ${name} as ${roles.join(', ')}.`);
      for (const role of roles) {
        const meant = nearestName(role, BUILT_IN_ROLES);
        if (meant && meant !== role)
          printError(`mnemo: warning: "${role}" is not a built-in role; did you mean "${meant}"?`);
      }
    });
}
