import { basename } from 'node:path';
import type { Command } from 'commander';
import { DocumentError } from '../../shared/document/document-error.ts';
import { openSvg } from '../../shared/document/open-svg.ts';
import { isSafeName } from '../files/confine.ts';
import { InputError } from '../input-error.ts';
import { ProjectFolder, readLimited, screenFile } from '../project/project-folder.ts';
import { print } from './terminal.ts';

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('add a drawing to a project as a screen')
    .argument('<file>', 'an SVG file')
    .argument('<dir>', "the project's folder")
    .option('--name <name>', "the screen's name (default: the file's)")
    .action(async (file: string, path: string, options: { name?: string }) => {
      const folder = await ProjectFolder.open(path);
      const name = options.name ?? basename(file).replace(/\.svg$/i, '');
      if (!isSafeName(name))
        throw new InputError(`"${name}" cannot be a screen's name; choose another with --name`);
      if (await folder.stamp(screenFile(name))) throw new InputError(`there is already a screen "${name}"`);
      try {
        const bytes = await readLimited(file);
        openSvg(bytes);
        await folder.write(screenFile(name), bytes);
      } catch (error) {
        throw error instanceof DocumentError ? new InputError([error.toProblem(file)]) : error;
      }
      print(`Imported ${file} as the screen "${name}".`);
    });
}
