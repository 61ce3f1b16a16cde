import type { TimeSeries, PeriodFigures } from '../../shared/protocol/history.ts';
import { fetchJson } from './api.ts';

/** Without `host`, it is this host's. */
export interface TagName {
  readonly path: string;
  readonly host?: string;
}

export type TimeRange = readonly [from: number, to: number];

export function rangeFields([from, to]: TimeRange): Record<'from' | 'to', string> {
  return { from: new Date(from).toISOString(), to: new Date(to).toISOString() };
}

function addressOf(
  route: string,
  { path, host = '' }: TagName,
  range: TimeRange,
  fields: Record<string, string>,
): string {
  return `/api/${route}/${encodeURIComponent(path)}?${new URLSearchParams({ ...rangeFields(range), host, ...fields }).toString()}`;
}

export function fetchLine(
  tag: TagName,
  range: TimeRange,
  fields: Record<string, string>,
): Promise<TimeSeries<string>> {
  return fetchJson(addressOf('history', tag, range, fields));
}

export async function fetchFigures(
  tag: TagName,
  range: TimeRange,
  fields: Record<string, string>,
): Promise<PeriodFigures[]> {
  return (await fetchJson<{ periods: PeriodFigures[] }>(addressOf('aggregates', tag, range, fields))).periods;
}

export function download(address: string): void {
  Object.assign(document.createElement('a'), { href: address, download: '' }).click();
}
