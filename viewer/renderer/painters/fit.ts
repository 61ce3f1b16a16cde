import { StyleOverride } from '../dom.ts';
import { fontOf, widthOf } from '../text-width.ts';

/** How many times wider than its `fit` a text may be, because the symbol that it lies on is stretched. */
export const ROOMS = new WeakMap<Element, number>();

/** `boundSize` is the font size that another binding gives the text. */
export type Fitter = (text: string | undefined, boundSize: number | undefined) => void;

/** Makes a text's font smaller for as long as its widest line would be wider than `width`. Nothing is ever cut off. */
export function textFitter(node: SVGTextContentElement, width: number): Fitter {
  const spans = [node, ...node.querySelectorAll('tspan')];
  const drawn = fontOf(spans.at(-1) ?? node);
  const overrides = spans.map((span) => new StyleOverride(span, 'font-size'));
  const room = width * (ROOMS.get(node) ?? 1);
  let latest: string | undefined;
  const fit: Fitter = (text, boundSize) => {
    const font = { ...drawn, size: boundSize ?? drawn.size };
    // A canvas has no tabular digits. Every digit is taken as a 0, which also keeps a reading from changing its size.
    const lines = (latest = text)?.replace(/\d/g, '0').split('\n') ?? [];
    const share = Math.min(1, ...lines.map((line) => room / widthOf(line, font)));
    for (const override of overrides) {
      // The painter of a bound size has written over this one's, so it is set anew.
      if (boundSize !== undefined) override.set(undefined);
      override.set(share < 1 || boundSize !== undefined ? `${font.size * share}px` : undefined);
    }
    if (document.fonts.status === 'loading')
      void document.fonts.ready.then(() => latest === text && fit(text, boundSize));
  };
  return fit;
}
