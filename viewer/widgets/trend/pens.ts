import type { Pen } from '../../../shared/bindings/widgets/kinds/trend.ts';

/** None is an alarm's colour, and from the fifth on the line differs too. */
const PEN_COLOURS = ['#1d5fd1', '#12805c', '#7a4fbf', '#8a5a2b'];

export function lookOfPen(
  { colour }: Pick<Pen, 'colour'>,
  index: number,
): { colour: string; isDashed: boolean } {
  return {
    colour: colour ?? PEN_COLOURS[index % PEN_COLOURS.length] ?? '',
    isDashed: colour === undefined && index >= PEN_COLOURS.length,
  };
}

/** Pens with the same unit and ends share a scale, which is named after the first of them. */
export function scalesOf(pens: readonly Pen[]): string[] {
  const keys = pens.map(({ min, max, reading }) =>
    JSON.stringify([min, max, reading.unit, reading.isDiscrete]),
  );
  return keys.map((key) => `pen${keys.indexOf(key)}`);
}
