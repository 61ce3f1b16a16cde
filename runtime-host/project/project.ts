import { libraryFile } from '../../shared/bindings/symbols/libraries.ts';
import { BUILT_IN_PREFIX } from '../../shared/bindings/symbols/symbol-copies.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import { hasErrors, type Problem, tidyProblems } from '../../shared/model/problem.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { paletteOf } from '../../shared/palette/palette.ts';
import type { ProjectFolder } from '../base/files/project-folder.ts';
import { isCutShort, tornProblem } from './cut-short.ts';
import type { Environment } from './environment.ts';
import type { LoadedModel } from './load-model.ts';
import { ModelCache } from './model-cache.ts';
import { ModelReader, type ReaderOptions } from './model-reader.ts';
import { colourProblems } from './screens/colour-problems.ts';
import { LibraryShelf } from './screens/library-shelf.ts';
import type { ScreenKeeper } from './screens/screen-keeper.ts';
import { ScreenShelf } from './screens/screen-shelf.ts';

interface ProjectOptions extends Omit<ReaderOptions, 'cache'> {
  /** Takes in the screens that other programs have saved. */
  readonly keeper?: ScreenKeeper;
  /** Another reading of the same project. What both have is parsed, checked and kept only once. */
  readonly peer?: Project;
}

/** A project as it was last read: its last good model and screens, and what is wrong with its files now. */
export class Project {
  readonly folder: ProjectFolder;
  readonly shelf: ScreenShelf;
  readonly symbols: LibraryShelf;
  loaded: LoadedModel | undefined;
  problems: readonly Problem[] = [];
  modelProblems: readonly Problem[] = [];
  /** Whether each model file is valid in itself, whatever is wrong with the whole. */
  modelIsReadable = false;
  /** For a host, the files of the model that ran last. A file that is torn beside them is not run. */
  runningFiles: LoadedModel['files'] = new Map();
  readonly cache: ModelCache;
  readonly #reader: ModelReader;

  /** With no options it only reads, and runs nothing from the project. */
  constructor(
    folder: ProjectFolder,
    environment: Environment,
    { keeper, peer, ...options }: ProjectOptions = {},
  ) {
    this.folder = folder;
    this.shelf = new ScreenShelf(folder, keeper, peer?.shelf);
    this.symbols = new LibraryShelf(folder);
    this.cache = peer?.cache ?? new ModelCache();
    this.#reader = new ModelReader(folder, environment, { ...options, cache: this.cache });
  }

  get modelIsBroken(): boolean {
    return hasErrors(this.modelProblems);
  }

  /** Reads the files that have changed, and checks the whole. */
  async refresh(): Promise<void> {
    await this.refreshModel();
    await this.refreshScreens();
  }

  /** The first half of `refresh`. */
  async refreshModel(): Promise<void> {
    const { loaded, problems, isReadable = false } = await this.#reader.read();
    const torn = [...(loaded?.files ?? [])].flatMap(
      ([file, now]) => tornProblem(this.folder.shown(file), now, this.runningFiles.get(file) ?? now) ?? [],
    );
    this.modelProblems = [...problems, ...torn];
    this.modelIsReadable = isReadable;
    if (loaded && torn.length === 0) this.loaded = loaded;
  }

  /** The second half, after which `problems` is up to date. */
  async refreshScreens(): Promise<void> {
    await this.shelf.refresh(await this.symbols.refresh());
    this.problems = tidyProblems([
      ...this.modelProblems,
      ...this.#homeProblems(),
      ...this.symbols.problems,
      ...(await this.shelf.problems(this.loaded?.model)),
      ...this.#colourProblems(),
    ]);
  }

  /** For a start at which the model's own files are broken. The copy's model runs until they are mended. */
  async fallBackOn(copy: ModelReader): Promise<void> {
    this.loaded = (await copy.read()).loaded;
    if (this.loaded) await this.refresh();
  }

  /** Whether a file of the running model is now only the start of what it was, as while a program is writing it. */
  async looksCutShort(): Promise<boolean> {
    for (const [file, before] of this.runningFiles) {
      const size = await this.folder.size(file);
      if (size === undefined || size === 0 || size >= before.length) continue;
      const now = await this.folder.read(file).catch(() => undefined);
      if (now && isCutShort(now, before)) return true;
    }
    return false;
  }

  #colourProblems(): Problem[] {
    if (!this.loaded) return [];
    const palette = paletteOf(this.loaded.definition.palette);
    const drawings = [
      ...this.shelf.screens.map(({ name, document }) => [screenFile(name), document] as const),
      ...[...this.symbols.libraries]
        .filter(([name]) => !name.startsWith(BUILT_IN_PREFIX))
        .map(([name, document]) => [libraryFile(name), document] as const),
    ];
    return drawings.flatMap(([file, document]) =>
      document ? colourProblems(document, this.folder.shown(file), palette) : [],
    );
  }

  #homeProblems(): Problem[] {
    const home = this.loaded?.definition.home;
    if (!this.loaded || home === undefined || this.shelf.get(home)) return [];
    const message = `there is no screen "${home}" in screens/${suggestName(home, this.shelf.names)}`;
    return [this.loaded.source.place({ at: ['home'], offset: 0, message })];
  }
}
