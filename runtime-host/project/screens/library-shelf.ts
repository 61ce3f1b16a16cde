import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkScreen } from '../../../shared/bindings/check-screen.ts';
import { libraryFile, type Libraries } from '../../../shared/bindings/symbols/libraries.ts';
import { BUILT_IN_PREFIX } from '../../../shared/bindings/symbols/symbol-copies.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { placeFinding } from '../../../shared/document/finding.ts';
import { openSvg } from '../../../shared/document/open-svg.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { LIBRARIES_FOLDER } from '../../base/files/installation.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';

function readBuiltIn(): [string, SvgDocument][] {
  return readdirSync(LIBRARIES_FOLDER)
    .filter((file) => file.endsWith('.svg'))
    .map((file) => [
      BUILT_IN_PREFIX + file.slice(0, -'.svg'.length),
      openSvg(readFileSync(join(LIBRARIES_FOLDER, file))).document,
    ]);
}

/** The built-in symbol libraries and a project's own. */
export class LibraryShelf {
  /** It is replaced whenever a file changes. */
  libraries: Libraries = new Map();
  problems: readonly Problem[] = [];
  /** Changes whenever a file does. */
  stamp: string | undefined;
  readonly #folder: ProjectFolder;
  readonly #builtIn = readBuiltIn();

  constructor(folder: ProjectFolder) {
    this.#folder = folder;
  }

  async refresh(): Promise<Libraries> {
    const names = await this.#folder.svgNames('symbols');
    const stamp = JSON.stringify([
      names,
      await Promise.all(names.map((name) => this.#folder.stamp(libraryFile(name)))),
    ]);
    if (stamp === this.stamp) return this.libraries;

    const libraries = new Map<string, SvgDocument | undefined>(this.#builtIn);
    const problems: Problem[] = [];
    for (const name of names) {
      const file = this.#folder.shown(libraryFile(name));
      try {
        const { document } = openSvg(await this.#folder.read(libraryFile(name)));
        libraries.set(name, document);
        // A symbol's paths mean something only where it is placed, so they are checked there.
        problems.push(
          ...checkScreen(document, undefined).map((finding) => placeFinding(finding, document, file)),
        );
      } catch (error) {
        if (!(error instanceof DocumentError)) throw error;
        libraries.set(name, undefined);
        problems.push(error.toProblem(file));
      }
    }
    [this.libraries, this.problems, this.stamp] = [libraries, problems, stamp];
    return libraries;
  }
}
