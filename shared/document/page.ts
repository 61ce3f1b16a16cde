import type { Box } from '../geometry/box.ts';
import { SODIPODI } from './namespaces.ts';
import type { XmlElement } from './tree.ts';

export interface Page {
  /** The part of the drawing that shows. Absent where the file gives no size, so that it must be measured. */
  readonly viewBox?: Box;
  /** In CSS pixels. Its shape may differ from the view box's. */
  readonly size?: { readonly width: number; readonly height: number };
  /** Inkscape's page colour. */
  readonly colour?: string;
}

const PIXELS: Readonly<Record<string, number>> = {
  '': 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
  em: 16,
  ex: 8,
};

/** A length in CSS pixels, or `undefined` for a percentage or nonsense. */
export function parseLength(text: string | undefined): number | undefined {
  const [, number, unit = ''] =
    /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)([a-z]*)\s*$/i.exec(text ?? '') ?? [];
  const pixels = Number(number) * (PIXELS[unit.toLowerCase()] ?? NaN);
  return Number.isFinite(pixels) ? pixels : undefined;
}

export function parseNumbers(text: string | undefined): number[] {
  return (text?.match(/[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi) ?? []).map(Number);
}

function parseViewBox(text: string | undefined): Box | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = parseNumbers(text);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function readPage(root: XmlElement): Page {
  const width = parseLength(root.attributes.width) ?? 0;
  const height = parseLength(root.attributes.height) ?? 0;
  const stated = width > 0 && height > 0 ? { width, height } : undefined;
  const viewBox = parseViewBox(root.attributes.viewBox) ?? (stated && { x: 0, y: 0, ...stated });
  const colour = root.child('namedview', SODIPODI)?.attributes.pagecolor;
  return {
    viewBox,
    size: stated ?? (viewBox && { width: viewBox.width, height: viewBox.height }),
    colour: colour !== undefined && /^#?[a-z\d]+$/i.test(colour) ? colour : undefined,
  };
}
