import { InvalidArgumentError, type Command } from 'commander';
import { DocumentError } from '../../shared/document/document-error.ts';
import { countOf } from '../../shared/grammar/count-of.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import type { TagListOptions } from '../../shared/protocol/workbench.ts';
import { COLUMN_NAMES } from '../../shared/tag-lists/columns.ts';
import { dataFolderOf } from '../base/files/data-folder.ts';
import { writeWhole } from '../base/files/write-whole.ts';
import { InputError } from '../base/input-error.ts';
import { ProjectFolder, readLimited } from '../base/files/project-folder.ts';
import { ScreenStore } from '../project/screens/screen-store.ts';
import { Committer } from '../engineering/workbench/committer.ts';
import type { Workbench } from '../engineering/workbench/workbench.ts';
import { dataOption } from './options.ts';
import { print, printError } from './terminal.ts';

type Columns = TagListOptions['columns'];

interface ImportOptions extends TagListOptions {
  readonly column?: Columns;
  readonly dryRun?: boolean;
  readonly data?: string;
}

function addColumn(text: string, earlier: Columns): Columns {
  const [, name = text, heading] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  const field = COLUMN_NAMES.find((each) => each === name);
  if (!field) throw new InvalidArgumentError(`There is no field "${name}"${suggestName(name, COLUMN_NAMES)}`);
  if (heading === undefined) throw new InvalidArgumentError('Write FIELD=HEADING, as in path=Symbol.');
  return { ...earlier, [field]: heading === '' ? null : heading };
}

async function openWorkbench(folder: ProjectFolder): Promise<Workbench> {
  return new (await import('../engineering/workbench/workbench.ts')).Workbench(folder, process.env);
}

export function addTagsCommands(program: Command): void {
  const tags = program.command('tags').description('import and export tag lists');
  tags
    .command('import')
    .description('add the tags of a list to the model, and update those that it has')
    .argument('<file>', 'a CSV or .xlsx file')
    .argument('<dir>', "the project's folder")
    .option('--connection <name>', 'the connection of the rows that name none')
    .option('--under <path>', 'the folder to put the tags in')
    .option(
      '--column <field=heading>',
      "a field's column, by its heading or its letter; with neither, it is left out",
      addColumn,
    )
    .option('--no-header', 'the first row is a tag too')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--encoding <name>', 'the code page, such as windows-1251')
    .option('--dry-run', 'say what would change, and change nothing')
    .addOption(dataOption())
    .action(importList);

  tags
    .command('export')
    .description("print the model's tags as CSV")
    .argument('<dir>', "the project's folder")
    .option('--output <file>', 'write a file instead: a workbook if its name ends in .xlsx')
    .action(async (path: string, { output }: { output?: string }) => {
      const workbench = await openWorkbench(await ProjectFolder.open(path));
      const list = await workbench.exportTags(/\.xlsx$/i.test(output ?? '') ? 'xlsx' : 'csv');
      if (output !== undefined) await writeWhole(output, list);
      else if (process.stdout.isTTY) print(Buffer.from(list).toString().trimEnd());
      else process.stdout.write(list);
    });
}

async function importList(
  file: string,
  path: string,
  { column, dryRun, data, ...options }: ImportOptions,
): Promise<void> {
  const folder = await ProjectFolder.open(path);
  const bytes = await readLimited(file).catch((error: unknown) => {
    throw error instanceof DocumentError ? new InputError([error.toProblem(file)]) : error;
  });
  const { report, plan } = await (
    await openWorkbench(folder)
  ).importTags(file, bytes, { ...options, columns: column });
  if (!plan) {
    printError(
      `${new InputError(report.problems).message}\nNothing was imported. "mnemo tags import --help" lists what can be chosen.`,
    );
    process.exitCode = 1;
    return;
  }
  const dataFolder = dataFolderOf(path, data);
  if (!dryRun) await new Committer(new ScreenStore(folder, dataFolder), dataFolder).commit(plan);
  const { counts, columns, warnings } = report;
  if (warnings.length > 0) printError(new InputError(warnings).message);
  const unused = columns
    .filter(({ field, sample }) => !field && sample !== '')
    .map(({ heading }) => `"${heading}"`);
  print(
    `${dryRun ? 'Would add' : 'Added'} ${countOf(counts.new, 'tag')}, ${dryRun ? 'change' : 'changed'} ${counts.changed}, and ${dryRun ? 'leave' : 'left'} ${counts.same} unchanged.`,
    ...(unused.length > 0 ? [`Columns that were not read: ${unused.join(', ')}.`] : []),
  );
}
