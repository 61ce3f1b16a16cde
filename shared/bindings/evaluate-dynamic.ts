import type { Expression } from '../grammar/expression.ts';
import { type Notation, UNKNOWN_TEXT, writePlainly } from '../grammar/notation.ts';
import { applyFormat, parseFormat } from '../grammar/number-format.ts';
import { isGood } from '../model/quality.ts';
import { isTrue, MISCONFIGURED, type Scalar, toNumber } from '../model/sample.ts';
import { type Appearance, type Evaluate, isBlinkOn, isBlinkRate } from './appearance.ts';
import type { Binder, BoundExpression } from './bound-expression.ts';
import { mixColours } from './colours.ts';
import { scaleOf } from './implied-scale.ts';
import { type Dynamic, flashesOnly, type Markup, propertiesOf, propertiesOfRow } from './markup.ts';
import type { Moment } from './moment.ts';
import { parameterInRow } from './row-parameter.ts';
import { PROPERTIES, type Property, showsText } from './properties.ts';
import { decimalsFormat, describer, usualFormat } from './widgets/readings.ts';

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

type Writer = (value: Scalar, notation: Notation) => Scalar | undefined;

/** Only text is for a person. What goes into a style must keep its decimal point. */
function signFor(property: Property, notation: Notation): string | undefined {
  return showsText(property) ? notation.decimalSign : undefined;
}

function writerOf({ prop, format }: Markup<'value' | 'proportion'>): Writer {
  if (format === undefined) return showsText(prop) ? writePlainly : (value) => value;
  const parsed = parseFormat(format);
  return (value, notation) => applyFormat(parsed, [value], signFor(prop, notation));
}

/** A time is a number, which would read as nonsense if it were shown as one. */
function timeTest({ prop, of, format }: Markup<'value'>, binder: Binder): () => boolean {
  if (!showsText(prop) || format !== undefined) return () => false;
  if ((of.kind === 'call' && of.name === 'now') || (of.kind === 'path' && of.path.attribute === 'time'))
    return () => true;
  if (of.kind !== 'path' || of.path.attribute !== 'value') return () => false;
  const tagOf = binder.watch(binder.resolve(of.path));
  return () => tagOf()?.description.dataType === 'datetime';
}

/** Writes a number with these decimals. Where they are no number, as 'auto' is not, the tag's scale decides. */
function decimalsWriter(of: Expression, binder: Binder): (decimals: Scalar | null | undefined) => Writer {
  const describe = describer(of, binder);
  return (decimals) => (value, notation) => {
    const count = parseFloat(String(decimals));
    const format = Number.isNaN(count) ? usualFormat(describe()) : decimalsFormat(count);
    return applyFormat(format, [value], notation.decimalSign);
  };
}

function bindValue(dynamic: Markup<'value'>, binder: Binder): Evaluate {
  const of = binder.expression(dynamic.of);
  const decimalsOf = dynamic.decimals && binder.expression(dynamic.decimals);
  const unitOf = dynamic.unit && binder.expression(dynamic.unit);
  const writerFor = decimalsOf && decimalsWriter(dynamic.of, binder);
  const writePlain = writerOf(dynamic);
  const isTime = timeTest(dynamic, binder);
  return ({ now, notation }, appearance) => {
    const { value, quality } = of(now, signFor(dynamic.prop, notation));
    const decimals = decimalsOf?.(now);
    const unit = unitOf?.(now);
    const write = writerFor?.(decimals?.value) ?? writePlain;
    let shown = value === null ? null : isTime() ? notation.time(toNumber(value)) : write(value, notation);
    if (typeof shown === 'string' && unit?.value) shown += ` ${unit.value}`;
    const good = isGood(quality) && isGood(decimals?.quality ?? quality) && isGood(unit?.quality ?? quality);
    show(appearance, dynamic.prop, shown, good);
  };
}

function bindProportion(dynamic: Markup<'proportion'>, binder: Binder): Evaluate {
  const bind = (bound: Expression | undefined): BoundExpression =>
    bound ? binder.expression(bound) : () => MISCONFIGURED;
  const operands = [
    dynamic.of,
    dynamic.min ?? scaleOf(dynamic.of, 'minScale'),
    dynamic.max ?? scaleOf(dynamic.of, 'maxScale'),
  ].map(bind);
  const write = writerOf(dynamic);
  return (moment, appearance) => {
    const samples = operands.map((operand) => operand(moment.now));
    const [value = NaN, min = NaN, max = NaN] = samples.map((sample) => toNumber(sample.value ?? NaN));
    const share = max === min ? NaN : Math.min(1, Math.max(0, (value - min) / (max - min)));
    const result = Number.isNaN(share) ? undefined : interpolate(dynamic, share, moment);
    const good = samples.every((sample) => isGood(sample.quality));
    show(appearance, dynamic.prop, result === undefined ? result : write(result, moment.notation), good);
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
    parameters: new Map(
      propertiesOfRow(row).map((property) => {
        const parameter = parameterInRow(property, row.values[property]);
        return [property, parameter && binder.expression(parameter)];
      }),
    ),
    properties: propertiesOfRow(row),
    rate: !flashesOnly(row) && isBlinkRate(row.values.blink) ? row.values.blink : undefined,
  }));

  return ({ now, realNow = now }, appearance) => {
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
        const shows = row.rate === undefined || isBlinkOn(row.rate, realNow);
        for (const property of row.properties) {
          if (unsettled.delete(property) && badAbove) doubtful.add(property);
          if (!shows || property in appearance.values) continue;
          const sample = row.parameters.get(property)?.(now);
          show(
            appearance,
            property,
            sample ? sample.value : row.values[property],
            !sample || isGood(sample.quality),
          );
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
