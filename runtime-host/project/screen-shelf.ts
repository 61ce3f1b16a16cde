import { DocumentError } from '../../shared/document/document-error.ts';
import type { Catalogue } from '../../shared/model/catalogue.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { screenFile, type ProjectFolder } from './project-folder.ts';
import { openScreen, problemsOfScreen, type Screen } from './screen.ts';

interface Entry {
  readonly stamp: string | undefined;
  /** The last version that could be opened. */
  readonly screen?: Screen;
  /** Why the file as it now stands cannot be. */
  readonly fault?: Problem;
  checked?: { readonly catalogue: Catalogue | undefined; readonly problems: readonly Problem[] };
}

/** A project's screens. A file that breaks leaves its last good version on the shelf. */
export class ScreenShelf {
  readonly #folder: ProjectFolder;
  #entries = new Map<string, Entry>();

  constructor(folder: ProjectFolder) {
    this.#folder = folder;
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  get screens(): Screen[] {
    return [...this.#entries.values()].flatMap(({ screen }) => screen ?? []);
  }

  get(name: string): Pick<Entry, 'screen' | 'fault'> | undefined {
    return this.#entries.get(name);
  }

  /** Reads the files that have changed. */
  async refresh(): Promise<void> {
    const entries = new Map<string, Entry>();
    for (const name of await this.#folder.svgNames('screens')) {
      const stamp = await this.#folder.stamp(screenFile(name));
      if (stamp === undefined) continue;
      const known = this.#entries.get(name);
      entries.set(name, known?.stamp === stamp ? known : await this.#read(name, stamp, known));
    }
    this.#entries = entries;
  }

  problems(catalogue: Catalogue | undefined): Problem[] {
    return [...this.#entries].flatMap(([name, entry]) => {
      if (entry.fault || !entry.screen) return entry.fault ?? [];
      if (!entry.checked || entry.checked.catalogue !== catalogue) {
        entry.checked = {
          catalogue,
          problems: problemsOfScreen(entry.screen, catalogue, this.#folder.shown(screenFile(name))),
        };
      }
      return entry.checked.problems;
    });
  }

  async #read(name: string, stamp: string, known: Entry | undefined): Promise<Entry> {
    try {
      return { stamp, screen: openScreen(name, await this.#folder.read(screenFile(name))) };
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      return { stamp, screen: known?.screen, fault: error.toProblem(this.#folder.shown(screenFile(name))) };
    }
  }
}
