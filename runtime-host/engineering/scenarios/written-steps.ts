import { valueAt, type KeyPath } from '../../../shared/model/key-path.ts';
import { InputError } from '../../base/input-error.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';
import { YamlFile } from '../../project/yaml/yaml-file.ts';
import { scenarioFileNames } from './scenario-files.ts';

/** Where a step can name a screen. */
export const SCREEN_KEYS: readonly KeyPath[] = [['open'], ['open', 'screen'], ['expect-screen']];

/** Each step of a scenario file, with its key. */
export function stepsIn({ data }: YamlFile): [at: PropertyKey[], step: unknown][] {
  const listAt = (...at: PropertyKey[]): unknown[] => [valueAt(data, at) ?? []].flat();
  return listAt('scenarios').flatMap((_scenario, index) =>
    listAt('scenarios', index, 'steps').map((step, number): [PropertyKey[], unknown] => [
      ['scenarios', index, 'steps', number],
      step,
    ]),
  );
}

/** The keys, among these of each step, that hold a name. */
export function keysNaming(file: YamlFile, keys: readonly KeyPath[], name: string): KeyPath[] {
  return stepsIn(file).flatMap(([at, step]) =>
    keys.filter((key) => valueAt(step, key) === name).map((key) => [...at, ...key]),
  );
}

/** A file that cannot be read is left as it is, and is reported anyway. */
export async function renameScreenInScenarios(
  folder: ProjectFolder,
  from: string,
  to: string,
): Promise<void> {
  for (const name of await scenarioFileNames(folder)) {
    try {
      const file = new YamlFile(name, await folder.read(name));
      const edits = keysNaming(file, SCREEN_KEYS, from).map((at) => ({ at, value: to }));
      if (edits.length > 0) await folder.write(name, file.edited(edits));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}
