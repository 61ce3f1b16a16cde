import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Retention } from '../../../shared/model/schema/archive.ts';
import type { ArchivedTag, Figures, TimeSeries } from '../../../shared/protocol/history.ts';
import type { JournalPage } from '../../../shared/protocol/journal.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { DatabaseThread } from './database-thread.ts';
import type { Reach, StoreSetup } from './store-calls.ts';
import { fileOfPart, type StorePart } from './store-files.ts';
import { StoreFault, type Store } from './store.ts';
import type {
  AlarmFigures,
  ArchivePlan,
  Batch,
  FiguresQuery,
  JournalQuery,
  KeptStates,
  LineQuery,
  SampleBatch,
} from './store.ts';
import type { OnDamage } from '../../base/files/damaged-files.ts';
import { FileRepair } from './file-repair.ts';

/** How long a reader, or a host that stops, waits for PostgreSQL to catch up. */
const PATIENCE = 2000;
const MOST_READING = 200;
const PLAN_PAGE = 2000;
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
  readonly #repairs: Partial<Record<StorePart, FileRepair>> = {};
  /** The latest plan, which a file that has been replaced must be given again. */
  #plan: ArchivePlan | undefined;
  #isArchiveNew = false;
  #hasArchive: boolean;
  #reading = 0;

  /** Only with `onDamage` does it check its files, and replace those that are damaged. */
  constructor(setup: StoreSetup, onDamage?: OnDamage) {
    this.#setup = setup;
    this.#writers = { journal: new DatabaseThread(setup), archive: new DatabaseThread(setup) };
    this.#reader = new DatabaseThread(setup);
    this.#hasArchive = existsSync(fileOfPart(setup.dataFolder, 'archive'));
    if (!onDamage) return;
    for (const part of ['journal', 'archive'] as const) {
      const release = (): Promise<unknown> => {
        this.#isArchiveNew ||= part === 'archive';
        return Promise.all([this.#reader.stop(), this.#writers[part].stop()]);
      };
      this.#repairs[part] = new FileRepair(part, setup, { release, onDamage });
    }
  }

  write(batch: Batch): Promise<void> {
    return this.#write('journal', (writer) => writer.ask('write', batch));
  }

  states(): Promise<KeptStates> {
    return this.#write('journal', (writer) =>
      writer.ask('states').catch(async (error: unknown) => {
        if (error instanceof StoreFault && error.lasting) throw error;
        // On a full disk the file cannot be opened in the usual way. To stop the thread ends its connections.
        await writer.stop();
        return writer.ask('statesWithoutRoom').finally(() => writer.stop());
      }),
    );
  }

  async records(query: JournalQuery): Promise<JournalPage> {
    const [page, away] = await this.#read('journal', await this.#caughtUp('journal'), (reach) =>
      this.#reader.ask('records', reach, query),
    );
    return { ...page, away };
  }

  async alarmFigures(from: number, to: number): Promise<AlarmFigures> {
    const [figures, away] = await this.#read('journal', await this.#caughtUp('journal'), (reach) =>
      this.#reader.ask('alarmFigures', reach, from, to),
    );
    return { ...figures, away };
  }

  writeSamples(batch: SampleBatch): Promise<void> {
    this.#hasArchive = true;
    this.#plan = batch.plan ?? this.#plan;
    return this.#write('archive', async (writer) => {
      const plan =
        this.#isArchiveNew && this.#plan
          ? { ...this.#plan, moves: batch.plan?.moves ?? new Map<string, string>(), isFirst: true }
          : batch.plan;
      this.#isArchiveNew = false;
      // To copy a large plan to the other thread in one message would hold up the scan.
      for (let first = 0; plan && first < plan.tags.length; first += PLAN_PAGE)
        await writer.ask('takePlanPage', first, plan.tags.slice(first, first + PLAN_PAGE));
      await writer.ask('writeSamples', { ...batch, plan: plan && { ...plan, tags: [] } });
    });
  }

  async lines(asked: readonly LineQuery[]): Promise<(TimeSeries | undefined)[]> {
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
      parts.map((part) => this.#write(part, (writer) => writer.ask('tidy', part, retention, now))),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  async forward(): Promise<string | undefined> {
    if (!this.#setup.shared) return undefined;
    return (await Promise.all(this.#parts.map((part) => this.#forward(part)))).find(Boolean);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#repairs).map((repair) => repair.stop()));
    // What cannot be sealed stays in the tail.
    if (this.#hasArchive) await this.#writers.archive.ask('seal').catch(() => undefined);
    await Promise.all(this.#parts.map((part) => this.#caughtUp(part)));
    await this.#reader.stop();
    await Promise.all(Object.values(this.#writers).map((writer) => writer.stop()));
  }

  get #parts(): StorePart[] {
    return this.#hasArchive ? ['journal', 'archive'] : ['journal'];
  }

  /** Work that runs into damage is done again on the file that replaces the damaged one. */
  async #using<Result>(part: StorePart, work: () => Promise<Result>): Promise<Result> {
    const repair = this.#repairs[part];
    await repair?.ready;
    try {
      return await work();
    } catch (error) {
      if (!repair || !(error instanceof StoreFault) || error.lasting !== 'damaged') throw error;
      await repair.suspect();
      return work();
    }
  }

  #write<Result>(part: StorePart, ask: (writer: DatabaseThread) => Promise<Result>): Promise<Result> {
    return this.#using(part, () => ask(this.#writers[part]));
  }

  #withHost<Query extends { host?: string }>(query: Query): Query {
    return query.host === this.#setup.shared?.name ? { ...query, host: undefined } : query;
  }

  #forward(part: StorePart): Promise<string | undefined> {
    return (this.#forwarding[part] ??= this.#write(part, (writer) => writer.ask('forward', part))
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
      ? await this.#write('archive', (writer) =>
          writer.ask(
            'unsealed',
            tags.map(({ path }) => path),
          ),
        )
      : undefined;
    return this.#read('archive', this.#away.journal, (reach) => ask({ ...reach, unsealed }));
  }

  /** While PostgreSQL is away, the files still have what is recent. */
  async #read<Result>(
    part: StorePart,
    away: string | undefined,
    ask: (reach: Reach) => Promise<Result>,
  ): Promise<[Result, string | undefined]> {
    if (this.#reading >= MOST_READING) throw new StoreFault(`more than ${MOST_READING} queries are waiting`);
    const isShared = this.#setup.shared !== undefined && away === undefined;
    this.#reading++;
    try {
      return [await this.#using(part, () => ask({ isShared })), away];
    } catch (error) {
      if (!isShared || !(error instanceof StoreFault)) throw error;
      return [await ask({ isShared: false }), error.message];
    } finally {
      this.#reading--;
    }
  }
}
