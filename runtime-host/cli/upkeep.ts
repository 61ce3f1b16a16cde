import type { Command } from 'commander';
import { symbolsIn } from '../../shared/bindings/symbols/libraries.ts';
import { labelOf } from '../../shared/document/labels.ts';
import { formatProblem } from '../../shared/model/problem.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import { dataFolderOf } from '../base/files/data-folder.ts';
import { InputError } from '../base/input-error.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';
import { LibraryShelf } from '../project/screens/library-shelf.ts';
import { ScreenKeeper } from '../project/screens/screen-keeper.ts';
import { ScreenShelf } from '../project/screens/screen-shelf.ts';
import { ScreenStore } from '../project/screens/screen-store.ts';
import { dataOption } from './options.ts';
import { print } from './terminal.ts';

interface DataOptions {
  readonly data?: string;
}

/** The commands that do on request what a running host does by itself. */
export function addUpkeepCommands(program: Command): void {
  const symbols = program.command('symbols').description('work with symbol libraries');
  symbols
    .command('list')
    .description('list the symbols that a project can use')
    .argument('<dir>', "the project's folder")
    .action(listSymbols);
  symbols
    .command('sync')
    .description("renew the screens' copies of library symbols")
    .argument('<dir>', "the project's folder")
    .addOption(dataOption())
    .action((path: string, options: DataOptions) => takeIn(path, undefined, options, false));

  program
    .command('bindings')
    .description('work with lost bindings')
    .command('restore')
    .description('put back the bindings that edits have dropped, where their shapes are still there')
    .argument('<dir>', "the project's folder")
    .argument('[screen]', 'one screen (default: all)')
    .addOption(dataOption())
    .action((path: string, screen: string | undefined, options: DataOptions) =>
      takeIn(path, screen, options, true),
    );
}

async function listSymbols(path: string): Promise<void> {
  for (const [library, document] of await new LibraryShelf(await ProjectFolder.open(path)).refresh()) {
    for (const symbol of document ? symbolsIn(document.root) : []) {
      print(
        `${`${library}#${symbol.id ?? ''}`.padEnd(40)} ${labelOf(symbol) ?? symbol.child('title')?.ownText.trim() ?? ''}`.trimEnd(),
      );
    }
  }
}

async function takeIn(
  path: string,
  only: string | undefined,
  { data }: DataOptions,
  evenRemoved: boolean,
): Promise<void> {
  const folder = await ProjectFolder.open(path);
  const libraries = await new LibraryShelf(folder).refresh();
  const shelf = new ScreenShelf(folder, undefined);
  await shelf.refresh(libraries);
  if (only !== undefined && !shelf.get(only))
    throw new InputError(`there is no screen "${only}"${suggestName(only, shelf.names)}`);

  const lines: string[] = [];
  const keeper = new ScreenKeeper(new ScreenStore(folder, dataFolderOf(path, data)), (line) =>
    lines.push(line),
  );
  for (const name of only === undefined ? shelf.names : [only]) {
    const { screen, fault } = shelf.get(name) ?? {};
    if (screen) await keeper.takeIn(screen, libraries, evenRemoved);
    lines.push(
      ...[...(fault ? [fault] : []), ...(await keeper.store.lost.problems(name))].map(formatProblem),
    );
    if (fault) process.exitCode = 1;
  }
  print(...(lines.length > 0 ? lines : ['There was nothing to do.']));
}
