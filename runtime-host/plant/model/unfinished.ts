import type { z } from 'zod';
import { parseJson } from '../../base/files/parse-json.ts';

/** The kinds of thing that one run of the host may leave for the next. Each is the first word of its keys. */
export type UnfinishedKind = 'run' | 'command' | 'output' | 'damage';

export function unfinishedKey(kind: UnfinishedKind, name: string | number = ''): string {
  return `${kind} ${name}`;
}

/** What the last run has left of one kind, by key. */
export function unfinishedOf<State>(
  all: ReadonlyMap<string, string>,
  kind: UnfinishedKind,
  schema: z.ZodType<State>,
): [key: string, state: State][] {
  return [...all].flatMap(([key, json]): [string, State][] => {
    const state = key.startsWith(unfinishedKey(kind)) ? parseJson(json, schema) : undefined;
    return state === undefined ? [] : [[key, state]];
  });
}
