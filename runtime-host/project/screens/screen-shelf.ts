import { checkScreen } from '../../../shared/bindings/check-screen.ts';
import type { Libraries } from '../../../shared/bindings/symbols/libraries.ts';
import { SymbolSync } from '../../../shared/bindings/symbols/sync-symbols.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { placeFinding, type Finding } from '../../../shared/document/finding.ts';
import { linkedPictures } from '../../../shared/document/images.ts';
import type { SvgFile } from '../../../shared/document/open-svg.ts';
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
  ofSymbols?: readonly Finding[];
}

interface Checked {
  /** It is held weakly, so that a screen does not keep an outdated model. */
  readonly catalogue: WeakRef<Catalogue> | undefined;
  /** The directory, as text. */
  readonly directory: string;
  readonly findings: readonly Finding[];
}

/** The last check of each screen. It is kept with the screen, which shelves may share. */
const checks = new WeakMap<Screen, Checked>();

/** A project's screens. A file that breaks leaves its last good version on the shelf. */
export class ScreenShelf {
  readonly #folder: ProjectFolder;
  readonly #keeper: ScreenKeeper | undefined;
  readonly #builtIn = readFaceplates();
  #entries = new Map<string, Entry>();
  #directory: Directory = new Map();
  /** Equal for equal directories, so that an edit to one screen seldom has the others checked again. */
  #directoryText = '';
  readonly #peer: ScreenShelf | undefined;
  #saved: { readonly name: string; readonly bytes: Uint8Array; readonly file: SvgFile } | undefined;

  /** Without a keeper it only reads. It does not parse again a screen that its `peer` has. */
  constructor(folder: ProjectFolder, keeper: ScreenKeeper | undefined, peer?: ScreenShelf) {
    this.#folder = folder;
    this.#keeper = keeper;
    this.#peer = peer;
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

  /** Spares the next `refresh` the parsing of a screen that has just been checked and saved. */
  expect(name: string, bytes: Uint8Array, file: SvgFile): void {
    this.#saved = { name, bytes, file };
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
    this.#saved = undefined;
    const facts = [
      ...Array.from(entries, ([name, { screen }]) => [name, screen?.facts] as const),
      ...this.faceplates.map((screen) => [screen.name, screen.facts] as const),
    ];
    this.#directory = new Map(facts);
    this.#directoryText = JSON.stringify(facts);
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
    let checked = checks.get(entry.screen);
    if (checked?.directory !== this.#directoryText || checked.catalogue?.deref() !== catalogue) {
      const found = checkScreen(document, catalogue, { name, directory: this.#directory });
      checked = {
        catalogue: catalogue && new WeakRef(catalogue),
        directory: this.#directoryText,
        findings: found,
      };
      checks.set(entry.screen, checked);
    }
    entry.ofSymbols ??= new SymbolSync(document, screenFile(name), entry.libraries).check();
    const findings = [...checked.findings, ...entry.ofSymbols];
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

  #open(name: string, bytes: Uint8Array): Screen {
    const saved = this.#saved;
    if (saved?.name !== name || Buffer.compare(saved.bytes, bytes) !== 0) return openScreen(name, bytes);
    // The keeper edits the document, so it serves only once.
    this.#saved = undefined;
    return openScreen(name, saved.bytes, saved.file);
  }

  async #read(
    name: string,
    libraries: Libraries,
    lastGood: Screen | undefined,
  ): Promise<Pick<Entry, 'screen' | 'fault' | 'trouble'>> {
    const file = this.#folder.shown(screenFile(name));
    let screen: Screen;
    try {
      const bytes = await this.#folder.read(screenFile(name));
      const known = this.#peer?.get(name)?.screen;
      screen = known && Buffer.compare(known.bytes, bytes) === 0 ? known : this.#open(name, bytes);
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
