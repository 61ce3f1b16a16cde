import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { openSvg } from '../../shared/document/open-svg.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { ProjectSummary, ScreenSummary } from '../../shared/protocol/messages.ts';
import { fetchScreen } from './api.ts';

interface Stored extends DBSchema {
  /** A file's bytes, by the tag that the host derives from them. */
  screens: { key: string; value: Uint8Array };
}

const DATABASE = 'mnemo-viewer';
const DATABASE_VERSION = 1;
const MOST_PARSED = 24;

export function summaryOf(project: ProjectSummary | undefined, name: string): ScreenSummary | undefined {
  return [...(project?.screens ?? []), ...(project?.faceplates ?? [])].find((screen) => screen.name === name);
}

/**
 * Screens, kept in memory and in the browser's storage. A copy is used only while the host's summary names
 * that very version, so a call-up needs no request. Where storage fails, screens are fetched.
 */
export class ScreenCache {
  readonly #parsed = new Map<string, Promise<SvgDocument>>();
  readonly #database: Promise<IDBPDatabase<Stored> | undefined> = (async () =>
    openDB<Stored>(DATABASE, DATABASE_VERSION, {
      upgrade: (database) => database.createObjectStore('screens'),
    }))().catch(() => undefined);

  /** The same version gives the same document. Rejects with `ApiError` or `DocumentError`. */
  load(name: string, etag: string | undefined): Promise<SvgDocument> {
    if (etag === undefined) return this.#read(name, etag);
    const loading = this.#parsed.get(etag) ?? this.#read(name, etag);
    this.#parsed.delete(etag);
    this.#parsed.set(etag, loading);
    loading.catch(() => this.#parsed.delete(etag));
    for (const oldest of [...this.#parsed.keys()].slice(0, -MOST_PARSED)) this.#parsed.delete(oldest);
    return loading;
  }

  /** Drops what the project no longer has. Given none, as after signing out, it drops everything. */
  async keepOnly(project: ProjectSummary | undefined): Promise<void> {
    const current = new Set(
      [...(project?.screens ?? []), ...(project?.faceplates ?? [])].map(({ etag }) => etag),
    );
    for (const etag of this.#parsed.keys()) if (!current.has(etag)) this.#parsed.delete(etag);
    await this.#withStorage(async (database) => {
      for (const etag of await database.getAllKeys('screens'))
        if (!current.has(etag)) await database.delete('screens', etag);
    });
  }

  async #read(name: string, etag: string | undefined): Promise<SvgDocument> {
    const kept =
      etag === undefined ? undefined : await this.#withStorage((database) => database.get('screens', etag));
    if (kept) return openSvg(kept).document;
    const fetched = await fetchScreen(name);
    if (fetched.etag.replace(/^W\//, '') === etag)
      void this.#withStorage((database) => database.put('screens', fetched.bytes, etag));
    // The file has changed since the summary, and this is not the version that was asked for.
    else if (etag !== undefined) this.#parsed.delete(etag);
    return openSvg(fetched.bytes).document;
  }

  async #withStorage<Result>(
    use: (database: IDBPDatabase<Stored>) => Promise<Result>,
  ): Promise<Result | undefined> {
    const database = await this.#database;
    return database && use(database).catch(() => undefined);
  }
}
