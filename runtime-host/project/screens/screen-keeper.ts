import { artworkSignature } from '../../../shared/bindings/recovery/compare-markup.ts';
import { restoreLost, type Recovery } from '../../../shared/bindings/recovery/lost-bindings.ts';
import { recoverBindings } from '../../../shared/bindings/recovery/recover-bindings.ts';
import type { Libraries } from '../../../shared/bindings/symbols/libraries.ts';
import { SymbolSync } from '../../../shared/bindings/symbols/sync-symbols.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { openSvg, saveSvg } from '../../../shared/document/open-svg.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { screenFile } from '../../../shared/model/project-files.ts';
import { digestOf } from '../../base/files/digest.ts';
import { keepPipes } from './keep-pipes.ts';
import { openScreen, type Screen } from './screen.ts';
import type { Version } from './screen-history.ts';
import type { ScreenStore } from './screen-store.ts';

/** Takes in what other programs have saved: it keeps the version, restores dropped bindings, renews symbols and routes pipes. */
export class ScreenKeeper {
  readonly store: ScreenStore;
  readonly #onNotice: (text: string) => void;

  constructor(store: ScreenStore, onNotice: (text: string) => void) {
    this.store = store;
    this.#onNotice = onNotice;
  }

  /** Returns the screen as its file then stands. It edits the document that it is given. */
  async takeIn(screen: Screen, libraries: Libraries, evenRemoved = false): Promise<Screen> {
    const { name, document } = screen;
    const kept = await this.store.lost.read(name);
    const now = await this.recover(screen);
    const earlier = restoreLost(document, kept, evenRemoved);
    const restored = [...now.restored, ...earlier.restored];
    const symbols = new SymbolSync(document, screenFile(name), libraries).sync();
    const pipes = await keepPipes(document, () => this.#versionsBefore(screen));
    const bytes = restored.length + symbols.length + pipes.length > 0 ? saveSvg(screen) : undefined;

    // A newer save must not be overwritten. It will be taken in next, against the same history.
    const present = bytes && (await this.store.read(name));
    if (bytes && (!present || Buffer.compare(present, screen.bytes) !== 0))
      return openScreen(name, screen.bytes);

    // Lost markup is on disk before the version that lacks it counts as known, and leaves only once it is back.
    if (now.lost.length > 0) await this.store.lost.write(name, [...kept, ...now.lost]);
    if (bytes)
      await this.store.write(name, bytes, restored.length + pipes.length > 0 ? 'restore' : 'library');
    else await this.store.history.record(name, screen.bytes, 'outside');
    if (count(earlier.lost) < count(kept)) await this.store.lost.write(name, [...earlier.lost, ...now.lost]);

    const file = this.store.folder.shown(screenFile(name));
    for (const binding of restored) this.#onNotice(`${file}: restored what an edit had undone on ${binding}`);
    for (const symbol of symbols) this.#onNotice(`${file}: took ${symbol} from its library`);
    for (const deed of pipes) this.#onNotice(`${file}: ${deed}`);
    return bytes ? openScreen(name, bytes) : screen;
  }

  /** Compares a screen with its last known version, and restores in its document, not its file, what was dropped. */
  async recover({ name, bytes, document }: Screen): Promise<Recovery> {
    const versions = await this.store.history.versions(name);
    const [latest] = versions;
    const previous = latest?.digest === digestOf(bytes) ? undefined : await this.#open(name, latest);
    if (!latest || !previous) return { restored: [], lost: [] };

    // An editor that stays open saves from its own copy, which lacks all that Mnemo has written since.
    const opened = versions.find(({ origin }) => origin === 'outside' || origin === 'import');
    const isSameAgain = opened?.digest === digestOf(bytes);
    const isOutdated =
      opened !== latest &&
      (isSameAgain
        ? latest.origin === 'restore'
        : artworkSignature(previous.root) !== artworkSignature(document.root));
    return recoverBindings(previous, document, {
      editedFrom: isOutdated ? await this.#open(name, opened) : undefined,
    });
  }

  /** The newest version that opens, for a screen whose file is broken when the host starts. */
  async lastGood(name: string): Promise<Screen | undefined> {
    for (const version of await this.store.history.versions(name)) {
      try {
        return openScreen(name, await this.store.history.read(name, version));
      } catch (error) {
        if (!(error instanceof DocumentError)) throw error;
      }
    }
    return undefined;
  }

  /** The newest first. There are none for a version that Mnemo knows, and so has looked at or written itself. */
  async *#versionsBefore({ name, bytes }: Screen): AsyncGenerator<SvgDocument> {
    const versions = await this.store.history.versions(name);
    for (const version of versions[0]?.digest === digestOf(bytes) ? [] : versions) {
      const document = await this.#open(name, version);
      if (document) yield document;
    }
  }

  async #open(name: string, version: Version | undefined): Promise<SvgDocument | undefined> {
    try {
      return version && openSvg(await this.store.history.read(name, version)).document;
    } catch (error) {
      if (error instanceof DocumentError) return undefined;
      throw error;
    }
  }
}

function count(lost: Recovery['lost']): number {
  return lost.reduce((sum, { markup }) => sum + markup.length, 0);
}
