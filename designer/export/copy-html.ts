import { printNumber } from '../../shared/document/print-number.ts';
import { type Box, grow, pointIn, transformBox } from '../../shared/geometry/box.ts';
import type { Matrix } from '../../shared/geometry/matrix.ts';
import { THUMB } from '../../viewer/widgets/mnemo-slider.ts';
import type { Definitions } from './definitions.ts';
import { type Attributes, grouped, plain, type PlainNode } from './plain-node.ts';
import { colourAttributes, fontAttributes, isTransparent } from './plain-styles.ts';
import { runNode, runsOfHtmlText } from './text-runs.ts';

export interface HtmlSetting {
  readonly definitions: Definitions;
  /** From the window to the coordinates that the copies stand in. It must be upright. */
  readonly fromWindow: Matrix;
  readonly copySvg: (svg: SVGSVGElement, fromWindow: Matrix) => PlainNode[];
}

const SIDES = { top: [0, 0, 1, 0], right: [1, 0, 1, 1], bottom: [0, 1, 1, 1], left: [0, 0, 0, 1] } as const;
const REPLACED = 'data-exported';

const hidingSheet = new CSSStyleSheet();
hidingSheet.replaceSync(`[${REPLACED}]::before, [${REPLACED}]::after { content: none !important; }`);

const fillOf = (colour: string): Attributes => colourAttributes('fill', 'fill-opacity', colour);

function strokeOf(colour: string, width: number, style = 'solid'): Attributes {
  return {
    fill: 'none',
    ...colourAttributes('stroke', 'stroke-opacity', colour),
    'stroke-width': printNumber(width),
    'stroke-dasharray':
      style === 'dashed' ? printNumber(3 * width) : style === 'dotted' ? printNumber(width) : undefined,
  };
}

function lengthIn(text: string, whole: number): number {
  return text.endsWith('%') ? (parseFloat(text) / 100) * whole : parseFloat(text) || 0;
}

/** The shape of an element's box, `inset` inside its edge. */
function outlineOf(box: Box, style: CSSStyleDeclaration, look: Attributes, inset = 0): PlainNode {
  const [, corners] = /^polygon\((.*)\)$/.exec(style.clipPath) ?? [];
  if (corners) {
    const points = corners.split(',').map((corner) => {
      const [x = '', y = ''] = corner.trim().split(' ');
      return `${printNumber(box.x + lengthIn(x, box.width))},${printNumber(box.y + lengthIn(y, box.height))}`;
    });
    return plain('polygon', { points: points.join(' '), ...look });
  }
  const radius =
    Math.min(lengthIn(style.borderTopLeftRadius, box.width), box.width / 2, box.height / 2) - inset;
  return plain('rect', { ...grow(box, -inset), rx: radius > 0 ? radius : undefined, ...look });
}

function bordersOf(box: Box, style: CSSStyleDeclaration): PlainNode[] {
  const borders = Object.entries(SIDES).map(([side, ends]) => {
    const [width = '', line = '', colour = ''] = ['width', 'style', 'color'].map((part) =>
      style.getPropertyValue(`border-${side}-${part}`),
    );
    return { ends, width: parseFloat(width) || 0, line, colour };
  });
  const shown = borders.filter(({ width, colour }) => width > 0 && !isTransparent(colour));
  const [first] = shown;
  if (
    first &&
    shown.length === 4 &&
    shown.every(({ width, colour }) => width === first.width && colour === first.colour)
  )
    return [outlineOf(box, style, strokeOf(first.colour, first.width, first.line), first.width / 2)];
  return shown.map(({ ends, width, line, colour }) => {
    const { x: x1, y: y1 } = pointIn(grow(box, -width / 2), ends[0], ends[1]);
    const { x: x2, y: y2 } = pointIn(grow(box, -width / 2), ends[2], ends[3]);
    return plain('line', { x1, y1, x2, y2, ...strokeOf(colour, width, line) });
  });
}

/** An element's background and borders. Widgets draw their edge as an inset shadow. */
function boxPaintOf(box: Box, style: CSSStyleDeclaration): PlainNode[] {
  const [, colour, spread] = /^(.*\)) 0px 0px 0px ([\d.]+)px inset$/.exec(style.boxShadow) ?? [];
  return [
    ...(isTransparent(style.backgroundColor) ? [] : [outlineOf(box, style, fillOf(style.backgroundColor))]),
    ...(colour ? [outlineOf(box, style, strokeOf(colour, Number(spread)), Number(spread) / 2)] : []),
    ...bordersOf(box, style),
  ];
}

