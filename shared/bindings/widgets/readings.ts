import { type Expression, isTagValue } from '../../grammar/expression.ts';
import { type Notation, UNKNOWN_TEXT, writePlainly } from '../../grammar/notation.ts';
import { applyFormat, type Format, parseFormat } from '../../grammar/number-format.ts';
import { labelOfValue } from '../../model/attributes.ts';
import { isWhole } from '../../model/data-types.ts';
import { isGood } from '../../model/quality.ts';
import { type Sample, type Scalar, toNumber } from '../../model/sample.ts';
import { lastName } from '../../model/tag-path.ts';
import type { Limits, TagDescription } from '../../model/tag.ts';
import type { Binder } from '../bound-expression.ts';
import { type Ends, scaleOf } from '../implied-scale.ts';
import type { Moment } from '../moment.ts';
import type { BandMarkup } from './common-fields.ts';
import type { Look, WidgetStatus } from './descriptor.ts';
import type { Band, Range, Reading, Scale } from './views.ts';

export interface Wording {
  readonly label?: string;
  readonly unit?: string;
  readonly format?: string;
}

/** The tag that an expression is nothing but. */
export function describer(of: Expression, binder: Binder): () => TagDescription | undefined {
  if (!isTagValue(of)) return () => undefined;
  const tagOf = binder.watch(binder.resolve(of.path));
  return () => tagOf()?.description;
}

const FORMATS_BY_DECIMALS: Format[] = [];

export function decimalsFormat(decimals: number): Format {
  const count = Math.min(20, Math.max(0, Math.round(decimals)));
  return (FORMATS_BY_DECIMALS[count] ??= parseFormat(`%.${count}f`));
}

/** Enough decimals to show a thousandth or so of the scale. */
export function usualFormat({
  dataType,
  minScale = 0,
  maxScale = 100,
}: Partial<TagDescription> = {}): Format {
  if (isWhole(dataType)) return parseFormat('%d');
  const decimals = Math.ceil(2 - Math.log10(Math.abs(maxScale - minScale) / 5));
  return decimalsFormat(Math.min(6, decimals));
}

export function writeValue(
  value: Scalar,
  tag: TagDescription | undefined,
  notation: Notation,
  format?: Format,
): string {
  if (!format && tag?.labels) return labelOfValue(tag, value);
  if (!format && tag?.dataType === 'datetime') return notation.time(toNumber(value)) ?? UNKNOWN_TEXT;
  if (!format && typeof value === 'boolean') return notation.flag(value);
  if (!format && typeof value !== 'number') return writePlainly(value, notation);
  return applyFormat(format ?? usualFormat(tag), [value], notation.decimalSign);
}

/** The states that a tag names, or else the two of a bool. */
export function statesOf({ labels, dataType }: TagDescription): Scalar[] {
  if (dataType === 'bool') return [false, true];
  return Object.keys(labels ?? {}).map((key) => (dataType === 'string' ? key : Number(key)));
}

export function bindReading(of: Expression, wording: Wording & Ends, binder: Binder): Look<Reading> {
  const sampleOf = binder.expression(of);
  const describe = describer(of, binder);
  const format = wording.format === undefined ? undefined : parseFormat(wording.format);
  // The ends of the scale only choose the decimals here, so a reading with a format does not need them.
  const ends = format ? [] : [wording.min, wording.max].map((end) => end && binder.expression(end));
  return ({ now, notation }, status) => {
    const sample = sampleOf(now, notation.decimalSign);
    const tag = describe();
    const [minScale = tag?.minScale, maxScale = tag?.maxScale] = ends.map((end) =>
      finite(end?.(now).value ?? null),
    );
    const isPlainNumber = typeof sample.value === 'number' && !tag?.labels && tag?.dataType !== 'datetime';
    const usual =
      isPlainNumber && ends.some(Boolean) ? usualFormat({ ...tag, minScale, maxScale }) : undefined;
    const reading = readingOf(sample, tag, notation, { ...wording, format: format ?? usual });
    status.bad ||= !reading.good;
    return reading;
  };
}

