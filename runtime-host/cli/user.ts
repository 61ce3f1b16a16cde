import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { nearestName } from '../../shared/model/nearest-name.ts';
import { BUILT_IN_ROLES } from '../../shared/model/roles.ts';
import type { Users } from '../serve/access/users.ts';
import { createDataFolder, dataFolderOf } from '../base/files/data-folder.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';
import { dataOption } from './options.ts';
import { print, printError } from './terminal.ts';

const ROLE = ['--role <role...>', `${BUILT_IN_ROLES.join(', ')}, or a role that the project names`] as const;
const PASSWORD = [
  '--password-stdin',
  'read the password from standard input, which keeps it out of the process list',
] as const;

interface UserOptions {
  readonly role?: string[];
  readonly passwordStdin?: boolean;
  readonly data?: string;
}

export function addUserCommands(program: Command): void {
  const user = program.command('user').description("manage a project's users");
  const command = (name: string, about: string): Command =>
    user
      .command(name)
      .description(about)
      .argument('<dir>', "the project's folder")
      .argument('<name>', 'the name to sign in with')
      .addOption(dataOption());

  command('add', 'add a user')
    .requiredOption(...ROLE)
    .requiredOption(...PASSWORD)
    .action(async (folder: string, name: string, options: UserOptions) => {
      const { roles = [], password = '' } = await readNews(folder, options);
      await change(folder, options, (users) => users.add(name, roles, password), [
        ['User added', `${name}: ${roles.join(', ')}`],
      ]);
      print(`Added ${name} as ${roles.join(', ')}.`);
    });

  command('set', "change a user's roles or password")
    .option(...ROLE)
    .option(...PASSWORD)
    .action(async (folder: string, name: string, options: UserOptions, self: Command) => {
      if (!options.role && !options.passwordStdin) self.error('error: give --role, --password-stdin or both');
      const news = await readNews(folder, options);
      await change(folder, options, (users) => users.update(name, news), [
        ...(news.roles ? [['Roles changed', `${name}: ${news.roles.join(', ')}`] as const] : []),
        ...(news.password === undefined ? [] : [['Password changed', name] as const]),
      ]);
      print(`Changed ${name}.`);
    });

  command('remove', 'remove a user').action(async (folder: string, name: string, options: UserOptions) => {
    await ProjectFolder.open(folder);
    await change(folder, options, (users) => users.remove(name), [['User removed', name]]);
    print(`Removed ${name}.`);
  });
}

async function readNews(
  folder: string,
  { role, passwordStdin }: UserOptions,
): Promise<{ roles?: string[]; password?: string }> {
  await ProjectFolder.open(folder);
  const roles = role?.flatMap((each) => each.split(',')).filter(Boolean);
  for (const each of roles ?? []) {
    const meant = nearestName(each, BUILT_IN_ROLES);
    if (meant && meant !== each)
      printError(
        `mnemo: warning: "${each}" is not a built-in role; did you mean "${meant}"? "mnemo user set" changes it`,
      );
  }
  if (!passwordStdin) return { roles };
  if (process.stdin.isTTY) printError('Type the password, then Enter and Ctrl+D:');
  return { roles, password: (await text(process.stdin)).replace(/\r?\n$/, '') };
}

async function change(
  folder: string,
  { data }: UserOptions,
  edit: (users: Users) => Promise<void>,
  records: readonly (readonly [event: string, comment: string])[],
): Promise<void> {
  const dataFolder = dataFolderOf(folder, data);
  await createDataFolder(dataFolder);
  const [access, { openJournal }] = await Promise.all([
    import('../serve/access/users.ts'),
    import('../records/journal/open-journal.ts'),
  ]);
  const opened = await openJournal(dataFolder, printError);
  try {
    await edit(new access.Users(dataFolder));
    for (const [event, comment] of records) await opened.journal.record({ kind: 'user', event, comment });
  } finally {
    await opened.close();
  }
}
