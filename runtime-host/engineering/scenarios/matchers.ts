import { plainPaint, toHex } from '../../../shared/bindings/colours.ts';
import { isGood } from '../../../shared/model/quality.ts';
import { toNumber, toText, type Sample, type Scalar } from '../../../shared/model/sample.ts';
import { explainUnknownColour } from '../../../shared/palette/mentions.ts';
import type { Palette } from '../../../shared/palette/palette.ts';
import { colourNameOf } from '../../../shared/palette/references.ts';
import type { Matcher } from './scenario-schema.ts';

/** A step that did not go as its scenario says. `key` is the entry of the step that it is about. */
export class StepFailure extends Error {
  readonly key: string | undefined;

  constructor(message: string, key?: string) {
    super(message);
    this.key = key;
  }
}

function isEqual(value: Scalar | null, wanted: Scalar | null, within: number | undefined): boolean {
  if (value === null || wanted === null) return value === wanted;
  if (typeof wanted !== 'string') {
    const a = toNumber(value);
    const b = Number(wanted);
    return within === undefined ? toText(a) === toText(b) : Math.abs(a - b) <= within;
  }
  if (typeof value !== 'string') return typeof value === 'number' && value === Date.parse(wanted);
  return value === wanted || (toHex(value) !== undefined && toHex(value) === toHex(wanted));
}

/**
 * A paint as it is compared with the wanted one. Two palette colours are compared by name, since two states may share
 * a day value. A palette colour and a plain one are compared by day.
 */
export function paintInTermsOf(wanted: Matcher['value'], paint: string, palette: Palette): string {
  const wantedName = typeof wanted === 'string' ? colourNameOf(wanted) : undefined;
  if (wantedName === undefined) return plainPaint(paint, palette);
  const day = palette.get(wantedName)?.day;
  if (day === undefined) throw new StepFailure(explainUnknownColour(wantedName, palette));
  const name = colourNameOf(paint);
  const isSame = name === undefined ? toHex(plainPaint(paint, palette)) === day : name === wantedName;
  return isSame ? String(wanted) : paint;
}

/** A value that is expected must be good too, unless the matcher names a quality. */
export function matches({ value, quality }: Pick<Sample, 'value' | 'quality'>, matcher: Matcher): boolean {
  const { within, above, below, quality: wanted = matcher.value === null ? undefined : 'good' } = matcher;
  const number = toNumber(value ?? NaN);
  return (
    (wanted === undefined ||
      (typeof wanted === 'number' ? quality === wanted : isGood(quality) === (wanted === 'good'))) &&
    (matcher.value === undefined || isEqual(value, matcher.value, within)) &&
    (above === undefined || number > above) &&
    (below === undefined || number < below)
  );
}

function write(value: Scalar | null): string {
  return value === null ? 'no value' : typeof value === 'string' ? JSON.stringify(value) : toText(value);
}

export function describeSample(
  { value, quality }: Pick<Sample, 'value' | 'quality'>,
  withQuality = false,
): string {
  return (
    write(value) +
    (isGood(quality) && !withQuality ? '' : ` (${isGood(quality) ? 'good' : 'bad'}, quality ${quality})`)
  );
}

export function describeMatcher({ value, within, above, below, quality }: Matcher): string {
  const parts = [
    value !== undefined && write(value) + (within === undefined ? '' : ` ± ${within}`),
    above !== undefined && `above ${above}`,
    below !== undefined && `below ${below}`,
    quality !== undefined && `quality ${quality}`,
  ];
  return parts.filter(Boolean).join(' and ');
}

/** Throws `StepFailure`. */
export function expectMatch(
  subject: string,
  sample: Pick<Sample, 'value' | 'quality'>,
  matcher: Matcher,
  key: string,
): void {
  if (!matches(sample, matcher))
    throw new StepFailure(
      `${subject} is ${describeSample(sample, matcher.quality !== undefined)}, but expected ${describeMatcher(matcher)}`,
      key,
    );
}
