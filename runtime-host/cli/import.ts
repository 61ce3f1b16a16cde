import { basename } from 'node:path';
import type { Command } from 'commander';
import { DocumentError } from '../../shared/document/document-error.ts';
import { describeOmission, type ImportReport } from '../../shared/protocol/import-report.ts';
import { importScreen } from '../project/artwork/import-screen.ts';
import { picturesBeside } from '../project/artwork/linked-pictures.ts';
import { readArtwork, type Artwork } from '../project/artwork/read-artwork.ts';
import { dataFolderOf } from '../base/files/data-folder.ts';
import { InputError } from '../base/input-error.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { ProjectFolder, readLimited } from '../base/files/project-folder.ts';
import { LibraryShelf } from '../project/screens/library-shelf.ts';
import { lostFile } from '../project/screens/lost-files.ts';
import { ScreenStore } from '../project/screens/screen-store.ts';
import { dataOption } from './options.ts';
import { print } from './terminal.ts';

interface ImportOptions {
  readonly name?: string;
  readonly update?: boolean;
  readonly encoding?: string;
  readonly data?: string;
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('add a drawing to a project as a screen')
    .argument('<file>', 'an .svg or .svgz file')
    .argument('<dir>', "the project's folder")
    .option('--name <name>', "the screen's name (default: the file's)")
    .option('--update', "swap an existing screen's artwork, and keep its bindings")
    .option(
      '--encoding <name>',
      'the code page of a file that does not declare its own, such as windows-1251',
    )
    .addOption(dataOption())
    .action(async (file: string, path: string, options: ImportOptions) => {
      const folder = await ProjectFolder.open(path);
      const update = options.update ?? false;
      const report = await importScreen(
        new ScreenStore(folder, dataFolderOf(path, options.data)),
        await open(file, options.encoding),
        {
          name: (options.name ?? basename(file)).replace(/\.svgz?$|\.svg\.gz$/i, ''),
          update,
          findPicture: picturesBeside(file, folder),
          libraries: await new LibraryShelf(folder).refresh(),
        },
      );
      print(
        `${update ? 'Updated' : 'Imported'} the screen "${report.screen}": ${folder.shown(screenFile(report.screen))}`,
        ...reportLines(report, folder),
      );
    });
}

async function open(file: string, encoding: string | undefined): Promise<Artwork> {
  try {
    return readArtwork(await readLimited(file), encoding);
  } catch (error) {
    throw error instanceof DocumentError ? new InputError([error.toProblem(file)]) : error;
  }
}

function reportLines(report: ImportReport, folder: ProjectFolder): string[] {
  const sections: [string, readonly string[]][] = [
    ['Changed:', report.changes],
    ['Not shown or run:', report.omissions.map(describeOmission)],
    ['Notes:', report.notes],
    ['Bindings kept:', report.restored],
    [`Bindings that could not be placed, kept in ${folder.shown(lostFile(report.screen))}:`, report.unplaced],
  ];
  return sections.flatMap(([title, lines]) =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [],
  );
}
