import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FACEPLATE_PREFIX } from '../../../shared/model/project-files.ts';
import { LIBRARIES_FOLDER } from '../../base/files/installation.ts';
import { openScreen, type Screen } from './screen.ts';

/** The built-in screens that library symbols open. */
export function readFaceplates(): Screen[] {
  const folder = join(LIBRARIES_FOLDER, 'faceplates');
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => file.endsWith('.svg'))
    .map((file) =>
      openScreen(FACEPLATE_PREFIX + file.slice(0, -'.svg'.length), readFileSync(join(folder, file))),
    );
}
