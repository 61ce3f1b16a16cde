import { lengthOfPeriod } from '../../../shared/archive/periods.ts';
import { Quality } from '../../../shared/model/quality.ts';
import { tidy } from '../../../shared/model/sample.ts';
import type { ArchivedTag, Figures, TimeSeries, ArchivePoint } from '../../../shared/protocol/history.ts';
import { boundsOf, calendarOf, type Calendar, type Span } from '../archive/calendar.ts';
import type { Visitor } from '../archive/codec.ts';
import { CHANGES, seriesIn, seriesOf } from '../../plant/model/archive-settings.ts';
import {
  addValue,
  closePeriod,
  combine,
  goodNumber,
  holdUntil,
  NO_FIGURES,
  startSums,
  stepOf,
} from '../archive/sums.ts';
import { Thinning } from '../archive/thinning.ts';
import type { CounterState } from '../../plant/model/counter.ts';
import { SeriesReader, type Shelves } from './series-reader.ts';
import { havingWords, whereAll } from './source.ts';
import { QueryTooLarge, type FiguresQuery, type LineQuery } from './store.ts';

/** In one row. A month of minutes fits. */
const MOST_STORED_PERIODS = 50_000;
/** A tag has a block for each day at least. */
const MOST_BLOCKS_BACK = 400;

export async function readLine(shelves: Shelves, query: LineQuery): Promise<TimeSeries | undefined> {
  const reader = await SeriesReader.open(shelves, query);
  if (!reader) return undefined;
  const { series = seriesIn(reader.settings)[0] ?? CHANGES, most, page } = query;
  const calendar =
    series === CHANGES ? undefined : calendarOf(series.split(':')[0] ?? '', reader.settings.zone);
  const asked: Span = [query.from, query.to];
  const span = page ? await reader.narrow(series, asked, most, page) : asked;
  const thinning = new Thinning(span, most);
  const all = [] as ArchivePoint[];
  let before: ArchivePoint | undefined;
  const visit: Visitor = (time, value, quality) => {
    if (time < span[0]) before = { time, value, quality };
    else if (page) all.push({ time, value, quality });
    else thinning.add(time, value, quality);
  };
  await reader.read(series, span, !calendar || page ? visit : withGaps(calendar, visit));
  const found = page
    ? { points: all, isThinned: span[0] !== asked[0] || span[1] !== asked[1] }
    : thinning.finish();
  const last = found.points.at(-1) ?? before;
  // A period's figure holds only until that period ends.
  const until = calendar && last ? calendar(last.time)[1] : reader.until;
  return { ...found, before, until };
}

/** Nothing is stored of a period without a good value, and the figure before it must not run on through it. */
function withGaps(calendar: Calendar, visit: Visitor): Visitor {
  let end = Infinity;
  return (time, value, quality) => {
    if (time > end) visit(end, null, Quality.notRecorded);
    visit(time, value, quality);
    end = calendar(time)[1];
  };
}

/** Stored figures are exact, so they come first. Changes fill in what those lack, as of a period that is still open. */
export async function readFigures(shelves: Shelves, query: FiguresQuery): Promise<Figures[] | undefined> {
  const reader = await SeriesReader.open(shelves, query);
  if (!reader) return undefined;
  const { bounds } = query;
  const { deadband, keep } = reader.settings;
  const stored = await storedFigures(reader, bounds);
  if (deadband === undefined) return stored.map((figures) => figures ?? NO_FIGURES);
  // A figure that has been added to `keep` is lacking in the periods before that.
  const isLacking = (figures: Figures | undefined): boolean =>
    !figures || query.wanted.some((name) => name !== 'current' && figures[name] === null);
  const first = query.wanted.every((figure) => keep.includes(figure)) ? stored.findIndex(isLacking) : 0;
  const worked =
    first === -1 ? [] : await figuresOfChanges(reader, bounds.slice(first), query.wanted.includes('delta'));
  return stored.map((figures, index) => {
    const own = Object.entries(figures ?? {}).filter(([, value]) => value !== null);
    return { ...NO_FIGURES, ...worked[index - first], ...Object.fromEntries(own) };
  });
}

/** What the first step after a time is counted from, even where a gap, or a time at 0, lies between. */
async function stateBefore(reader: SeriesReader, time: number, mostBlocks: number): Promise<CounterState> {
  const { rollover } = reader.settings;
  let sawZero = false;
  for (let end = time, blocks = 0; blocks < mostBlocks; blocks++) {
    const state: CounterState = { lastGood: null };
    let earliest = end;
    await reader.read(CHANGES, [end, end - 1], (at, given, quality) => {
      const value = goodNumber(given, quality);
      earliest = Math.min(earliest, at);
      if (value !== null) stepOf(state, value, quality, rollover);
    });
    if (state.lastGood !== null && (state.lastGood !== 0 || rollover === undefined)) {
      if (sawZero) stepOf(state, 0, Quality.good, rollover);
      return state;
    }
    sawZero ||= state.lastGood === 0;
    if (earliest === end) break;
    end = earliest;
  }
  return { lastGood: sawZero ? 0 : null };
}

