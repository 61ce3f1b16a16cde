import type { Expression } from '../grammar/expression.ts';
import { applyFormat, parseFormat } from '../grammar/number-format.ts';
import { formatTime } from '../grammar/time-format.ts';
import type { Attribute } from '../model/attributes.ts';
import { isGood } from '../model/quality.ts';
import { isTrue, MISCONFIGURED, toNumber, type Scalar } from '../model/sample.ts';
import {
  isBlinkOn,
  isBlinkRate,
  UNKNOWN_TEXT,
  type Appearance,
  type Evaluate,
  type Moment,
} from './appearance.ts';
import type { Binder, BoundExpression } from './bound-expression.ts';
import { mixColours } from './colours.ts';
import { flashesOnly, propertiesOf, propertiesOfRow, type Dynamic, type Markup } from './markup.ts';
import { PROPERTIES, showsText, type Property } from './properties.ts';

export function bindDynamic(dynamic: Dynamic, binder: Binder): Evaluate {
  switch (dynamic.kind) {
    case 'value':
      return bindValue(dynamic, binder);
    case 'proportion':
      return bindProportion(dynamic, binder);
    case 'enum':
      return bindEnum(dynamic, binder);
  }
}

/** Records that a property rests on a bad value, and keeps it from misleading. */
export function spoil(appearance: Appearance, property: Property): void {
  appearance.bad = true;
  // A hidden lamp would look like no alarm, and a live button or running dashes like a healthy plant.
  if (property === 'visible') appearance.values.visible = true;
  else if (property === 'enabled') appearance.values.enabled = false;
  else if (property === 'flow') appearance.values.flow = 0;
  else if (showsText(property)) appearance.values[property] ??= UNKNOWN_TEXT;
}

function show(
  appearance: Appearance,
  property: Property,
  value: Scalar | null | undefined,
  good: boolean,
): void {
  const accepted =
    value === null || value === undefined ? undefined : PROPERTIES[property].takes.accept(value);
  if (accepted !== undefined) appearance.values[property] = accepted;
  if (!good || accepted === undefined) spoil(appearance, property);
}

function formatter(format: string | undefined): ((value: Scalar) => Scalar) | undefined {
  if (format === undefined) return undefined;
  const parsed = parseFormat(format);
  return (value) => applyFormat(parsed, [value]);
}

/** A time is a number, which would read as nonsense if it were shown as one. */
function defaultFormatter(
  { prop, of }: Markup<'value'>,
  binder: Binder,
): (value: Scalar) => Scalar | undefined {
  const asTime = (value: Scalar): Scalar | undefined => formatTime(toNumber(value));
  if (!showsText(prop)) return (value) => value;
  if ((of.kind === 'call' && of.name === 'now') || (of.kind === 'path' && of.path.attribute === 'time'))
    return asTime;
  if (of.kind !== 'path' || of.path.attribute !== 'value') return (value) => value;
  const tagOf = binder.watch(binder.resolve(of.path));
  return (value) => (tagOf()?.description.dataType === 'datetime' ? asTime(value) : value);
}

function bindValue(dynamic: Markup<'value'>, binder: Binder): Evaluate {
  const of = binder.expression(dynamic.of);
  const format = formatter(dynamic.format) ?? defaultFormatter(dynamic, binder);
  return ({ now }, appearance) => {
    const { value, quality } = of(now);
    show(appearance, dynamic.prop, value === null ? null : format(value), isGood(quality));
  };
}

/** The bound of a proportion that leaves it to the tag's own scale. */
export function scaleOf(of: Expression, attribute: Attribute): Expression | undefined {
  return of.kind === 'path' ? { kind: 'path', path: { ...of.path, attribute } } : undefined;
}

function bindProportion(dynamic: Markup<'proportion'>, binder: Binder): Evaluate {
  const bind = (bound: Expression | undefined): BoundExpression =>
    bound ? binder.expression(bound) : () => MISCONFIGURED;
  const operands = [
    dynamic.of,
    dynamic.min ?? scaleOf(dynamic.of, 'minScale'),
    dynamic.max ?? scaleOf(dynamic.of, 'maxScale'),
  ].map(bind);
  const format = formatter(dynamic.format);
  return (moment, appearance) => {
    const samples = operands.map((operand) => operand(moment.now));
    const [value = NaN, min = NaN, max = NaN] = samples.map((sample) => toNumber(sample.value ?? NaN));
    const share = max === min ? NaN : Math.min(1, Math.max(0, (value - min) / (max - min)));
    const result = Number.isNaN(share) ? undefined : interpolate(dynamic, share, moment);
    const good = samples.every((sample) => isGood(sample.quality));
    show(appearance, dynamic.prop, format && result !== undefined ? format(result) : result, good);
  };
}

function interpolate(
  { prop, from, to }: Markup<'proportion'>,
  share: number,
  moment: Moment,
): Scalar | undefined {
  const { fullScale, takes } = PROPERTIES[prop];
  const end = to ?? (typeof fullScale === 'number' ? fullScale : moment.drawn(prop));
  if (takes.name === 'paint') return mixColours(from ?? '', String(end), share);
  const start = parseFloat(from ?? '0');
  const result = start + (parseFloat(String(end)) - start) * share;
  return Number.isNaN(result) ? undefined : result;
}

function bindEnum(dynamic: Markup<'enum'>, binder: Binder): Evaluate {
  const properties = propertiesOf(dynamic);
  const rows = dynamic.rows.map((row) => ({
    when: row.when && binder.expression(row.when),
    values: row.values,
    properties: propertiesOfRow(row),
    rate: !flashesOnly(row) && isBlinkRate(row.values.blink) ? row.values.blink : undefined,
  }));

  return ({ now }, appearance) => {
    // A property is settled by the first true row that sets it, even while that row blinks off.
    const unsettled = new Set(properties);
    const doubtful = new Set<Property>();
    let badAbove = false;
    for (const row of rows) {
      const condition = row.when?.(now);
      if (condition && !isGood(condition.quality)) {
        badAbove = true;
        for (const property of row.properties) if (unsettled.has(property)) doubtful.add(property);
      } else if (!condition || isTrue(condition.value)) {
        appearance.blinks ||= row.rate !== undefined;
        const shows = row.rate === undefined || isBlinkOn(row.rate, now);
        for (const property of row.properties) {
          if (unsettled.delete(property) && badAbove) doubtful.add(property);
          if (shows && !(property in appearance.values))
            show(appearance, property, row.values[property], true);
        }
      }
    }
    for (const property of doubtful) {
      // The text of a lower row would state something that nobody knows.
      if (showsText(property)) appearance.values[property] = UNKNOWN_TEXT;
      spoil(appearance, property);
    }
  };
}
