import { isColour, splitOpacity, toHex } from '../../shared/bindings/colours.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { Attributes } from './plain-node.ts';

/** What a shape inherits, with the values that need not be written. Paints and markers are handled apart. */
const OF_SHAPES: Readonly<Attributes> = {
  'fill-rule': 'nonzero',
  'clip-rule': 'nonzero',
  'stroke-width': '1',
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-miterlimit': '4',
  'stroke-dasharray': 'none',
  'stroke-dashoffset': '0',
  'paint-order': 'normal',
  'shape-rendering': 'auto',
  'vector-effect': 'none',
};

const OF_WORDS: Readonly<Attributes> = {
  'font-size': undefined,
  'font-style': 'normal',
  'letter-spacing': 'normal',
};

const converted = new Map<string, string>();

/** The browser's newer colours, such as `color(srgb …)`, are read back from a pixel. */
function toSrgb(colour: string): string {
  if (isColour(colour)) return toHex(colour) ?? colour;
  let hex = converted.get(colour);
  if (hex === undefined) {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    if (context) context.fillStyle = colour;
    context?.fillRect(0, 0, 1, 1);
    const channels = context?.getImageData(0, 0, 1, 1).data ?? [];
    hex = `#${Array.from(channels, (channel) => channel.toString(16).padStart(2, '0')).join('')}`;
    hex = toHex(hex) ?? hex;
    converted.set(colour, hex);
  }
  return hex;
}

/** A colour and its opacity as SVG 1.1 has them, under the names of two properties. */
export function colourAttributes(name: string, opacityName: string, colour: string, opacity = 1): Attributes {
  const [paint, own] =
    colour === 'none' || colour.startsWith('url(') ? [colour, 1] : splitOpacity(toSrgb(colour));
  const whole = own * opacity;
  return { [name]: paint, [opacityName]: whole < 1 && paint !== 'none' ? printNumber(whole) : undefined };
}

export function isTransparent(colour: string): boolean {
  return splitOpacity(toSrgb(colour))[1] === 0;
}

function differing(style: CSSStyleDeclaration, usual: Readonly<Attributes>): Attributes {
  const entries = Object.entries(usual).map(([name, value]) => {
    const own = style.getPropertyValue(name).replace(/(?<=\d)px\b/g, '');
    return [name, own === value ? undefined : own] as const;
  });
  return Object.fromEntries(entries);
}

export function outlineAttributes(style: CSSStyleDeclaration): Attributes {
  const all = Object.entries(differing(style, OF_SHAPES));
  return Object.fromEntries(
    all.filter(([name]) => style.stroke !== 'none' || name === 'stroke-width' || !name.startsWith('stroke')),
  );
}

/** A list of families, in which the names that the renderer gave to a drawing's own fonts no longer speak of it. */
export function plainFamily(families: string): string {
  return families.replaceAll('"', "'").replace(/mnemo(\d+) /g, 'Embedded$1 ');
}

const fallbacks = new Map<string, string>();

/** Where a browser has none of a list's fonts it uses a serif one, and other programs would each choose their own. */
function withFallback(families: string): string {
  let list = fallbacks.get(families);
  if (list === undefined) {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    const widthWith = (generic: string): number | undefined => {
      if (context) context.font = `100px ${families}, ${generic}`;
      return context?.measureText('Will 10').width;
    };
    list = widthWith('serif') === widthWith('monospace') ? families : `${families}, serif`;
    fallbacks.set(families, list);
  }
  return list;
}

export function fontAttributes(style: CSSStyleDeclaration): Attributes {
  const { fontFamily, fontVariantNumeric, fontWeight, textDecorationLine } = style;
  return {
    // A program that takes no embedded font, as Inkscape does not, is led to one of about the same width.
    'font-family': plainFamily(withFallback(fontFamily)).replace(
      /^'Inter Variable'.*/,
      "'Inter Variable', Inter, Arial, sans-serif",
    ),
    ...differing(style, OF_WORDS),
    // SVG 1.1 knows only whole hundreds.
    'font-weight':
      fontWeight === '400' ? undefined : String(Math.max(1, Math.floor(Number(fontWeight) / 100)) * 100),
    'text-decoration': textDecorationLine === 'none' ? undefined : textDecorationLine,
    style: fontVariantNumeric === 'normal' ? undefined : `font-variant-numeric:${fontVariantNumeric}`,
  };
}
