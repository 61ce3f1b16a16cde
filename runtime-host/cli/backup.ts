import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { access } from 'node:fs/promises';
import { MODEL_FILE } from '../../shared/model/project-files.ts';
import { dataFolderOf } from '../base/files/data-folder.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';
import { dataOption } from './options.ts';
import { print, printError } from './terminal.ts';

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('save a project and its data in one file, also while it runs')
    .argument('<dir>', "the project's folder")
    .argument('<file>', 'the backup to write, a .tar.gz')
    .addOption(dataOption())
    .action(async (folder: string, file: string, options: { data?: string }) => {
      const text = Buffer.from(
        (await (await ProjectFolder.open(folder)).readIfPresent(MODEL_FILE)) ?? [],
      ).toString();
      // A mistyped folder would give a backup without users or archive.
      if (options.data !== undefined) await access(options.data);
      const { backUp } = await import('../engineering/backup/back-up.ts');
      const { links, damaged, earlier } = await backUp(folder, dataFolderOf(folder, options.data), file);
      for (const link of links) print(`Left out ${link}, which is a link to outside its folder.`);
      for (const path of damaged)
        printError(
          `mnemo: warning: ${path} is damaged, and is in the backup as it is; restart the host, which saves what it can of it`,
        );
      if (earlier !== undefined)
        print(`A file has been damaged, so the earlier backup is kept as ${earlier}.`);
      const hasData = existsSync(dataFolderOf(folder, options.data));
      print(
        hasData
          ? `Saved ${folder} and its data in ${file}.`
          : `Saved ${folder} in ${file}. It has no data; if that is elsewhere, give --data.`,
      );
      if (await namesDatabase(text))
        print('What has been sent to PostgreSQL is not in it; save that with pg_dump.');
    });

  program
    .command('restore')
    .description('bring a backup back into a new folder')
    .argument('<file>', 'the backup')
    .argument('<dir>', 'a new or empty folder')
    .addOption(dataOption())
    .action(async (file: string, folder: string, options: { data?: string }) => {
      const { restore } = await import('../engineering/backup/restore.ts');
      print(
        `Restored ${folder} as it was at ${await restore(file, folder, dataFolderOf(folder, options.data))}.`,
      );
    });
}

/** A project that is broken, or lacks its variables, is backed up all the same. */
async function namesDatabase(projectText: string): Promise<boolean> {
  const { RUN_LENGTH } = await import('../project/yaml/split-yaml.ts');
  const { YamlText } = await import('../project/yaml/yaml-text.ts');
  // To parse a large model as one document takes minutes, so only a broken one is read that way.
  const text = new YamlText(projectText, { runLength: RUN_LENGTH });
  return Boolean(text.mistake ? text.document.getIn(['store', 'url']) : text.find(['store', 'url']));
}
