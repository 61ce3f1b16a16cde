import { CORE_SCHEMA, load } from 'js-yaml';

/** Tags, anchors, merges, and the few spellings of numbers on which the two libraries differ. */
const NOT_PLAIN = /(?:^\s*|[:-]\s+|[[{,]\s*)[!&*?]|<<\s*:|\b0b[01]|[-+]\.\d/m;

export function isPlain(text: string): boolean {
  return !NOT_PLAIN.test(text);
}

/**
 * Reads with `js-yaml`, which keeps no positions and so takes a tenth of the time and memory that `yaml` does.
 * `undefined` if the text is not plain, or has a mistake.
 */
export function readPlain(text: string): { data: unknown } | undefined {
  if (!isPlain(text)) return undefined;
  try {
    return { data: load(text, { schema: CORE_SCHEMA }) };
  } catch {
    return undefined;
  }
}
