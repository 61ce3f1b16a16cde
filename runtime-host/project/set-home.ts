import { MODEL_FILE } from '../../shared/model/project-files.ts';
import { asLiteral } from '../../shared/model/variables.ts';
import type { ProjectFolder } from '../base/files/project-folder.ts';
import { ModelCache } from './model-cache.ts';

/** Sets or removes `home`, and leaves every other line of the file as it is. */
export async function setHome(
  folder: ProjectFolder,
  screen: string | undefined,
  cache = new ModelCache(),
): Promise<void> {
  const file = cache.open(MODEL_FILE, await folder.read(MODEL_FILE));
  await folder.write(MODEL_FILE, file.edited([{ at: ['home'], value: screen && asLiteral(screen) }]));
}
