import type { Command } from 'commander';
import { Certificates } from '../base/certificates.ts';
import { dataFolderOf } from '../base/files/data-folder.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';
import { dataOption } from './options.ts';
import { print } from './terminal.ts';

async function open(folder: string, { data }: { data?: string }): Promise<Certificates> {
  await ProjectFolder.open(folder);
  return new Certificates(dataFolderOf(folder, data));
}

export function addCertificateCommands(program: Command): void {
  const certificates = program
    .command('certificates')
    .description('say which OPC UA servers and clients are trusted');
  const add = (name: string, description: string): Command =>
    certificates
      .command(name)
      .description(description)
      .argument('<dir>', "the project's folder")
      .addOption(dataOption());

  add('list', 'list those that wait, those that are trusted, and our own').action(
    async (folder: string, options: object) => {
      const all = await (await open(folder, options)).list();
      print(
        all
          .map(
            ({ status, fingerprint, subject, validTo }) =>
              `${status.padEnd(7)}  ${fingerprint}  ${subject}, until ${validTo.slice(0, 10)}`,
          )
          .join('\n') || 'There are no certificates yet.',
      );
    },
  );
  for (const [name, description, done] of [
    ['trust', 'trust one that waits', 'It is trusted now.'],
    ['forget', 'remove one, so that it is refused from its next connection on', 'It is forgotten.'],
  ] as const) {
    add(name, description)
      .argument('<fingerprint>', 'or its first 8 digits')
      .action(async (folder: string, fingerprint: string, options: object) => {
        await (await open(folder, options))[name](fingerprint);
        print(done);
      });
  }
}
