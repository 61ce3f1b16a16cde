import { Quality } from '../../../../shared/model/quality.ts';
import { startOfDay, type ArchiveBlock } from '../../archive/blocks.ts';
import { decode, PointEncoder } from '../../archive/codec.ts';
import { seriesIn } from '../../../plant/model/archive-settings.ts';
import { StoreFault, type ArchivePlan, type SampleBatch } from '../store.ts';
import { loadTags, Replanning, type StoredTag } from './archive-tags.ts';
import { BlockWriter, type StoredBlock } from './block-writer.ts';
import { inTransaction } from './database.ts';
import type { Statements } from './statements.ts';

/** So that no turn takes long, however many tags there are. */
const MOST_SEALED = 500;

/** What a reader in another thread needs beside the blocks, whatever is sealed while it reads. */
export interface Unsealed {
  readonly until: number;
  /** Later blocks hold only what is here too. */
  readonly lastSerial: number;
  /** By tag and then series: the block that may grow, as it is now, and the points that are in none yet. */
  readonly tags: ReadonlyMap<
    number,
    ReadonlyMap<string, { latest?: StoredBlock; runs: readonly ArchiveBlock[] }>
  >;
}

type Samples = Omit<SampleBatch, 'plan' | 'tags'> & { readonly tags: readonly (StoredTag | undefined)[] };

/**
 * Writes the archive. Each batch is one row of the tail, which is cheap and makes it safe. A tag's points gather in
 * memory, and are sealed into its blocks now and then. After a crash the tail is played again.
 */
export class ArchiveFile {
  readonly #file: Statements;
  readonly #blocks: BlockWriter;
  readonly #sealAfter: number;
  #tags: Map<string, StoredTag>;
  #planned: readonly StoredTag[] | undefined;
  /** Those whose state is ahead of their blocks, and since when; the longest first. */
  readonly #unsealed = new Map<StoredTag, { turn: number; time: number }>();
  #progress = { turn: 0, time: 0, highest: 0 };

  /** `sealAfter` is a number of turns. */
  constructor(file: Statements, sealAfter: number) {
    this.#file = file;
    this.#blocks = new BlockWriter(file);
    this.#sealAfter = sealAfter;
    this.#tags = new Map(loadTags(file).map((tag) => [tag.path, tag]));
    this.#replay();
  }

  /** Up to when the blocks hold everything. */
  get sealedUntil(): number {
    const [oldest] = this.#unsealed.values();
    return oldest?.time ?? this.#progress.time;
  }

