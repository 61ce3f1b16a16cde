import type { Retention } from '../../../shared/model/schema/archive.ts';
import type { ArchivedTag, Figures, TimeSeries } from '../../../shared/protocol/history.ts';
import type { JournalPage } from '../../../shared/protocol/journal.ts';
import { readFigures, readLine, searchTags } from './history-queries.ts';
import { readAlarmFigures, readRecords } from './journal-queries.ts';
import { forwardArchive, forwardJournal } from './postgres/forwarding.ts';
import { tidySharedArchive, tidySharedJournal } from './postgres/retention.ts';
import type { SharedDatabase } from './postgres/shared-database.ts';
import { MOST_SAMPLES, type Shelves } from './series-reader.ts';
import type { SqlSource } from './source.ts';
import { ArchiveFile, type Unsealed } from './sqlite/archive-file.ts';
import { openDatabase } from './sqlite/database.ts';
import { isDamaged } from './sqlite/inspect.ts';
import { readStates, readStatesWithoutRoom, writeBatch } from './sqlite/journal-file.ts';
import { MIGRATIONS } from './sqlite/migrations.ts';
import { tidyArchive, tidyJournal } from './sqlite/retention.ts';
import { salvage } from './sqlite/salvage.ts';
import { Statements } from './sqlite/statements.ts';
import { fileOfPart, type StorePart } from './store-files.ts';
import type {
  AlarmFigures,
  Batch,
  FiguresQuery,
  JournalQuery,
  KeptStates,
  LineQuery,
  PlannedTag,
  SampleBatch,
  SharedSettings,
} from './store.ts';

/** In turns of half a second. Other hosts see only what is sealed, and rare sealing spares the disk. */
const SEAL_AFTER = { alone: 240, shared: 10 };

export interface StoreSetup {
  readonly dataFolder: string;
  readonly shared?: SharedSettings;
}

/** Where a query is to look. */
export interface Reach {
  readonly isShared: boolean;
  readonly unsealed?: Unsealed;
}

/** What the store's threads can do. Each opens only what it is asked for, and what could not be opened is tried again. */
export class StoreCalls {
  readonly #planned: PlannedTag[] = [];
  readonly #setup: StoreSetup;
  readonly #files: Partial<Record<StorePart, Statements>> = {};
  #archiveFile: ArchiveFile | undefined;
  #sharedDatabase: Promise<SharedDatabase> | undefined;

  constructor(setup: StoreSetup) {
    this.#setup = setup;
  }

  write(batch: Batch): void {
    writeBatch(this.#file('journal'), batch);
  }

  states(): KeptStates {
    return readStates(this.#file('journal'));
  }

  statesWithoutRoom(): KeptStates {
    return readStatesWithoutRoom(fileOfPart(this.#setup.dataFolder, 'journal'));
  }

  /** A plan's tags come ahead of the batch that has the plan. `first` is the place of the page's first. */
  takePlanPage(first: number, tags: readonly PlannedTag[]): void {
    this.#planned.length = first;
    this.#planned.push(...tags);
  }

  writeSamples({ plan, ...batch }: SampleBatch): void {
    const sentAhead = this.#planned.splice(0);
    this.#archive.write({ ...batch, plan: plan && { ...plan, tags: [...sentAhead, ...plan.tags] } });
  }

  unsealed(paths: readonly string[]): Unsealed {
    return this.#archive.unsealed(paths);
  }

  seal(): void {
    this.#archiveFile?.sealAll();
  }

  async forward(part: StorePart): Promise<void> {
    const shared = await this.#shared();
    if (!shared) return;
    if (part === 'journal') await forwardJournal(this.#file(part), shared);
    else await forwardArchive(this.#file(part), shared, this.#archive.sealedUntil);
    // With nothing to send, this is how it finds that the database has gone, or is back.
    await shared.all('SELECT 1');
  }

  async tidy(part: StorePart, retention: Retention, now: number): Promise<void> {
    const shared = await this.#shared();
    await (part === 'journal' ? tidyJournal : tidyArchive)(
      this.#file(part),
      retention,
      now,
      shared !== undefined,
    );
    if (shared) await (part === 'journal' ? tidySharedJournal : tidySharedArchive)(shared, retention, now);
  }

  async records(reach: Reach, query: JournalQuery): Promise<JournalPage> {
    return readRecords(await this.#journal(reach), query);
  }

  async alarmFigures(reach: Reach, from: number, to: number): Promise<AlarmFigures> {
    return readAlarmFigures(await this.#journal(reach), from, to);
  }

  async lines(reach: Reach, queries: readonly LineQuery[]): Promise<(TimeSeries | undefined)[]> {
    const shelves = await this.#shelves(reach);
    const lines = [] as (TimeSeries | undefined)[];
    for (const query of queries) lines.push(await readLine(shelves, query));
    return lines;
  }

  async figures(reach: Reach, query: FiguresQuery): Promise<Figures[] | undefined> {
    return readFigures(await this.#shelves(reach), query);
  }

  async archivedTags(reach: Reach, search: string, most: number): Promise<ArchivedTag[]> {
    return searchTags(await this.#shelves(reach), search, most);
  }

  isDamaged(part: StorePart): boolean {
    return isDamaged(part, fileOfPart(this.#setup.dataFolder, part));
  }

  salvage(part: StorePart, into: string): string {
    return salvage(part, fileOfPart(this.#setup.dataFolder, part), into);
  }

  close(): void {
    for (const { database } of Object.values(this.#files)) database.close();
  }

  #file(part: StorePart): Statements {
    return (this.#files[part] ??= new Statements(
      openDatabase(fileOfPart(this.#setup.dataFolder, part), MIGRATIONS[part]),
    ));
  }

  get #archive(): ArchiveFile {
    if (this.#archiveFile) return this.#archiveFile;
    const file = this.#file('archive');
    const isShared = this.#setup.shared !== undefined;
    // The database, or the host's name, may be another than at the last start.
    if (isShared) file.run('UPDATE tags SET sent = 0 WHERE sent = 1');
    return (this.#archiveFile = new ArchiveFile(file, isShared ? SEAL_AFTER.shared : SEAL_AFTER.alone));
  }

  #shared(): Promise<SharedDatabase> | undefined {
    const { shared } = this.#setup;
    return (
      shared &&
      (this.#sharedDatabase ??= import('./postgres/shared-database.ts').then(
        (module) => new module.SharedDatabase(shared),
      ))
    );
  }

  async #journal({ isShared }: Reach): Promise<SqlSource> {
    return (isShared ? await this.#shared() : undefined) ?? this.#file('journal');
  }

  async #shelves({ isShared, unsealed }: Reach): Promise<Shelves> {
    return {
      local: unsealed && { source: this.#file('archive'), unsealed },
      shared: isShared ? await this.#shared() : undefined,
      budget: MOST_SAMPLES,
    };
  }
}
