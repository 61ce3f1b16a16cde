import { parseDuration } from '../../../model/duration.ts';
import type { Binder } from '../../bound-expression.ts';
import * as field from '../../fields.ts';
import { isOwnPath } from '../../scope.ts';
import { READING_FIELDS } from '../common-fields.ts';
import { type BoundWidget, defineWidget, type Look } from '../descriptor.ts';
import { bindNumber, bindReading, describer, readApart } from '../readings.ts';
import { type Level, LEVELS, type Reading } from '../views.ts';

export const MOST_PENS = 8;
const USUAL_SPAN = 600_000;

export interface Pen {
  /** Set where it is nothing but a tag. `host` names another host's. */
  readonly tag?: { readonly path: string; readonly host?: string; readonly isArchived: boolean };
  readonly reading: Reading;
  readonly colour: string | undefined;
  /** Each end that is absent follows the values. */
  readonly min: number | undefined;
  readonly max: number | undefined;
}

export interface Limit {
  readonly value: number;
  readonly label: string;
  readonly level: Level;
  /** An index into the trend's pens. */
  readonly pen: number;
}

export interface TrendView {
  readonly label: string;
  readonly now: number;
  /** Set in playback, where only the archive has anything to show. */
  readonly isPast: boolean;
  /** Where the chart ends, if not now. */
  readonly end?: number;
  /** In milliseconds. */
  readonly span: number;
  readonly pens: readonly Pen[];
  readonly limits: readonly Limit[];
}

const PEN_FIELDS = { ...READING_FIELDS, colour: field.colour };
const LIMIT_FIELDS = {
  value: field.required(field.expression),
  label: field.text,
  level: field.choice('level', LEVELS),
  pen: field.ordinal,
};

export const TREND = defineWidget({
  fields: { span: field.duration, label: field.text },
  parts: { pen: PEN_FIELDS, limit: LIMIT_FIELDS },
  faultIn({ parts }) {
    const pens = parts.filter(({ kind }) => kind === 'pen').length;
    if (pens === 0 || pens > MOST_PENS) return { message: `m:trend takes from 1 to ${MOST_PENS} m:pen` };
    const stray = parts.filter((part) => part.kind === 'limit').find(({ pen = 1 }) => pen > pens);
    return stray && { message: `a limit names pen ${stray.pen ?? 1}, but the trend has ${pens}` };
  },
  bind({ parts, span: duration = '', label = '' }, binder): BoundWidget<TrendView> {
    binder.usesClock = true;
    const span = parseDuration(duration) ?? USUAL_SPAN;
    const pens = bindPens(
      parts.filter((part) => part.kind === 'pen'),
      binder,
    );
    const limits = parts.filter((part) => part.kind === 'limit').map((limit) => bindLimit(limit, binder));
    return {
      look: (moment, status) => ({
        label,
        now: moment.now,
        isPast: moment.realNow !== undefined,
        span,
        pens: pens(moment, status),
        limits: limits.flatMap((limit) => limit(moment, status) ?? []),
      }),
    };
  },
});

function bindPens(pens: readonly field.FieldValues<typeof PEN_FIELDS>[], binder: Binder): Look<Pen[]> {
  const readings = pens.map((pen) => bindReading(pen.of, pen, binder));
  const details = pens.map(({ of, colour, min, max }) => ({
    colour,
    describe: describer(of, binder),
    min: bindNumber(min, binder),
    max: bindNumber(max, binder),
  }));
  return (...at) =>
    readApart(readings, ...at).map((reading, index) => {
      const { colour, describe, min, max } = details[index] ?? {};
      const tag = describe?.();
      return {
        tag:
          tag && !isOwnPath(tag.path) ? { path: tag.path, isArchived: tag.isArchived === true } : undefined,
        colour,
        reading,
        min: min?.(...at) ?? tag?.minScale,
        max: max?.(...at) ?? tag?.maxScale,
      };
    });
}

/** A limit whose value is bad is not drawn. */
function bindLimit(limit: field.FieldValues<typeof LIMIT_FIELDS>, binder: Binder): Look<Limit | undefined> {
  const { label = '', level = 'warning', pen = 1 } = limit;
  const valueAt = bindNumber(limit.value, binder);
  return (...at) => {
    const value = valueAt(...at);
    return value === undefined ? undefined : { label, level, pen: pen - 1, value };
  };
}