/** Reads several values. One bad value must not grey the others or hide their alarms, so only all of them mark the widget. */
export function readApart(
  readings: readonly Look<Reading>[],
  moment: Moment,
  status: WidgetStatus,
): Reading[] {
  const read = readings.map((reading) => reading(moment, { bad: false }));
  status.bad ||= read.every(({ good }) => !good);
  return read;
}

export function readingOf(
  { value, quality }: Sample,
  tag: TagDescription | undefined,
  notation: Notation,
  { label, unit, format }: Omit<Wording, 'format'> & { readonly format?: Format } = {},
): Reading {
  return {
    label: label ?? (tag ? (tag.caption ?? lastName(tag.path)) : ''),
    unit: unit ?? tag?.unit ?? '',
    value: finite(value),
    text: value === null ? UNKNOWN_TEXT : writeValue(value, tag, notation, format),
    good: isGood(quality) && value !== null,
    isDiscrete: typeof value === 'boolean' || tag?.labels !== undefined || tag?.dataType === 'bool',
    write: (other) => writeValue(tag?.dataType === 'bool' ? other !== 0 : other, tag, notation, format),
  };
}

function finite(value: Scalar | null): number | undefined {
  const number = toNumber(value ?? NaN);
  return Number.isFinite(number) ? number : undefined;
}

/** A number such as a limit. A bad one is not drawn at all. */
export function bindNumber(expression: Expression | undefined, binder: Binder): Look<number | undefined> {
  const bound = expression && binder.expression(expression);
  return ({ now }, status) => {
    if (!bound) return undefined;
    const { value, quality } = bound(now);
    const number = isGood(quality) ? finite(value) : undefined;
    status.bad ||= number === undefined;
    return number;
  };
}

/** The bands of a widget that has none of its own. */
function bandsOfLimits(limits: Limits | undefined): Band[] {
  if (!limits) return [];
  const { lowLimit = -Infinity, lowAlarm = lowLimit, lowWarning = lowAlarm } = limits;
  const { highLimit = Infinity, highAlarm = highLimit, highWarning = highAlarm } = limits;
  return [
    { level: 'normal', min: lowWarning, max: highWarning },
    { level: 'warning', min: -Infinity, max: lowWarning },
    { level: 'warning', min: highWarning, max: Infinity },
    { level: 'alarm', min: -Infinity, max: lowAlarm },
    { level: 'alarm', min: highAlarm, max: Infinity },
  ];
}

export function bindScale(
  of: Expression,
  ends: Ends,
  bands: readonly BandMarkup[],
  binder: Binder,
): Look<Scale> {
  const minOf = bindNumber(ends.min ?? scaleOf(of, 'minScale'), binder);
  const maxOf = bindNumber(ends.max ?? scaleOf(of, 'maxScale'), binder);
  const describe = describer(of, binder);
  const edge = (expression: Expression | undefined, otherwise: number): Look<number | undefined> =>
    expression ? bindNumber(expression, binder) : () => otherwise;
  const bound = bands.map(({ level, from, to }) => ({
    level,
    from: edge(from, -Infinity),
    to: edge(to, Infinity),
  }));
  return (moment, status) => {
    // A tag that has no scale is not bad for that. Its value is shown, with no place on the scale.
    const min = minOf(moment, ends.min ? status : { bad: false });
    const max = maxOf(moment, ends.max ? status : { bad: false });
    const range = min !== undefined && max !== undefined && min < max ? { min, max } : undefined;
    status.bad ||= !range && min !== undefined && max !== undefined;
    if (bands.length === 0) return { range, bands: bandsOfLimits(describe()?.limits) };
    return {
      range,
      bands: bound.flatMap(({ level, from, to }) => {
        const low = from(moment, status);
        const high = to(moment, status);
        return low === undefined || high === undefined ? [] : runOn({ level, min: low, max: high }, range);
      }),
    };
  };
}

/** A band that is drawn up to an end of the scale holds what lies past that end too. */
function runOn(band: Band, range: Range | undefined): Band {
  const { level, min, max } = band;
  if (!range || min >= Math.min(max, range.max) || max <= range.min) return band;
  return { level, min: min <= range.min ? -Infinity : min, max: max >= range.max ? Infinity : max };
}
