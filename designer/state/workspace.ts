import { openSvg, saveSvg } from '../../shared/document/open-svg.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { fetchScreen, sentenceOf } from '../../viewer/link/api.ts';
import type { HostLink } from '../../viewer/link/host-link.ts';
import { shownPalette } from '../../viewer/renderer/palette.ts';
import { renewalOfPlainColours } from '../edits/palette-colours.ts';
import { Changing } from './changing.ts';
import { Drafts, type Draft } from './drafts.ts';
import { Editor } from './editor.ts';
import { putFile, type Replacing } from './project-api.ts';

/** The open screens. It keeps a draft of each that has edits, and reloads each that has none when its file changes. */
export class Workspace extends Changing {
  current: Editor | undefined;
  isSaving = false;
  readonly #link: HostLink;
  readonly #onTrouble: (text: string) => void;
  readonly #editors = new Map<string, Editor>();
  #drafted = new Set<string>();
  #drafts: Drafts | undefined;
  #wanted: string | undefined;

  constructor(link: HostLink, onTrouble: (text: string) => void) {
    super();
    this.#link = link;
    this.#onTrouble = onTrouble;
    link.addEventListener('change', () => void this.#followHost());
  }

  /** The host's screens, and those that are now only a draft. */
  get screenNames(): string[] {
    return [
      ...new Set([...(this.#link.project?.screens.map(({ name }) => name) ?? []), ...this.#drafted]),
    ].sort();
  }

  /** A screen with its unsaved changes, if it has any or is open. */
  async editedDocument(name: string): Promise<SvgDocument | undefined> {
    if (name !== this.current?.name && !this.hasDraft(name)) return undefined;
    return (this.#editors.get(name) ?? (await this.#load(name))).document;
  }

  hasDraft(name: string): boolean {
    return this.#drafted.has(name);
  }

  /** Whether the file has changed, or gone, under an editor. */
  isOutdated(editor: Editor): boolean {
    const screens = this.#link.project?.screens;
    return (
      screens !== undefined &&
      !this.isSaving &&
      screens.find(({ name }) => name === editor.name)?.etag !== editor.etag
    );
  }

  async start(wanted: string | undefined): Promise<void> {
    this.#drafts = new Drafts(this.#link.project?.id ?? '');
    this.#drafted = new Set(await this.#drafts.screens().catch(() => []));
    const names = this.screenNames;
    await this.open(
      [wanted, this.#link.project?.home, ...names].find((name) => names.includes(name ?? '')) ?? undefined,
    );
  }

  async open(name: string | undefined): Promise<void> {
    this.#wanted = name;
    const editor = name === undefined ? undefined : (this.#editors.get(name) ?? (await this.#load(name)));
    if (this.#wanted !== name) return;
    this.current = editor;
    this.notify();
    await this.#followHost();
  }

  /** Rejects with status 412 when the file is no longer what `replacing` says. */
  async save(editor: Editor, replacing: Replacing = { etag: editor.etag }): Promise<void> {
    // Nothing changes on the canvas, so it joins the last step of undo.
    const renewal = editor.isPreviewing
      ? undefined
      : renewalOfPlainColours(editor.document, shownPalette.colours);
    if (renewal) editor.edit(editor.history.undoLabel ?? 'Follow the palette', renewal, true);
    const { position } = editor.history;
    this.isSaving = true;
    this.notify();
    try {
      editor.markSaved(await putFile('screens', editor.name, saveSvg(editor.file), replacing), position);
    } finally {
      this.isSaving = false;
      this.notify();
    }
    await this.#followHost();
  }

  /** Drops a screen's editor and its draft. If it was on show, `next` is opened. */
  async close(name: string, next: string | undefined): Promise<void> {
    this.#editors.delete(name);
    this.#drafted.delete(name);
    await this.#drafts?.drop(name).catch(() => undefined);
    try {
      if (this.current?.name === name) await this.open(next);
    } catch (error) {
      // Edits to the dropped one would have no draft.
      this.current = undefined;
      throw error;
    } finally {
      this.notify();
    }
  }

  async #load(name: string): Promise<Editor> {
    const draft = this.#drafted.has(name) ? await this.#drafts?.read(name) : undefined;
    if (draft && (await this.#isSaved(name, draft))) {
      this.#drafted.delete(name);
      await this.#drafts?.drop(name);
    } else if (draft)
      return this.#keep(
        new Editor(
          name,
          { document: parseSvg(draft.source), encoding: draft.encoding },
          draft.etag,
          true,
          this.#onTrouble,
        ),
      );
    const { bytes, etag } = await fetchScreen(name);
    return this.#keep(new Editor(name, openSvg(bytes), etag, false, this.#onTrouble));
  }

  /** A page that closes just after a save may leave its draft behind. */
  async #isSaved(name: string, { etag, source }: Draft): Promise<boolean> {
    if (this.#link.project?.screens.find((screen) => screen.name === name)?.etag === etag) return false;
    return fetchScreen(name)
      .then(({ bytes }) => openSvg(bytes).document.source === source)
      .catch(() => false);
  }

  #keep(editor: Editor): Editor {
    let drafted: readonly unknown[] = [editor.history.position, editor.etag];
    editor.onChange(() => {
      const now = [editor.history.position, editor.etag];
      const isCurrent = !editor.isPreviewing && this.#editors.get(editor.name) === editor;
      if (isCurrent && now.some((part, index) => part !== drafted[index])) {
        drafted = now;
        void this.#storeDraft(editor);
      }
      this.notify();
    });
    this.#editors.set(editor.name, editor);
    return editor;
  }

  async #storeDraft({ name: screen, isDirty, document, file, etag }: Editor): Promise<void> {
    if (isDirty) this.#drafted.add(screen);
    else this.#drafted.delete(screen);
    try {
      await (isDirty
        ? this.#drafts?.write(screen, { source: document.source, encoding: file.encoding, etag })
        : this.#drafts?.drop(screen));
    } catch (error) {
      this.#onTrouble(`This browser cannot keep a draft, so save often. ${sentenceOf(error)}`);
    }
  }

  async #followHost(): Promise<void> {
    const editor = this.current;
    const isFree = (): boolean =>
      editor !== undefined && editor === this.current && !editor.isDirty && !editor.isPreviewing;
    if (!editor || !isFree() || !this.isOutdated(editor) || this.#link.state !== 'online') return;
    // A file that is gone, or cannot be fetched now, stays open as it was.
    const latest = await fetchScreen(editor.name).catch(() => undefined);
    if (!latest || latest.etag === editor.etag || !isFree()) return;
    const reloaded = this.#keep(
      new Editor(editor.name, openSvg(latest.bytes), latest.etag, false, this.#onTrouble),
    );
    this.current = reloaded;
    reloaded.select(
      editor.clonePath.length > 0
        ? []
        : editor.selection.flatMap(({ id }) => reloaded.document.byId(id ?? '') ?? []),
    );
  }
}
