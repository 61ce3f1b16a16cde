import { colord, extend, type Plugin } from 'colord';
import names from 'colord/plugins/names';
import type { Palette } from '../palette/palette.ts';
import { colourNameOf, referenceTo, replaceColours } from '../palette/references.ts';

// The plugin's types describe a CommonJS module, though Node and Vite both load its ES module.
const plugin: unknown = names;
extend([plugin as Plugin]);

const OTHER_PAINT = /^(none|currentColor|url\(#[^()\\]+\)|(oklch|oklab|lab|lch|hwb)\([\w\s.,%/-]+\))$/i;

/** What `mixColours` gives when an end is a palette colour, whose value depends on the theme. */
const MIXTURE = /^color-mix\(in srgb, (#\w+|var\(--[^\s(),]+\)), (#\w+|var\(--[^\s(),]+\)) ([\d.]+)%\)$/;

/** What `withOpacity` makes of a palette colour. It is never stored, because files keep an opacity apart. */
const FADED = /^(var\(.+\)) \/ ([\d.]+)$/;

export function isColour(text: string): boolean {
  return colord(text).isValid();
}

/** A plain colour, or one of the palette. */
export function isSolid(text: string): boolean {
  return colourNameOf(text) !== undefined || isColour(text);
}

export function isPaint(text: string): boolean {
  return isSolid(text) || OTHER_PAINT.test(text) || MIXTURE.test(text);
}

/** As `#rrggbb`, or `#rrggbbaa` where it is not opaque. */
export function toHex(colour: string): string | undefined {
  return isColour(colour) ? colord(colour).toHex() : undefined;
}

/** Mixes in sRGB, as SVG's gradients do. `undefined` unless both ends are solid colours. */
export function mixColours(from: string, to: string, share: number): string | undefined {
  if (!isColour(from) || !isColour(to)) {
    const ends = [from, to].map((end) => toHex(end) ?? end.replace(/\s/g, ''));
    const percent = Number((share * 100).toFixed(3));
    return isSolid(from) && isSolid(to) ? `color-mix(in srgb, ${ends.join(', ')} ${percent}%)` : undefined;
  }
  const start = colord(from).toRgb();
  const end = colord(to).toRgb();
  const mix = (channel: 'r' | 'g' | 'b' | 'a'): number =>
    start[channel] + (end[channel] - start[channel]) * share;
  return colord({ r: mix('r'), g: mix('g'), b: mix('b'), a: mix('a') }).toHex();
}

/** What a paint comes to by day. A colour that the palette lacks stays as it is written. */
export function plainPaint(paint: string, palette: Palette): string {
  const known = replaceColours(paint, (name) => palette.get(name)?.day ?? referenceTo(name));
  const [, from, to = '', percent] = MIXTURE.exec(known) ?? [];
  return (from && mixColours(from, to, Number(percent) / 100)) ?? known;
}

/** A colour as SVG 1.1 has it, and Inkscape needs it: opaque, with its opacity apart. Other paints stay as they are. */
export function splitOpacity(paint: string): [paint: string, opacity: number] {
  const [, reference, share] = FADED.exec(paint) ?? [];
  if (reference) return [reference, Number(share)];
  const opacity = isColour(paint) ? colord(paint).alpha() : 1;
  return [opacity < 1 ? colord(paint).alpha(1).toHex() : paint, opacity];
}

export function withOpacity(paint: string, opacity: number): string {
  if (opacity < 1 && colourNameOf(paint) !== undefined) return `${paint} / ${opacity}`;
  return opacity < 1 && isColour(paint)
    ? colord(paint)
        .alpha(colord(paint).alpha() * opacity)
        .toHex()
    : paint;
}