  write({ plan, ...batch }: SampleBatch): void {
    if (plan) this.#replan(plan, batch.times[0] ?? batch.time);
    const planned = this.#planned;
    if (!planned) throw new StoreFault('the archive has been opened again');
    this.#record({ ...batch, tags: batch.tags.map((index) => planned[index]) });
    const due: StoredTag[] = [];
    for (const [tag, { turn }] of this.#unsealed)
      if (this.#progress.turn - turn < this.#sealAfter || due.push(tag) === MOST_SEALED) break;
    try {
      if (due.length > 0) this.#seal(due);
    } catch {
      // The batch is safe in the tail, and the next turn tries again.
    }
  }

  sealAll(): void {
    if (this.#unsealed.size > 0) this.#seal([...this.#unsealed.keys()]);
  }

  unsealed(paths: readonly string[]): Unsealed {
    const tags = paths
      .flatMap((path) => this.#tags.get(path) ?? [])
      .map(({ id, track }) => {
        const names = seriesIn(track.settings);
        const ofSeries = (series: string): { latest?: StoredBlock; runs: ArchiveBlock[] } => ({
          latest: this.#blocks.latest(id, series),
          runs: (track.runs.get(series) ?? []).map(({ first, last, count, bytes }) => ({
            first,
            last,
            count,
            data: bytes,
          })),
        });
        return [id, new Map(names.map((series) => [series, ofSeries(series)]))] as const;
      });
    return { until: this.#progress.time, lastSerial: this.#blocks.lastSerial, tags: new Map(tags) };
  }

  #replan(plan: ArchivePlan, now: number): void {
    const stored = [...this.#tags.values()];
    if (plan.isFirst) this.#interrupt(stored, this.#progress.time);
    const replanning = new Replanning(stored, plan, this.#progress.turn);
    this.#interrupt(replanning.interrupted, now);
    // What the tail has of them was meant for their old settings.
    this.#seal(
      replanning.interrupted.filter((tag) => this.#unsealed.has(tag)),
      () => replanning.write(this.#file),
    );
    replanning.apply();
    this.#planned = replanning.planned;
    this.#tags = new Map([...stored, ...replanning.planned].map((tag) => [tag.path, tag]));
  }

  /** Starts a gap. */
  #interrupt(all: readonly StoredTag[], time: number): void {
    const tags = all.filter(({ track }) => track.isRecording);
    if (tags.length > 0)
      this.#record({
        time,
        tags,
        times: tags.map(() => time),
        values: tags.map(() => null),
        qualities: tags.map(() => Quality.notRecorded),
      });
  }

  #record(samples: Samples): void {
    const { time, tags, times, values, qualities } = samples;
    const ids = new PointEncoder();
    const points = new PointEncoder();
    for (const [index, tag] of tags.entries()) {
      ids.add(0, tag?.id ?? null, 0);
      points.add(times[index] ?? time, values[index] ?? null, qualities[index] ?? 0);
    }
    const turn = this.#progress.turn + 1;
    inTransaction(this.#file.database, () => {
      if (this.#unsealed.size === 0) this.#trimTail(this.#progress.turn);
      this.#file.run('INSERT INTO tail (turn, time, tags, samples) VALUES (?, ?, ?, ?)', [
        turn,
        time,
        ids.bytes,
        points.bytes,
      ]);
    });
    this.#take(turn, samples);
  }

  #take(turn: number, { time, tags, times, values, qualities }: Samples): void {
    const before = this.#progress;
    const touch = (tag: StoredTag): void => {
      if (!this.#unsealed.has(tag)) this.#unsealed.set(tag, { turn, time: before.time });
    };
    // Each day can be read alone. And where a clock that was set back has caught up, its older points must not go on.
    const fresh =
      time > before.highest && before.time < before.highest ? before.highest + 1 : startOfDay(time);
    const isOpen = (tag: StoredTag | undefined): tag is StoredTag => tag !== undefined && tag.turn < turn;
    let restated = fresh <= before.time;
    const restate = (): void => {
      restated = true;
      for (const tag of this.#tags.values()) if (isOpen(tag) && tag.track.restate(fresh)) touch(tag);
    };
    for (const [index, tag] of tags.entries()) {
      const at = times[index] ?? time;
      if (!restated && at >= fresh) restate();
      if (!isOpen(tag)) continue;
      tag.track.take(at, values[index] ?? null, qualities[index] ?? 0);
      touch(tag);
    }
    if (!restated) restate();
    for (const tag of this.#tags.values()) if (isOpen(tag) && tag.track.advance(time)) touch(tag);
    this.#progress = { turn, time, highest: Math.max(time, before.highest) };
  }

  #seal(tags: readonly StoredTag[], alongside?: () => void): void {
    const { turn } = this.#progress;
    const sealed = new Set(tags);
    let oldest = turn + 1;
    for (const [tag, since] of this.#unsealed) {
      if (sealed.has(tag)) continue;
      oldest = since.turn;
      break;
    }
    inTransaction(this.#file.database, () => {
      for (const { id, track } of tags) {
        for (const [series, runs] of track.runs) for (const run of runs) this.#blocks.add(id, series, run);
        this.#file.run('UPDATE tags SET turn = ?, state_json = ? WHERE id = ?', [
          turn,
          JSON.stringify(track.state),
          id,
        ]);
      }
      this.#trimTail(oldest - 1);
      alongside?.();
    });
    for (const tag of tags) {
      tag.turn = turn;
      tag.track.runs.clear();
      this.#unsealed.delete(tag);
    }
  }

  /** The table `progress` says how things stood before the tail's first row. */
  #trimTail(upTo: number): void {
    this.#file.run(
      `UPDATE progress SET turn = ?1, time = (SELECT time FROM tail WHERE turn = ?1),
         highest = max(highest, (SELECT max(time) FROM tail WHERE turn <= ?1)) WHERE turn < ?1`,
      [upTo],
    );
    this.#file.run('DELETE FROM tail WHERE turn <= ?', [upTo]);
  }

  #replay(): void {
    const byId = new Map<unknown, StoredTag>(Array.from(this.#tags.values(), (tag) => [tag.id, tag]));
    const [progress = this.#progress] = this.#file.rows<{ turn: number; time: number; highest: number }>(
      'SELECT turn, time, highest FROM progress',
    );
    const nextRow = (): { turn: number; time: number; tags: Uint8Array; samples: Uint8Array }[] =>
      this.#file.rows('SELECT turn, time, tags, samples FROM tail WHERE turn > ? ORDER BY turn LIMIT 1', [
        this.#progress.turn,
      ]);
    this.#progress = progress;
    for (let [row] = nextRow(); row; [row] = nextRow()) {
      const tags: (StoredTag | undefined)[] = [];
      const samples: Samples = { time: row.time, tags, times: [], values: [], qualities: [] };
      decode(row.tags, (_time, id) => tags.push(byId.get(id)));
      decode(row.samples, (time, value, quality) => {
        samples.times.push(time);
        samples.values.push(value);
        samples.qualities.push(quality);
      });
      this.#take(row.turn, samples);
    }
  }
}
