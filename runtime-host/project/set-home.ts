import { MODEL_FILE } from '../../shared/model/project-files.ts';
import { asLiteral } from '../../shared/model/variables.ts';
import type { ProjectFolder } from '../base/files/project-folder.ts';
import { YamlFile } from './yaml/yaml-file.ts';

/** Sets or removes `home`, and leaves every other line of the file as it is. */
export async function setHome(folder: ProjectFolder, screen: string | undefined): Promise<void> {
  const file = new YamlFile(MODEL_FILE, await folder.read(MODEL_FILE));
  await folder.write(MODEL_FILE, file.edited([{ at: ['home'], value: screen && asLiteral(screen) }]));
}
