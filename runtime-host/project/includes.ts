import { posix } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import type { KeyFault } from '../../shared/model/key-path.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import { MODEL_FILE } from '../../shared/model/project-files.ts';
import { typeLibraryFiles } from '../base/files/type-libraries.ts';
import type { ProjectFolder } from '../base/files/project-folder.ts';

export interface Includes {
  /** Paths in the project, in the order of the patterns and then of their names. */
  readonly own: readonly string[];
  /** Absolute paths. */
  readonly builtIn: readonly string[];
  readonly faults: readonly KeyFault[];
}

/** The files that the patterns of `include` name now. */
export async function findIncludes(folder: ProjectFolder, patterns: readonly string[]): Promise<Includes> {
  const own = new Set<string>();
  const builtIn = new Set<string>();
  const faults = new Array<KeyFault>();
  for (const [index, written] of patterns.entries()) {
    const report = (message: string, severity?: KeyFault['severity']): number =>
      faults.push({ at: ['include', index], offset: 0, message, severity });
    const pattern = posix.normalize(written.replaceAll('\\', '/'));
    if (written.startsWith('mnemo:')) {
      const libraries = typeLibraryFiles();
      const file = libraries.get(written);
      if (file) builtIn.add(file);
      else report(`there is no built-in library "${written}"${suggestName(written, libraries.keys())}`);
    } else if (/^\/|^[a-z]:|(^|[/{,(|])\.\.($|[/},)|])/i.test(pattern)) {
      report(`"${written}" leads outside the project; copy the files in`);
    } else if (await folder.stamp(pattern)) {
      own.add(pattern);
    } else if (isDynamicPattern(pattern)) {
      const files = await glob(pattern, {
        cwd: folder.path,
        expandDirectories: false,
        ignore: ['**/[~#]*', '**/*~'],
      });
      for (const file of files.sort()) own.add(file);
      if (files.length === 0) report(`no file matches "${written}"`, 'warning');
    } else {
      report(`there is no file "${written}"; to include a folder, write "folder/*.yaml"`);
    }
  }
  own.delete(MODEL_FILE);
  return { own: [...own], builtIn: [...builtIn], faults };
}
