import { printNumber } from '../../shared/document/print-number.ts';
import { elementSource, escapeText } from '../../shared/document/start-tag.ts';
import type { Box } from '../../shared/geometry/box.ts';
import type { Matrix } from '../../shared/geometry/matrix.ts';

export type Attributes = Record<string, string | undefined>;

/** An element of a plain SVG. Each shape states all of its own styles, so it looks the same wherever it is put. */
export interface PlainNode {
  readonly name: string;
  readonly attributes: Attributes;
  children: PlainNode[];
  readonly text?: string;
  /** What it covers in the window, if it is drawn there. */
  readonly inWindow?: Box;
}

/** A screen as it looked at one moment. */
export interface Snapshot {
  readonly viewBox: Box;
  /** In CSS pixels. */
  readonly size: Pick<Box, 'width' | 'height'>;
  readonly windowToPage: Matrix;
  readonly definitions: PlainNode[];
  readonly content: PlainNode[];
}

export function plain(
  name: string,
  values: Readonly<Record<string, string | number | undefined>>,
  children: PlainNode[] = [],
): PlainNode {
  const entries = Object.entries(values).map(
    ([key, value]) => [key, typeof value === 'number' ? printNumber(value) : value] as const,
  );
  return { name, attributes: Object.fromEntries(entries), children };
}

/** Leaves out a group that is empty, or that would say nothing. */
export function grouped(attributes: Attributes, children: PlainNode[], inWindow?: Box): PlainNode[] {
  const isPlain = Object.values(attributes).every((value) => value === undefined);
  return isPlain || children.length === 0 ? children : [{ name: 'g', attributes, children, inWindow }];
}

/** A shape as a group of copies, each with some attributes changed, and with `over` on top of them. */
export function layered(
  shape: PlainNode,
  layers: readonly Attributes[],
  over: readonly PlainNode[] = [],
): PlainNode {
  const { transform, opacity, filter, mask, 'clip-path': clip, ...own } = shape.attributes;
  const copies = layers.map((changes) => ({ ...shape, attributes: { ...own, id: undefined, ...changes } }));
  const group = plain('g', { transform, opacity, filter, mask, 'clip-path': clip }, [...copies, ...over]);
  return { ...group, inWindow: shape.inWindow };
}

export function nodesIn(nodes: readonly PlainNode[]): PlainNode[] {
  return nodes.flatMap((node) => [node, ...nodesIn(node.children)]);
}

function sourceOf({ name, attributes, children, text }: PlainNode): string {
  const content =
    text === undefined ? children.map((child) => `\n${sourceOf(child)}`).join('') : escapeText(text);
  return elementSource(name, attributes, content);
}

/** `fontRules` is CSS that embeds its fonts. */
export function svgOf({ viewBox, size, definitions, content }: Snapshot, fontRules = ''): string {
  const { x, y, width, height } = viewBox;
  const fonts = fontRules ? [{ ...plain('style', {}), text: fontRules }] : [];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    ...size,
    viewBox: [x, y, width, height].map((value) => printNumber(value)).join(' '),
    preserveAspectRatio: 'none',
    'xml:space': 'preserve',
  };
  const root = plain('svg', attributes, [plain('defs', {}, [...fonts, ...definitions]), ...content]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${sourceOf(root)}\n`;
}