async function figuresOfChanges(
  reader: SeriesReader,
  bounds: readonly number[],
  wantsDelta: boolean,
): Promise<Figures[]> {
  const from = bounds[0] ?? 0;
  const to = bounds.at(-1) ?? 0;
  const sums = startSums(from);
  // Where the gain is not asked for, it is not worth a long search.
  Object.assign(sums, await stateBefore(reader, from, wantsDelta ? MOST_BLOCKS_BACK : 1));
  const figures: Figures[] = [];
  const closeUpTo = (time: number): void => {
    for (
      let end = bounds[figures.length + 1];
      end !== undefined && end <= time;
      end = bounds[figures.length + 1]
    ) {
      const start = bounds[figures.length] ?? end;
      holdUntil(sums, Math.min(end, reader.until));
      figures.push(closePeriod(sums, end - start));
      if (end >= reader.until) sums.held = null;
    }
  };
  await reader.read(CHANGES, [from, to - 1], (time, value, quality) => {
    if (time < from) {
      sums.held = from < reader.until ? goodNumber(value, quality) : null;
      return;
    }
    closeUpTo(time);
    addValue(sums, time, value, quality, reader.settings.rollover);
  });
  closeUpTo(to);
  return figures;
}

/**
 * From the longest stored period that fits the bounds, or from a shorter one that covers more of a row, as it does of
 * the time before the longer was added. `undefined` for a row of which nothing is stored.
 */
async function storedFigures(
  reader: SeriesReader,
  bounds: readonly number[],
): Promise<(Figures | undefined)[]> {
  const { periods, zone } = reader.settings;
  const [longest, ...shorter] = periods
    .filter((name) => bounds.every((bound) => calendarOf(name, zone)(bound)[0] === bound))
    .reverse();
  if (longest === undefined) return bounds.slice(1).map(() => undefined);
  const rows = await figuresOfPeriod(reader, longest, bounds);
  const length = (bounds.at(-1) ?? 0) - (bounds[0] ?? 0);
  for (const period of shorter.filter((name) => length / lengthOfPeriod(name) <= MOST_STORED_PERIODS)) {
    if (rows.every((row) => row?.good === 1)) break;
    for (const [index, row] of (await figuresOfPeriod(reader, period, bounds)).entries())
      if (row && tidy(row.good) > tidy(rows[index]?.good ?? -1)) rows[index] = row;
  }
  return rows;
}

async function figuresOfPeriod(
  reader: SeriesReader,
  period: string,
  bounds: readonly number[],
): Promise<(Figures | undefined)[]> {
  const { keep, zone, deadband } = reader.settings;
  const span: Span = [bounds[0] ?? 0, bounds.at(-1) ?? 0];
  const calendar = calendarOf(period, zone);
  const byStart = new Map<number, Figures>();
  for (const figure of ['good' as const, ...keep])
    await reader.read(seriesOf(period, figure), span, (time, value, quality) => {
      const start = figure === 'current' ? calendar(time - 1)[0] : time;
      if (start >= span[0])
        byStart.set(start, { ...(byStart.get(start) ?? NO_FIGURES), [figure]: goodNumber(value, quality) });
    });
  return bounds.slice(1).map((to, index) => {
    const starts = boundsOf(calendar, [bounds[index] ?? to, to], MOST_STORED_PERIODS);
    if (starts.at(-1) !== to && deadband === undefined)
      throw new QueryTooLarge(`a row would add up too many periods of ${period}; ask for shorter rows`);
    const parts = starts.slice(0, -1).map((start) => byStart.get(start));
    const isOpen = to > reader.until && deadband !== undefined;
    if (isOpen || starts.at(-1) !== to || !parts.some(Boolean)) return undefined;
    return combine(
      parts.map((part) => part ?? NO_FIGURES),
      starts.slice(1).map((end, at) => end - (starts[at] ?? end)),
    );
  });
}

export async function searchTags(
  { local, shared }: Shelves,
  search: string,
  most: number,
): Promise<ArchivedTag[]> {
  const found: ArchivedTag[] = [];
  for (const source of [local?.source, shared]) {
    if (!source) continue;
    const others = source.host === undefined ? [] : [['host != ?', source.host] as const];
    const [where, values] = whereAll([
      ['description_json IS NOT NULL'],
      ...others,
      ...havingWords(source, search),
    ]);
    const rows = await source.all<{ host?: string; path: string; description: string }>(
      `SELECT ${source.host === undefined ? '' : 'host,'} path, description_json AS description FROM tags WHERE ${where} ORDER BY path LIMIT ?`,
      [...values, most],
    );
    found.push(
      ...rows.map(({ description, ...row }) => ({ ...(JSON.parse(description) as ArchivedTag), ...row })),
    );
  }
  return found;
}
