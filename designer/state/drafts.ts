import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Encoding } from '../../shared/document/encoding.ts';

/** A screen's unsaved text, and the version on the host that it was edited from. */
export interface Draft {
  readonly source: string;
  readonly encoding: Encoding;
  readonly etag: string;
}

interface StoredDraft extends Draft {
  readonly project: string;
  readonly screen: string;
  readonly tab: string;
  readonly time: number;
}

interface Schema extends DBSchema {
  drafts: { key: [project: string, screen: string, tab: string]; value: StoredDraft };
}

/** The version of the drafts' format. */
const VERSION = 1;

const TAB = crypto.getRandomValues(new Uint32Array(2)).join('-');

const MOST_NAMES = 50;

/** This tab's name, and those that it had before reloads. A duplicated tab has the same past, so no name is taken over. */
function namesOfTab(): string[] {
  const former = sessionStorage.getItem('mnemo-tab')?.split(' ') ?? [];
  const names = [...new Set([TAB, ...former])].slice(0, MOST_NAMES);
  sessionStorage.setItem('mnemo-tab', names.join(' '));
  return names;
}

/** One project's drafts. Each tab writes its own, so that none can overwrite another's work. */
export class Drafts {
  readonly #project: string;
  /** The drafts of other tabs, perhaps long closed, that this one has taken up. */
  readonly #adopted = new Map<string, StoredDraft>();
  #opening: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(project: string) {
    this.#project = project;
  }

  get #database(): Promise<IDBPDatabase<Schema>> {
    return (this.#opening ??= openDB<Schema>('mnemo-designer', VERSION, {
      upgrade: (created) => created.createObjectStore('drafts', { keyPath: ['project', 'screen', 'tab'] }),
    }));
  }

  async screens(): Promise<string[]> {
    const keys = await (await this.#database).getAllKeys('drafts');
    return keys.flatMap(([project, screen]) => (project === this.#project ? screen : []));
  }

  /** This tab's draft, or else the newest. */
  async read(screen: string): Promise<Draft | undefined> {
    const all = await (
      await this.#database
    ).getAll('drafts', IDBKeyRange.bound([this.#project, screen], [this.#project, screen, []]));
    const [own] = namesOfTab().flatMap((name) => all.filter(({ tab }) => tab === name));
    const draft = own ?? all.sort((a, b) => b.time - a.time)[0];
    if (draft && draft.tab !== TAB) this.#adopted.set(screen, draft);
    return draft;
  }

  async write(screen: string, draft: Draft): Promise<void> {
    const [tab = TAB] = namesOfTab();
    await (
      await this.#database
    ).put('drafts', { ...draft, project: this.#project, screen, tab, time: Date.now() });
    await this.#dropAdopted(screen);
  }

  async drop(screen: string): Promise<void> {
    await (await this.#database).delete('drafts', [this.#project, screen, TAB]);
    await this.#dropAdopted(screen);
  }

  /** One that has changed since belongs to a tab that is still at work. */
  async #dropAdopted(screen: string): Promise<void> {
    const adopted = this.#adopted.get(screen);
    if (!adopted) return;
    this.#adopted.delete(screen);
    const database = await this.#database;
    const key: Schema['drafts']['key'] = [this.#project, screen, adopted.tab];
    if ((await database.get('drafts', key))?.time === adopted.time) await database.delete('drafts', key);
  }
}
