import { splitOpacity, withOpacity } from '../../shared/bindings/colours.ts';
import { insertElements, removeElements, setAttributes } from '../../shared/document/edits.ts';
import { createElement, ensureDefs } from '../../shared/document/fragments.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { hrefTarget, referencedIds } from '../../shared/document/references.ts';
import { declaredStyle } from '../../shared/document/style.ts';
import { parseTransform } from '../../shared/document/transform.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { invert } from '../../shared/geometry/matrix.ts';
import { noteOf, paletteAttributes } from '../../shared/palette/drawn-colours.ts';
import { colourNameOf, referenceTo } from '../../shared/palette/references.ts';
import { addElement, documentOf } from './ids.ts';

export interface Stop {
  /** From 0 to 1. */
  readonly offset: number;
  /** With its opacity. */
  readonly colour: string;
}

export interface Gradient {
  readonly kind: 'linear' | 'radial';
  /** Of a linear one, in degrees clockwise from left-to-right. */
  readonly angle: number;
  readonly stops: readonly Stop[];
}

const GEOMETRY = [
  'gradientUnits',
  'gradientTransform',
  'spreadMethod',
  'x1',
  'y1',
  'x2',
  'y2',
  'cx',
  'cy',
  'r',
  'fx',
  'fy',
];

function share(text: string | undefined, otherwise: number): number {
  const value = parseFloat(text ?? '') / (text?.endsWith('%') ? 100 : 1);
  return Number.isNaN(value) ? otherwise : value;
}

/** A gradient and those that it takes its stops and geometry from. */
function chainOf(element: XmlElement): XmlElement[] {
  const chain = [element];
  for (let next = hrefTarget(element); next && !chain.includes(next); next = hrefTarget(next))
    chain.push(next);
  return chain;
}

function geometryOf(element: XmlElement): Record<string, string | undefined> {
  return Object.fromEntries(
    GEOMETRY.map((name) => [
      name,
      chainOf(element).find(({ attributes }) => name in attributes)?.attributes[name],
    ]),
  );
}

function angleIn({ x1, y1, x2, y2, gradientTransform }: Record<string, string | undefined>): number {
  const across = share(x2, 1) - share(x1, 0);
  const down = share(y2, 0) - share(y1, 0);
  // The colour changes square to its bands, which a skew turns otherwise than the line between the two ends.
  const { a, b, c, d } = invert(parseTransform(gradientTransform));
  return Math.round((Math.atan2(c * across + d * down, a * across + b * down) * 180) / Math.PI);
}

function colourOfStop(stop: XmlElement): string {
  const note = noteOf(stop, 'stop-color');
  return note ? referenceTo(note.name) : (declaredStyle(stop, 'stop-color') ?? '#000000');
}

export function readGradient(element: XmlElement | undefined): Gradient | undefined {
  if (!element?.is('linearGradient') && !element?.is('radialGradient')) return undefined;
  const stops =
    chainOf(element)
      .find((each) => each.child('stop'))
      ?.elements.filter((child) => child.is('stop')) ?? [];
  return {
    kind: element.is('linearGradient') ? 'linear' : 'radial',
    angle: angleIn(geometryOf(element)),
    stops: stops.map((stop) => ({
      offset: share(stop.attributes.offset, 0),
      colour: withOpacity(colourOfStop(stop), share(declaredStyle(stop, 'stop-opacity'), 1)),
    })),
  };
}

function geometryFor({ kind, angle }: Gradient): Record<string, string | undefined> {
  const across = Math.cos((angle * Math.PI) / 180) / 2;
  const down = Math.sin((angle * Math.PI) / 180) / 2;
  const ends = { x1: 0.5 - across, y1: 0.5 - down, x2: 0.5 + across, y2: 0.5 + down };
  const cleared = Object.fromEntries(GEOMETRY.map((name) => [name, undefined]));
  return {
    ...cleared,
    ...(kind === 'linear' &&
      Object.fromEntries(Object.entries(ends).map(([name, value]) => [name, printNumber(value)]))),
  };
}

/** Writes a gradient for some shapes, and returns it as a paint. Their `present` one is reused unless others use it too. */
export function writeGradient(
  shapes: readonly [XmlElement, ...XmlElement[]],
  gradient: Gradient,
  present: XmlElement | undefined,
): string {
  const { root } = documentOf(shapes[0]);
  const old = readGradient(present);
  const keepsGeometry = present && old?.kind === gradient.kind && old.angle === gradient.angle;
  const geometry = keepsGeometry ? geometryOf(present) : geometryFor(gradient);
  const isShared = root.some(
    (element) =>
      referencedIds(element).includes(present?.id ?? '') && !shapes.some((shape) => shape.contains(element)),
  );
  const element =
    present && old?.kind === gradient.kind && !isShared
      ? present
      : addElement(ensureDefs(root), `${gradient.kind}Gradient`, { id: 'gradient1' });

  setAttributes(element, geometry);
  removeElements(element.elements.filter((child) => child.is('stop')));
  const stops = gradient.stops.toSorted((a, b) => a.offset - b.offset);
  insertElements(
    element,
    stops.map(({ offset, colour }) => {
      const [opaque, opacity] = splitOpacity(colour);
      const name = colourNameOf(opaque);
      return createElement(element, 'stop', {
        offset: printNumber(offset),
        ...(name === undefined ? { 'stop-color': opaque } : paletteAttributes({ 'stop-color': name })),
        'stop-opacity': opacity < 1 ? printNumber(opacity, 2) : undefined,
      });
    }),
  );
  return `url(#${element.id ?? ''})`;
}