/** A slider's thumb is the browser's own, and cannot be measured. */
function thumbOf({ min, max, value }: HTMLInputElement, box: Box, style: CSSStyleDeclaration): PlainNode {
  const share = (Number(value) - Number(min)) / (Number(max) - Number(min)) || 0;
  const track = grow(box, -THUMB / 2);
  const { x: cx, y: cy } =
    box.height > box.width ? pointIn(track, 0.5, 1 - share) : pointIn(track, share, 0.5);
  const colour = style.getPropertyValue('--thumb') || style.getPropertyValue('--ink');
  return plain('circle', { cx, cy, r: THUMB / 2 - 1, ...strokeOf(colour, 2), fill: '#ffffff' });
}

function pictureOf(element: Element, box: Box, style: CSSStyleDeclaration): PlainNode[] {
  if (element instanceof HTMLInputElement && element.type === 'range') return [thumbOf(element, box, style)];
  const address =
    element instanceof HTMLCanvasElement
      ? element.toDataURL()
      : element instanceof HTMLImageElement
        ? element.src
        : '';
  return address ? [plain('image', { ...box, preserveAspectRatio: 'none', 'xlink:href': address })] : [];
}

/** Pseudo-elements cannot be measured, so real ones stand in for them while `copy` runs. */
function withRealPseudos<Result>(element: Element, copy: () => Result): Result {
  const root = element.getRootNode();
  const standIns = (['::before', '::after'] as const).flatMap((pseudo) => {
    const style = getComputedStyle(element, pseudo);
    const [, words] = /^"(.*)"$/.exec(style.content) ?? [];
    if (words === undefined) return [];
    const span = Object.assign(document.createElement('span'), { textContent: words });
    for (const name of style)
      if (name !== 'content') span.style.setProperty(name, style.getPropertyValue(name));
    return [{ pseudo, span }];
  });
  if (standIns.length === 0 || !(root instanceof ShadowRoot)) return copy();
  root.adoptedStyleSheets.push(hidingSheet);
  element.toggleAttribute(REPLACED, true);
  for (const { pseudo, span } of standIns) element[pseudo === '::before' ? 'prepend' : 'append'](span);
  try {
    return copy();
  } finally {
    for (const { span } of standIns) span.remove();
    element.removeAttribute(REPLACED);
    root.adoptedStyleSheets.pop();
  }
}

/** What is drawn inside an element, from the bottom to the top. */
function drawnChildren(element: Element): Node[] {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  const levelOf = (node: Node): number =>
    (node instanceof Element && parseInt(getComputedStyle(node).zIndex)) || 0;
  return (assigned.length > 0 ? assigned : [...(element.shadowRoot ?? element).childNodes]).sort(
    (a, b) => levelOf(a) - levelOf(b),
  );
}

export function copyHtmlChildren(element: Element, setting: HtmlSetting): PlainNode[] {
  const style = getComputedStyle(element);
  const place = (box: Box): Box => transformBox(setting.fromWindow, box);
  return drawnChildren(element).flatMap((child) => {
    if (child instanceof Element) return copyHtml(child, setting);
    if (!(child instanceof Text) || style.visibility !== 'visible') return [];
    return runsOfHtmlText(child, element, place).map((run) =>
      runNode(run, { ...fontAttributes(style), ...fillOf(style.color) }),
    );
  });
}

/** Redraws a widget, a frame or another program's label with SVG's own shapes, where the browser has laid it out. */
export function copyHtml(element: Element, setting: HtmlSetting): PlainNode[] {
  const style = getComputedStyle(element);
  if (style.display === 'none') return [];
  const { definitions, fromWindow, copySvg } = setting;
  const inWindow = element.getBoundingClientRect();
  const box = transformBox(fromWindow, inWindow);
  const shows = style.visibility === 'visible' && box.width > 0 && box.height > 0;
  const own = shows ? [...boxPaintOf(box, style), ...pictureOf(element, box, style)] : [];
  const inner =
    element instanceof SVGSVGElement
      ? copySvg(element, fromWindow)
      : withRealPseudos(element, () => copyHtmlChildren(element, setting));
  const clips =
    inner.length > 0 && !['inline', 'contents'].includes(style.display) && style.overflowX !== 'visible';
  const clip = clips ? definitions.clipTo(outlineOf(box, style, {})) : undefined;
  return grouped(definitions.effectsOf(style), [...own, ...grouped({ 'clip-path': clip }, inner)]);
}
