import {
  describeLost,
  printLostBindings,
  readLostBindings,
  type LostBinding,
} from '../../../shared/bindings/recovery/lost-bindings.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { decodeText } from '../../../shared/document/encoding.ts';
import { problemInFile, type Problem } from '../../../shared/model/problem.ts';
import { InputError } from '../../base/input-error.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';

export function lostFile(screen: string): string {
  return `screens/${screen}.lost-bindings.xml`;
}

/** Lost markup lies beside its screen, where git sees it and where the next save from an editor cannot overwrite it. */
export class LostFiles {
  readonly #folder: ProjectFolder;

  constructor(folder: ProjectFolder) {
    this.#folder = folder;
  }

  /** Throws `InputError` for a damaged file, which so is never overwritten. */
  async read(screen: string): Promise<LostBinding[]> {
    try {
      const bytes = await this.#folder.readIfPresent(lostFile(screen));
      return bytes ? readLostBindings(decodeText(bytes).text) : [];
    } catch (error) {
      throw error instanceof DocumentError
        ? new InputError([error.toProblem(this.#folder.shown(lostFile(screen)))])
        : error;
    }
  }

  async write(screen: string, bindings: readonly LostBinding[]): Promise<void> {
    if (bindings.length > 0) await this.#folder.write(lostFile(screen), printLostBindings(bindings));
    else await this.#folder.remove(lostFile(screen));
  }

  async problems(screen: string): Promise<readonly Problem[]> {
    try {
      return (await this.read(screen)).map((lost) => {
        const advice =
          lost.reason === 'removed'
            ? '"mnemo bindings restore" puts it back'
            : 'give a shape that id or label to get it back';
        return problemInFile(
          this.#folder.shown(lostFile(screen)),
          `lost from ${describeLost(lost)}; ${advice}, or delete it here`,
          'warning',
        );
      });
    } catch (error) {
      if (error instanceof InputError) return error.problems;
      throw error;
    }
  }
}
