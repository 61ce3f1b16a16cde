import type { QueryOf } from '../../shared/api/route-types.ts';
import type { PeriodFigures, TimeSeries } from '../../shared/protocol/history.ts';
import { callApi } from './api.ts';

/** Without `host`, it is this host's. */
export interface TagName {
  readonly path: string;
  readonly host?: string;
}

export type TimeRange = readonly [from: number, to: number];

export function rangeFields([from, to]: TimeRange): Record<'from' | 'to', string> {
  return { from: new Date(from).toISOString(), to: new Date(to).toISOString() };
}

export function fetchLine(
  { path, host }: TagName,
  range: TimeRange,
  fields: QueryOf<'GET /api/history/*'>,
): Promise<TimeSeries<string>> {
  return callApi('GET /api/history/*', {
    params: { '*': path },
    query: { ...rangeFields(range), host, ...fields },
  });
}

export async function fetchFigures(
  { path, host }: TagName,
  range: TimeRange,
  fields: QueryOf<'GET /api/aggregates/*'>,
): Promise<PeriodFigures[]> {
  const query = { ...rangeFields(range), host, ...fields };
  return (await callApi('GET /api/aggregates/*', { params: { '*': path }, query })).periods;
}

export function download(address: string): void {
  Object.assign(document.createElement('a'), { href: address, download: '' }).click();
}
