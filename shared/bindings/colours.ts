import { colord, extend, type Plugin } from 'colord';
import names from 'colord/plugins/names';

// The plugin's types describe a CommonJS module, though Node and Vite both load its ES module.
const plugin: unknown = names;
extend([plugin as Plugin]);

const OTHER_PAINT = /^(none|currentColor|url\(#[^()\\]+\)|(oklch|oklab|lab|lch|hwb)\([\w\s.,%/-]+\))$/i;

export function isColour(text: string): boolean {
  return colord(text).isValid();
}

export function isPaint(text: string): boolean {
  return isColour(text) || OTHER_PAINT.test(text);
}

/** As `#rrggbb`, or `#rrggbbaa` where it is not opaque. */
export function toHex(colour: string): string | undefined {
  return isColour(colour) ? colord(colour).toHex() : undefined;
}

/** Mixes in sRGB, as SVG's gradients do. `undefined` unless both ends are plain colours. */
export function mixColours(from: string, to: string, share: number): string | undefined {
  if (!isColour(from) || !isColour(to)) return undefined;
  const start = colord(from).toRgb();
  const end = colord(to).toRgb();
  const mix = (channel: 'r' | 'g' | 'b' | 'a'): number =>
    start[channel] + (end[channel] - start[channel]) * share;
  return colord({ r: mix('r'), g: mix('g'), b: mix('b'), a: mix('a') }).toHex();
}

/** A colour as SVG 1.1 has it, and Inkscape needs it: opaque, with its opacity apart. Other paints stay as they are. */
export function splitOpacity(paint: string): [paint: string, opacity: number] {
  const opacity = isColour(paint) ? colord(paint).alpha() : 1;
  return [opacity < 1 ? colord(paint).alpha(1).toHex() : paint, opacity];
}

export function withOpacity(paint: string, opacity: number): string {
  return opacity < 1 && isColour(paint)
    ? colord(paint)
        .alpha(colord(paint).alpha() * opacity)
        .toHex()
    : paint;
}
