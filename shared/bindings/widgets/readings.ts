import { type Expression, isTagValue } from '../../grammar/expression.ts';
import { type Notation, UNKNOWN_TEXT, writePlainly } from '../../grammar/notation.ts';
import { applyFormat, type Format, parseFormat } from '../../grammar/number-format.ts';
import { labelOfValue } from '../../model/attributes.ts';
import { isWhole } from '../../model/data-types.ts';
import { isGood } from '../../model/quality.ts';
import { type Sample, type Scalar, toNumber } from '../../model/sample.ts';
import { lastName } from '../../model/tag-path.ts';
import type { Limits, TagDescription } from '../../model/tag.ts';
import type { Appearance } from '../appearance.ts';
import type { Binder } from '../bound-expression.ts';
import { type Ends, scaleOf } from '../implied-scale.ts';
import type { BoundCommand } from '../intents.ts';
import type { Part } from '../markup.ts';
import type { Moment } from '../moment.ts';
import type { Band, Range, Reading, Scale, WidgetView } from './views.ts';

/** Gives one part of a widget's view, and marks the appearance if that part rests on a bad value. */
export type Look<Value> = (moment: Moment, appearance: Appearance) => Value;

/** A widget tied to its tags. It knows nothing of how it is drawn. */
export interface BoundWidget {
  readonly look: Look<WidgetView>;
  /** The command for a value that the operator has chosen in it. A switch takes true or false. */
  readonly commandFor?: (value: Scalar) => BoundCommand;
}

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

/** Enough decimals to show a thousandth or so of the scale. */
function usualFormat({ dataType, minScale = 0, maxScale = 100 }: Partial<TagDescription> = {}): Format {
  if (isWhole(dataType)) return parseFormat('%d');
  const decimals = Math.ceil(2 - Math.log10(Math.abs(maxScale - minScale) / 5));
  return parseFormat(`%.${Math.min(6, Math.max(0, decimals))}f`);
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

export function bindReading(of: Expression, wording: Wording & Ends, binder: Binder): Look<Reading> {
  const sampleOf = binder.expression(of);
  const describe = describer(of, binder);
  const format = wording.format === undefined ? undefined : parseFormat(wording.format);
  // They only choose the decimals, which a format has done already.
  const ends = format ? [] : [wording.min, wording.max].map((end) => end && binder.expression(end));
  return ({ now, notation }, appearance) => {
    const [sample, tag] = [sampleOf(now, notation.decimalSign), describe()];
    const [minScale = tag?.minScale, maxScale = tag?.maxScale] = ends.map((end) =>
      finite(end?.(now).value ?? null),
    );
    const isPlainNumber = typeof sample.value === 'number' && !tag?.labels && tag?.dataType !== 'datetime';
    const usual =
      isPlainNumber && ends.some(Boolean) ? usualFormat({ ...tag, minScale, maxScale }) : undefined;
    const reading = readingOf(sample, tag, notation, { ...wording, format: format ?? usual });
    appearance.bad ||= !reading.good;
    return reading;
  };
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
  return ({ now }, appearance) => {
    if (!bound) return undefined;
    const { value, quality } = bound(now);
    const number = isGood(quality) ? finite(value) : undefined;
    appearance.bad ||= number === undefined;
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
  bands: readonly Part<'band'>[],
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
  return (moment, appearance) => {
    // A tag that has no scale is not bad for that. Its value is shown, with no place on the scale.
    const [min, max] = [
      minOf(moment, ends.min ? appearance : { ...appearance }),
      maxOf(moment, ends.max ? appearance : { ...appearance }),
    ];
    const range = min !== undefined && max !== undefined && min < max ? { min, max } : undefined;
    appearance.bad ||= !range && min !== undefined && max !== undefined;
    if (bands.length === 0) return { range, bands: bandsOfLimits(describe()?.limits) };
    return {
      range,
      bands: bound.flatMap(({ level, from, to }) => {
        const [low, high] = [from(moment, appearance), to(moment, appearance)];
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
