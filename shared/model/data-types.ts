import { toNumber, toText, type Scalar } from './sample.ts';
import type { DataType, TagDescription } from './tag.ts';

const WHOLE_RANGES: Partial<Record<DataType, readonly [number, number]>> = {
  int: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  word: [0, 0xffff],
  dword: [0, 0xffffffff],
};

export function isNumeric(dataType: DataType): boolean {
  return dataType !== 'bool' && dataType !== 'string' && dataType !== 'datetime';
}

export function isWhole(dataType: DataType | undefined): boolean {
  return dataType !== undefined && dataType in WHOLE_RANGES;
}

/** Fits a calculated or measured value to a tag's type. `null` when it does not fit. */
export function convertTo(dataType: DataType, value: Scalar): Scalar | null {
  if (dataType === 'string') return toText(value);
  if (dataType === 'bool') return Boolean(value);
  const number = toNumber(value);
  if (!Number.isFinite(number)) return null;
  // Every sample comes this way, and most are spared the search.
  const range = dataType === 'float' || dataType === 'double' ? undefined : WHOLE_RANGES[dataType];
  if (!range) return number;
  const whole = Math.round(number) + 0;
  return whole >= range[0] && whole <= range[1] ? whole : null;
}

export type Acceptance = { readonly value: Scalar } | { readonly refusal: string };

/** Judges a value that a person gave. Unlike `convertTo` it never rounds or guesses. */
export function acceptValue(tag: TagDescription, value: unknown): Acceptance {
  const wrongType = (wanted: string): Acceptance => ({
    refusal: `${tag.path} takes ${wanted}, not ${JSON.stringify(value)}`,
  });
  switch (tag.dataType) {
    case undefined:
      return { refusal: `${tag.path} has members but no value of its own` };
    case 'bool':
      if (typeof value === 'boolean' || value === 0 || value === 1) return { value: Boolean(value) };
      return wrongType('true or false');
    case 'string':
      return typeof value === 'string' ? { value } : wrongType('text');
    case 'datetime': {
      const isTime = typeof value === 'number' || (typeof value === 'string' && isIsoTime(value));
      const time = isTime ? new Date(value).getTime() : NaN;
      return Number.isNaN(time) ? wrongType('a time such as 2030-01-31T12:00:00Z') : { value: time };
    }
    default: {
      if (typeof value !== 'number' || !Number.isFinite(value)) return wrongType('a number');
      if (isWhole(tag.dataType) && !Number.isInteger(value)) return wrongType('a whole number');
      return acceptInRange(tag, value);
    }
  }
}

/** `Date` would take 31 February for a day in March, and a time with no zone for the machine's own. */
function isIsoTime(text: string): boolean {
  const day = /^(\d{4}-\d\d-\d\d)(?:[T ].*(?:Z|[+-]\d\d:?\d\d))?$/.exec(text)?.[1] ?? '';
  return new Date(day).getUTCDate() === Number(day.slice(-2));
}

/** The least and the most that may be written to a number: what both its scale and its type allow. */
export function writableRangeOf({
  dataType = 'double',
  minScale = -Infinity,
  maxScale = Infinity,
}: TagDescription): [number, number] {
  const [least, most] = WHOLE_RANGES[dataType] ?? [-Infinity, Infinity];
  return [Math.max(minScale, least), Math.min(maxScale, most)];
}

function acceptInRange(tag: TagDescription, value: number): Acceptance {
  const [min, max] = writableRangeOf(tag);
  const unit = tag.unit ? ` ${tag.unit}` : '';
  if (value < min) return { refusal: `${value} is below the least that ${tag.path} takes, ${min}${unit}` };
  if (value > max) return { refusal: `${value} is above the most that ${tag.path} takes, ${max}${unit}` };
  return { value };
}
