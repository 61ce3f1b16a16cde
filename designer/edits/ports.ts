import { namesDiagramMarkup, type PortSide, SIDES } from '../../shared/bindings/diagram-markup.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { addMarkup, addMarkupCopy, removeMarkup } from '../../shared/bindings/write-markup.ts';
import { movePorts, portElementsOf } from '../../shared/diagram/own-ports.ts';
import { HEADINGS, transformSide } from '../../shared/diagram/sides.ts';
import { setAttributes } from '../../shared/document/edits.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { type Box, pointIn } from '../../shared/geometry/box.ts';
import { apply, invert, type Matrix, type Point } from '../../shared/geometry/matrix.ts';
import { freshName } from './new-markup.ts';
import { membersOf } from './structure.ts';
import { transformOf } from './transforms.ts';

/** Where a port is to be, on the page. */
export interface PortPlace {
  readonly at: Point;
  readonly side: PortSide;
}

export function middleOfSide(box: Box, side: PortSide): PortPlace {
  return { at: pointIn(box, (HEADINGS[side].x + 1) / 2, (HEADINGS[side].y + 1) / 2), side };
}

/** The side of a box that is nearest to a point, and how far it is. */
export function nearestSide(box: Box, point: Point): { side: PortSide; gap: number } {
  const gapTo = (side: PortSide): number => {
    const axis = HEADINGS[side].x === 0 ? 'y' : 'x';
    return Math.abs(middleOfSide(box, side).at[axis] - point[axis]);
  };
  const side = SIDES.reduce((best, each) => (gapTo(each) < gapTo(best) ? each : best));
  return { side, gap: gapTo(side) };
}

function ownPlaceOf(toPage: Matrix, { at, side }: PortPlace): { x: number; y: number; side: PortSide } {
  const fromPage = invert(toPage);
  const { x, y } = apply(fromPage, at);
  return { x: Number(printNumber(x)), y: Number(printNumber(y)), side: transformSide(fromPage, side) };
}

/** Adds a port that is named after its side. `taken` are the names that the shape's symbol gives. Returns the name. */
export function addPort(
  shape: XmlElement,
  toPage: Matrix,
  place: PortPlace,
  taken: readonly string[] = [],
): string {
  const name = freshName(place.side, [
    ...taken,
    ...portElementsOf(shape).map(({ attributes }) => attributes.name),
  ]);
  addMarkup(shape, { kind: 'port', name, ...ownPlaceOf(toPage, place) });
  return name;
}

/** On a clone, a port of its symbol moves by being replaced with one of the clone's own. */
export function placePort(shape: XmlElement, toPage: Matrix, name: string, place: PortPlace): void {
  const own = ownPlaceOf(toPage, place);
  const port = portElementsOf(shape).find(({ attributes }) => attributes.name === name);
  if (port) setAttributes(port, { x: String(own.x), y: String(own.y), side: own.side });
  else addMarkup(shape, { kind: 'port', name, ...own });
}

function sourcesOf(shape: XmlElement): XmlElement[] {
  return markupElementsOf(shape).filter(({ localName }) => localName === 'source');
}

export function isSource(shape: XmlElement): boolean {
  return sourcesOf(shape).length > 0;
}

export function setSource(shape: XmlElement, supplies: boolean): void {
  if (!supplies) sourcesOf(shape).forEach(removeMarkup);
  else if (!isSource(shape)) addMarkup(shape, { kind: 'source' });
}

/** Unlinking leaves a clone's own markup on a group around the copy, but it is the copy that has the ports. */
export function handDiagramMarkupDown(group: XmlElement): XmlElement {
  const [copy] = membersOf(group);
  const own = markupElementsOf(group).filter(({ localName }) => namesDiagramMarkup(localName));
  const roles = own.flatMap(rolesOf);
  if (!copy || own.length === 0) return group;
  movePorts(group, invert(transformOf(copy)));
  for (const old of markupElementsOf(copy))
    if (rolesOf(old).some((role) => roles.includes(role))) removeMarkup(old);
  for (const markup of own) addMarkupCopy(copy, markup);
  own.forEach(removeMarkup);
  return group;
}
