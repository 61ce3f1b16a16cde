import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Retention } from '../../shared/model/schema/archive.ts';
import type { ArchivedTag, Figures, Line } from '../../shared/protocol/history.ts';
import type { JournalPage } from '../../shared/protocol/journal.ts';
import { plainCause } from '../files/system-errors.ts';
import { DatabaseThread } from './database-thread.ts';
import type { Reach, StoreSetup } from './store-calls.ts';
import { fileOfPart, type StorePart } from './store-files.ts';
import { StoreFault, type Store } from './store.ts';
import type { AlarmFigures, Batch, FiguresQuery, JournalQuery, LineQuery, SampleBatch } from './store.ts';

/** How long a reader, or a host that stops, waits for PostgreSQL to catch up. */
const PATIENCE = 2000;
const MOST_READING = 200;
const SLOW = 'PostgreSQL is slow to answer';

/**
 * All is first written to SQLite in the data folder, and with `store.url` sent on from there. The journal, the
 * archive and reading each have a thread, so that none of them holds up another.
 */
export class ThreadedStore implements Store {
  readonly #setup: StoreSetup;
  readonly #writers: Readonly<Record<StorePart, DatabaseThread>>;
  readonly #reader: DatabaseThread;
  readonly #forwarding: Partial<Record<StorePart, Promise<string | undefined>>> = {};
  readonly #away: Partial<Record<StorePart, string>> = {};
  #hasArchive: boolean;
  #reading = 0;

  constructor(setup: StoreSetup) {
    this.#setup = setup;
    this.#writers = { journal: new DatabaseThread(setup), archive: new DatabaseThread(setup) };
    this.#reader = new DatabaseThread(setup);
    this.#hasArchive = existsSync(fileOfPart(setup.dataFolder, 'archive'));
  }

  write(batch: Batch): Promise<void> {
    return this.#writers.journal.ask('write', batch);
  }

  alarms(): Promise<Map<string, string>> {
    return this.#writers.journal.ask('alarms');
  }

  async records(query: JournalQuery): Promise<JournalPage> {
    const [page, away] = await this.#read(await this.#caughtUp('journal'), (reach) =>
      this.#reader.ask('records', reach, query),
    );
    return { ...page, away };
  }

  async alarmFigures(from: number, to: number): Promise<AlarmFigures> {
    const [figures, away] = await this.#read(await this.#caughtUp('journal'), (reach) =>
      this.#reader.ask('alarmFigures', reach, from, to),
    );
    return { ...figures, away };
  }

  writeSamples(batch: SampleBatch): Promise<void> {
    this.#hasArchive = true;
    return this.#writers.archive.ask('writeSamples', batch);
  }

  async lines(asked: readonly LineQuery[]): Promise<(Line | undefined)[]> {
    const queries = asked.map((query) => this.#withHost(query));
    const [lines, away] = await this.#readArchive(queries, (reach) =>
      this.#reader.ask('lines', reach, queries),
    );
    if (away !== undefined && queries.some(({ host }) => host !== undefined)) throw new StoreFault(away);
    return lines.map((line) => line && { ...line, away });
  }

  /** Figures that left out what PostgreSQL has would pass for whole ones, so these do not fall back on the file. */
  async figures(asked: FiguresQuery): Promise<Figures[] | undefined> {
    const query = this.#withHost(asked);
    const [figures, away] = await this.#readArchive([query], (reach) =>
      this.#reader.ask('figures', reach, query),
    );
    if (away !== undefined) throw new StoreFault(away);
    return figures;
  }

  async archivedTags(search: string, most: number): Promise<ArchivedTag[]> {
    return (await this.#readArchive([], (reach) => this.#reader.ask('archivedTags', reach, search, most)))[0];
  }

  async tidy(retention: Retention, now: number): Promise<void> {
    // PostgreSQL may have an archive of this host's though the data folder has none.
    const parts: StorePart[] = this.#setup.shared ? ['journal', 'archive'] : this.#parts;
    const outcomes = await Promise.allSettled(
      parts.map((part) => this.#writers[part].ask('tidy', part, retention, now)),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  async forward(): Promise<string | undefined> {
    if (!this.#setup.shared) return undefined;
    return (await Promise.all(this.#parts.map((part) => this.#forward(part)))).find(Boolean);
  }

  async close(): Promise<void> {
    // What cannot be sealed stays in the tail.
    if (this.#hasArchive) await this.#writers.archive.ask('seal').catch(() => undefined);
    await Promise.all(this.#parts.map((part) => this.#caughtUp(part)));
    await this.#reader.stop();
    await Promise.all(Object.values(this.#writers).map((writer) => writer.stop()));
  }

  get #parts(): StorePart[] {
    return this.#hasArchive ? ['journal', 'archive'] : ['journal'];
  }

  #withHost<Query extends { host?: string }>(query: Query): Query {
    return query.host === this.#setup.shared?.name ? { ...query, host: undefined } : query;
  }

  #forward(part: StorePart): Promise<string | undefined> {
    return (this.#forwarding[part] ??= this.#writers[part]
      .ask('forward', part)
      .then(() => undefined, plainCause)
      .then((away) => {
        this.#forwarding[part] = undefined;
        return (this.#away[part] = away);
      }));
  }

  /** Resolves once PostgreSQL has all that was written before, or else to why it has not. */
  async #caughtUp(part: StorePart): Promise<string | undefined> {
    if (!this.#setup.shared || this.#away[part] !== undefined) return this.#away[part];
    const forwarded = Promise.resolve(this.#forwarding[part]).then((away) => away ?? this.#forward(part));
    return Promise.race([forwarded, setTimeout(PATIENCE, SLOW, { ref: false })]);
  }

  async #readArchive<Result>(
    tags: readonly { path: string }[],
    ask: (reach: Reach) => Promise<Result>,
  ): Promise<[Result, string | undefined]> {
    const unsealed = this.#hasArchive
      ? await this.#writers.archive.ask(
          'unsealed',
          tags.map(({ path }) => path),
        )
      : undefined;
    return this.#read(this.#away.journal, (reach) => ask({ ...reach, unsealed }));
  }

  /** While PostgreSQL is away, the files still have what is recent. */
  async #read<Result>(
    away: string | undefined,
    ask: (reach: Reach) => Promise<Result>,
  ): Promise<[Result, string | undefined]> {
    if (this.#reading >= MOST_READING) throw new StoreFault(`more than ${MOST_READING} queries are waiting`);
    const isShared = this.#setup.shared !== undefined && away === undefined;
    this.#reading++;
    try {
      return [await ask({ isShared }), away];
    } catch (error) {
      if (!isShared || !(error instanceof StoreFault)) throw error;
      return [await ask({ isShared: false }), error.message];
    } finally {
      this.#reading--;
    }
  }
}
