import type { Pen } from '../../../shared/bindings/widgets/kinds/trend.ts';

/** None is an alarm's colour, and from the fifth on the line differs too. */
const PEN_COLOURS = ['var(--pen-1)', 'var(--pen-2)', 'var(--pen-3)', 'var(--pen-4)'];

/** The colour may be one of the palette, so it goes through `cssOfPaint` or `colourAt`. */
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
