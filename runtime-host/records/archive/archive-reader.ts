import { explainUnknownPath } from '../../../shared/model/catalogue.ts';
import type { Figures, TimeSeries, PackedPoint, PlaybackAnswer } from '../../../shared/protocol/history.ts';
import { csvHead, csvOf } from '../../base/files/csv.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Scan } from '../../plant/scan/scan.ts';
import { StoreFault, type FiguresQuery, type LineQuery, type Store, type TagRange } from '../store/store.ts';
import type { Archivist } from './archivist.ts';
import type { Span } from './calendar.ts';
import { CHANGES, pathOfMarks } from '../../plant/model/archive-settings.ts';

const CSV_PAGE = 20_000;
const MOST_NAMESAKES = 1000;
/** Playback thins each tag so that all of them together come to about this many points. */
const PLAYBACK_POINTS = { all: 400_000, least: 40, most: 4000 };

type Named = Pick<TagRange, 'path' | 'host'>;

/** The archive as clients ask it: through links, up to this very moment, and with the reason where there is none. */
export class ArchiveReader {
  readonly #store: Store;
  readonly #archivist: Archivist;
  readonly #scan: Scan;

  constructor(store: Store, archivist: Archivist, scan: Scan) {
    this.#store = store;
    this.#archivist = archivist;
    this.#scan = scan;
  }

  /** Rejects with `Refusal` for a tag that has no past, as `figures` does. */
  async line(query: LineQuery): Promise<TimeSeries> {
    await this.#archivist.flush();
    const [line] = await this.#store.lines([this.#resolved(query)]);
    return line ?? this.#refuse(query);
  }

  async figures(query: FiguresQuery): Promise<Figures[]> {
    await this.#archivist.flush();
    return (await this.#store.figures(this.#resolved(query))) ?? this.#refuse(query);
  }

  async playback(paths: readonly string[], [from, to]: Span): Promise<PlaybackAnswer> {
    await this.#archivist.flush();
    const tags = paths.map((path) => this.#scan.model.find(path));
    const ofValues = tags.map((tag) => (tag?.description.dataType ? tag.path : undefined));
    const ofMarks = tags.map((tag) =>
      tag && this.#scan.model.tallies.has(tag) ? pathOfMarks(tag.path) : undefined,
    );
    const stored = [...new Set([...ofValues, ...ofMarks])].filter((path) => path !== undefined);
    const { all, least, most: usual } = PLAYBACK_POINTS;
    const most = Math.max(least, Math.min(usual, Math.floor(all / stored.length)));
    const lines = await this.#store.lines(stored.map((path) => ({ path, from, to, most, series: CHANGES })));
    const byPath = new Map<string | undefined, TimeSeries | undefined>(
      stored.map((path, index) => [path, lines[index]]),
    );
    const packed = (path: string | undefined): PackedPoint[] => {
      const { before, points = [] } = byPath.get(path) ?? {};
      return [...(before ? [before] : []), ...points].map(({ time, value, quality }) => [
        time,
        value,
        quality,
      ]);
    };
    return {
      values: ofValues.map(packed),
      marks: ofMarks.map(packed),
      until: lines.find(Boolean)?.until ?? 0,
      isThinned: lines.some((line) => line?.isThinned),
    };
  }

  /** Every point, one tag after another, a page at a time. */
  async *csv(tags: readonly Named[], [from, to]: Span): AsyncGenerator<string> {
    // A tag without a past is to be refused before the download has begun.
    for (const tag of tags) await this.line({ ...tag, from, to: from, most: 1, page: 'oldest' });
    let head = csvHead(['time', 'host', 'path', 'value', 'unit', 'quality']);
    for (const tag of tags) {
      const unit = await this.#unitOf(tag);
      for (let start: number | undefined = from; start !== undefined; head = '') {
        const { points, before, isThinned, away }: TimeSeries = await this.line({
          ...tag,
          from: start,
          to,
          most: CSV_PAGE,
          page: 'oldest',
        });
        if (away !== undefined) throw new StoreFault(away);
        yield (
          head +
          csvOf(
            [...(start === from && before ? [before] : []), ...points].map(({ time, value, quality }) => [
              new Date(time).toISOString(),
              tag.host,
              tag.path,
              value,
              unit,
              quality,
            ]),
          )
        );
        start = isThinned ? (points.at(-1)?.time ?? to) + 1 : undefined;
      }
    }
  }

  /** The archive has the descriptions of other hosts' tags, and of those that have left the model. */
  async #unitOf({ path, host }: Named): Promise<string | undefined> {
    const own = host === undefined ? this.#scan.model.find(path) : undefined;
    if (own) return own.description.unit;
    const found = await this.#store.archivedTags(path, MOST_NAMESAKES);
    return found.find((each) => each.path === path && each.host === host)?.unit;
  }

  #resolved<Query extends Named>(query: Query): Query {
    return query.host === undefined
      ? { ...query, path: this.#scan.model.find(query.path)?.path ?? query.path }
      : query;
  }

  #refuse({ path, host }: Named): never {
    const { model } = this.#scan;
    if (host !== undefined) throw new Refusal('unknown-tag', `the host "${host}" has not archived ${path}`);
    throw new Refusal(
      'unknown-tag',
      model.find(path)
        ? `${path} is not archived; give it "archive" in the model`
        : explainUnknownPath(model, path),
    );
  }
}
