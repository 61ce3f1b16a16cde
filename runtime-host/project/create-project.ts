import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { suggestName } from '../../shared/model/nearest-name.ts';
import { EXAMPLES_FOLDER } from '../base/files/installation.ts';
import { unlessMissing } from '../base/files/system-errors.ts';
import { InputError } from '../base/input-error.ts';
import { MODEL_FILE } from '../../shared/model/project-files.ts';
import { SCHEMA_FILE, SCHEMA_HINT, schemaText } from './editor-schema.ts';

const STARTER = 'starter';

/** Copies an example into a folder that holds nothing of the user's. */
export async function createProject(folder: string, example = STARTER): Promise<void> {
  const examples = await readdir(EXAMPLES_FOLDER);
  if (!examples.includes(example))
    throw new InputError(`unknown example "${example}"${suggestName(example, examples)}`);
  const present = (await unlessMissing(readdir(folder))) ?? [];
  if (present.some((entry) => !entry.startsWith('.')))
    throw new InputError(`${folder} is not empty; choose a new or empty folder`);

  await mkdir(folder, { recursive: true });
  await cp(join(EXAMPLES_FOLDER, example), folder, {
    recursive: true,
    filter: (path) => basename(path) !== '.mnemo',
  });
  if (!present.includes('.gitignore')) await writeFile(join(folder, '.gitignore'), '.mnemo/\n');
  await writeFile(join(folder, SCHEMA_FILE), `${schemaText()}\n`);
  const model = join(folder, MODEL_FILE);
  const text = await readFile(model, 'utf8');
  const name = `name: ${JSON.stringify(basename(resolve(folder)))}`;
  await writeFile(
    model,
    `${SCHEMA_HINT}\n${example === STARTER ? text.replace(/^name:.*$/m, () => name) : text}`,
  );
}
