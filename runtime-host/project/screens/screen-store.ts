import { libraryFile } from '../../../shared/bindings/symbols/libraries.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { moveLinks } from '../../../shared/document/images.ts';
import { openSvg, saveSvg } from '../../../shared/document/open-svg.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { renameCalls } from '../../../shared/navigation/rename-calls.ts';
import { InputError } from '../../base/input-error.ts';
import { faultInFileName, screenFile } from '../../../shared/model/project-files.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';
import { LostFiles } from './lost-files.ts';
import { ScreenHistory, type Origin } from './screen-history.ts';

/** Writes screens so that no version is lost. */
export class ScreenStore {
  readonly folder: ProjectFolder;
  readonly history: ScreenHistory;
  readonly lost: LostFiles;

  constructor(folder: ProjectFolder, dataFolder: string) {
    this.folder = folder;
    this.history = new ScreenHistory(dataFolder);
    this.lost = new LostFiles(folder);
  }

  /** Throws `InputError` for a name that no screen can have. */
  async has(name: string): Promise<boolean> {
    const fault = faultInFileName(name);
    if (fault) throw new InputError(fault);
    return (await this.folder.stamp(screenFile(name))) !== undefined;
  }

  /** The file as it stands, broken or not. */
  async read(name: string): Promise<Uint8Array | undefined> {
    return (await this.has(name)) ? this.folder.read(screenFile(name)) : undefined;
  }

  /** The screen as it stands or, if its file is broken, as it last was whole. Throws `InputError` when it never was. */
  async lastReadable(name: string): Promise<SvgDocument> {
    try {
      return openSvg(await this.folder.read(screenFile(name))).document;
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      const [latest] = await this.history.versions(name);
      if (!latest) throw new InputError([error.toProblem(this.folder.shown(screenFile(name)))]);
      return openSvg(await this.history.read(name, latest)).document;
    }
  }

  /** The history goes first, so that a running host knows the new file for Mnemo's own work. */
  async write(name: string, bytes: Uint8Array, origin: Origin): Promise<void> {
    const present = await this.read(name);
    if (present) await this.history.record(name, present, 'outside');
    await this.history.record(name, bytes, origin);
    await this.folder.write(screenFile(name), bytes);
  }

  /** Its last version stays in the history. */
  async remove(name: string): Promise<void> {
    const present = await this.read(name);
    if (present) await this.history.record(name, present, 'outside');
    await this.folder.remove(screenFile(name));
  }

  /** Its history, its lost bindings and the calls to it go with it. The old file goes last, so a crash leaves both rather than neither. */
  async rename(name: string, to: string): Promise<void> {
    if (await this.has(to)) throw new InputError(`there is already a screen "${to}"`);
    const file = openSvg(await this.folder.read(screenFile(name)));
    moveLinks(file.document, screenFile(name), screenFile(to));
    await this.lost.write(to, await this.lost.read(name));
    await this.history.rename(name, to);
    await this.write(to, saveSvg(file), 'save');
    await this.lost.write(name, []);
    await this.folder.remove(screenFile(name));
    // The libraries come first, or the copies of their symbols would be changed back.
    for (const file of (await this.folder.svgNames('symbols')).map(libraryFile)) {
      const bytes = await this.#withCallsRenamed(file, name, to);
      if (bytes) await this.folder.write(file, bytes);
    }
    for (const other of await this.folder.svgNames('screens')) {
      const bytes = await this.#withCallsRenamed(screenFile(other), name, to);
      if (bytes) await this.write(other, bytes, 'save');
    }
  }

  /** Nothing for a file with no such calls. One that cannot be read is left as it is, and is reported anyway. */
  async #withCallsRenamed(path: string, from: string, to: string): Promise<Uint8Array | undefined> {
    try {
      const file = openSvg(await this.folder.read(path));
      return renameCalls(file.document, from, to) ? saveSvg(file) : undefined;
    } catch (error) {
      if (error instanceof DocumentError) return undefined;
      throw error;
    }
  }
}
