import { startOfDay, visitBlocks, type ArchiveBlock } from '../archive/blocks.ts';
import type { Span } from '../archive/calendar.ts';
import type { Visitor } from '../archive/codec.ts';
import type { TrackSettings } from '../../plant/model/archive-settings.ts';
import { ofHost, whereAll, type SqlSource } from './source.ts';
import type { Unsealed } from './sqlite/archive-file.ts';
import type { StoredBlock } from './sqlite/block-writer.ts';
import { QueryTooLarge, type TagRange } from './store.ts';

export const MOST_SAMPLES = 10_000_000;

/** Where the archive is to be found for one query. */
export interface Shelves {
  /** Absent until something has been archived. */
  readonly local?: { readonly source: SqlSource; readonly unsealed: Unsealed };
  readonly shared?: SqlSource;
  /** How many more samples the query may read. */
  budget: number;
}

type Extent = Omit<StoredBlock, 'data'>;

const keyOf = ({ tag, first, serial }: Extent): string => `${tag} ${first} ${serial}`;

/** Reads one tag's points from wherever they are: PostgreSQL, the file, or the memory of the thread that writes it. */
export class SeriesReader {
  readonly settings: TrackSettings;
  /** Nothing is known of the time after this. */
  readonly until: number;
  readonly #shelves: Shelves;
  /** Each source with the tag's id in it. PostgreSQL has several if the host has lost its data folder. */
  readonly #places: readonly (readonly [SqlSource, number])[];

  private constructor(
    shelves: Shelves,
    places: (readonly [SqlSource, number])[],
    settings: TrackSettings,
    until: number,
  ) {
    this.#shelves = shelves;
    this.#places = places;
    this.settings = settings;
    this.until = until;
  }

  /** `undefined` for a tag that has never been archived. */
  static async open(
    shelves: Shelves,
    { path, host }: Pick<TagRange, 'path' | 'host'>,
  ): Promise<SeriesReader | undefined> {
    const { local, shared } = shelves;
    const places: (readonly [SqlSource, number])[] = [];
    let settings: string | undefined;
    for (const source of [shared, host === undefined ? local?.source : undefined]) {
      if (!source) continue;
      const [where, values] = whereAll([...ofHost(source, host), ['path = ?', path]]);
      for (const row of await source.all<{ id: number; settings: string }>(
        `SELECT id, settings_json AS settings FROM tags WHERE ${where}`,
        values,
      )) {
        places.push([source, row.id]);
        settings = row.settings;
      }
    }
    if (settings === undefined) return undefined;
    const own = host === undefined ? local?.unsealed : undefined;
    const [{ until } = { until: 0 }] = own
      ? [own]
      : ((await shared?.all<{ until: number }>('SELECT until FROM hosts WHERE name = ?', [
          host ?? shared.host ?? '',
        ])) ?? []);
    return new SeriesReader(shelves, places, JSON.parse(settings) as TrackSettings, until);
  }

  /** The part of a range, at one end of it, that has at least `most` points; or else all of it. */
  async narrow(series: string, [from, to]: Span, most: number, end: 'oldest' | 'newest'): Promise<Span> {
    const all = await Promise.all(this.#places.map((place) => this.#extents(place, series, [from, to])));
    const inside = [...new Map(all.flat().map((block) => [keyOf(block), block])).values()].filter(
      ({ first, last }) => first >= from && last <= to,
    );
    let count = 0;
    const enough = inside
      .sort((a, b) => (end === 'oldest' ? a.last - b.last : b.first - a.first))
      .find((block) => (count += block.count) >= most);
    return !enough ? [from, to] : end === 'oldest' ? [from, enough.last] : [enough.first, to];
  }

  /** Visits the points up to the end of a range in order. That starts before the range, with what held at its start. */
  async read(series: string, span: Span, visit: Visitor): Promise<void> {
    const stored = new Map<string, StoredBlock>();
    const { local } = this.#shelves;
    const runs: ArchiveBlock[] = [];
    for (const place of this.#places) {
      const [source, tag] = place;
      const extents = await this.#extents(place, series, span);
      this.#spend(extents.filter((block) => !stored.has(keyOf(block))));
      const [where, values] = this.#touching(tag, series, span, extents[0]?.first ?? span[0]);
      const blocks = await source.all<StoredBlock>(
        `SELECT tag, serial, first, last, count, data FROM blocks WHERE ${where}`,
        values,
      );
      const own = local?.unsealed.tags.get(tag)?.get(series);
      const [run] = own?.runs ?? [];
      for (const block of blocks) {
        // What has been sealed since the query began is among the runs.
        if (run && local && block.serial > local.unsealed.lastSerial && block.last >= run.first) continue;
        const key = keyOf(block);
        if (run && own?.latest && keyOf(own.latest) === key) stored.set(key, own.latest);
        else if (block.count > (stored.get(key)?.count ?? 0)) stored.set(key, block);
      }
      if (own && source === local?.source) runs.push(...own.runs);
    }
    const ordered = [...stored.values()].sort((a, b) => a.serial - b.serial);
    visitBlocks([...ordered, ...runs], (time, value, quality) => {
      if (time <= span[1]) visit(time, value, quality);
    });
  }

  /** Those that touch the range, and the one before, by their starts. It reads only an index. */
  async #extents([source, tag]: readonly [SqlSource, number], series: string, span: Span): Promise<Extent[]> {
    const [before] = await source.all<{ first: number }>(
      'SELECT first FROM blocks WHERE tag = ? AND series = ? AND first < ? ORDER BY first DESC LIMIT 1',
      [tag, series, span[0]],
    );
    const [where, values] = this.#touching(tag, series, span, before?.first ?? span[0]);
    return source.all(
      `SELECT tag, serial, first, last, count FROM blocks WHERE ${where} ORDER BY first`,
      values,
    );
  }

  #touching(tag: number, series: string, [from, to]: Span, start: number): ReturnType<typeof whereAll> {
    return whereAll([
      [
        'tag = ? AND series = ? AND first BETWEEN ? AND ?',
        tag,
        series,
        Math.min(start, startOfDay(from)),
        to,
      ],
      ['first >= ? OR last >= ?', start, from],
    ]);
  }

  #spend(blocks: readonly Extent[]): void {
    this.#shelves.budget -= blocks.reduce((sum, { count }) => sum + count, 0);
    if (this.#shelves.budget < 0)
      throw new QueryTooLarge(
        `this would read more than ${MOST_SAMPLES.toLocaleString('en')} samples; ask for less time, or for a periodic series`,
      );
  }
}
