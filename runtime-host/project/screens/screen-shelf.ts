import { checkScreen } from '../../../shared/bindings/check-screen.ts';
import type { Libraries } from '../../../shared/bindings/symbols/libraries.ts';
import { SymbolSync } from '../../../shared/bindings/symbols/sync-symbols.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { placeFinding, type Finding } from '../../../shared/document/finding.ts';
import { linkedPictures } from '../../../shared/document/images.ts';
import type { Catalogue } from '../../../shared/model/catalogue.ts';
import { problemInFile, type Problem } from '../../../shared/model/problem.ts';
import { isInProject } from '../artwork/linked-pictures.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { screenFile } from '../../../shared/model/project-files.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';
import { LostFiles } from './lost-files.ts';
import { openScreen, type Screen } from './screen.ts';
import type { ScreenKeeper } from './screen-keeper.ts';
import type { Directory } from '../../../shared/navigation/screen-facts.ts';
import { readFaceplates } from './faceplates.ts';

interface Entry {
  readonly stamp: string;
  readonly libraries: Libraries;
  /** The last version that could be opened. */
  readonly screen?: Screen;
  /** Why the file as it now stands cannot be. */
  readonly fault?: Problem;
  /** Why it could not be taken in, though it is shown. */
  readonly trouble?: Problem;
  checked?: {
    readonly catalogue: Catalogue | undefined;
    readonly directory: Directory;
    readonly findings: readonly Finding[];
  };
}

/** A project's screens. A file that breaks leaves its last good version on the shelf. */
export class ScreenShelf {
  readonly #folder: ProjectFolder;
  readonly #keeper: ScreenKeeper | undefined;
  readonly #builtIn = readFaceplates();
  #entries = new Map<string, Entry>();
  /** It is replaced only when it has changed, so that an edit to one screen seldom has the others checked again. */
  #directory: Directory = new Map();

  /** Without a keeper it only reads. */
  constructor(folder: ProjectFolder, keeper: ScreenKeeper | undefined) {
    this.#folder = folder;
    this.#keeper = keeper;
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

  /** The built-in screens that the project has not replaced. */
  get faceplates(): Screen[] {
    return this.#builtIn.filter(({ name }) => !this.#entries.has(name));
  }

  /** Reads the files that have changed, or all of them when a library has. */
  async refresh(libraries: Libraries): Promise<void> {
    const entries = new Map<string, Entry>();
    for (const name of await this.#folder.svgNames('screens')) {
      const stamp = await this.#folder.stamp(screenFile(name));
      if (stamp === undefined) continue;
      const known = this.#entries.get(name);
      const isCurrent = known?.stamp === stamp && known.libraries === libraries;
      entries.set(
        name,
        isCurrent ? known : { stamp, libraries, ...(await this.#read(name, libraries, known?.screen)) },
      );
    }
    this.#entries = entries;
    const facts = [
      ...Array.from(entries, ([name, { screen }]) => [name, screen?.facts] as const),
      ...this.faceplates.map((screen) => [screen.name, screen.facts] as const),
    ];
    if (JSON.stringify(facts) !== JSON.stringify([...this.#directory])) this.#directory = new Map(facts);
  }

  async problems(catalogue: Catalogue | undefined): Promise<Problem[]> {
    const lost = new LostFiles(this.#folder);
    const each = [...this.#entries].map(async ([name, entry]) => [
      ...(await lost.problems(name)),
      ...(entry.trouble ? [entry.trouble] : []),
      ...(entry.fault ? [entry.fault] : await this.#check(entry, catalogue)),
    ]);
    return (await Promise.all(each)).flat();
  }

  async #check(entry: Entry, catalogue: Catalogue | undefined): Promise<Problem[]> {
    if (!entry.screen) return [];
    const { name, document } = entry.screen;
    const directory = this.#directory;
    if (entry.checked?.directory !== directory || entry.checked.catalogue !== catalogue) {
      const ofSymbols = new SymbolSync(document, screenFile(name), entry.libraries).check();
      entry.checked = {
        catalogue,
        directory,
        findings: [...checkScreen(document, catalogue, { name, directory }), ...ofSymbols],
      };
    }
    const findings = [...entry.checked.findings];
    for (const [element, link] of linkedPictures(document)) {
      if (await isInProject(this.#folder, name, link)) continue;
      findings.push({
        severity: 'warning',
        element,
        message: `the picture "${link.slice(0, 200)}" is not in the project, so it is not shown`,
      });
    }
    return findings.map((finding) => placeFinding(finding, document, this.#folder.shown(screenFile(name))));
  }

  async #read(
    name: string,
    libraries: Libraries,
    lastGood: Screen | undefined,
  ): Promise<Pick<Entry, 'screen' | 'fault' | 'trouble'>> {
    const file = this.#folder.shown(screenFile(name));
    let screen: Screen;
    try {
      screen = openScreen(name, await this.#folder.read(screenFile(name)));
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      return { screen: lastGood ?? (await this.#keeper?.lastGood(name)), fault: error.toProblem(file) };
    }
    try {
      return { screen: (await this.#keeper?.takeIn(screen, libraries)) ?? screen };
    } catch (error) {
      // A full or read-only disk must not take a screen away from the operators.
      const trouble = problemInFile(
        file,
        `its history, bindings and symbols cannot be kept up: ${plainCause(error)}`,
        'warning',
      );
      return { screen: openScreen(name, screen.bytes), trouble };
    }
  }
}
