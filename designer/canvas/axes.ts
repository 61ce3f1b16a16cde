import type { XmlElement } from '../../shared/document/tree.ts';
import { type Box, centreOf, containsPoint } from '../../shared/geometry/box.ts';
import { apply, type Point } from '../../shared/geometry/matrix.ts';
import { pageTransformOf } from '../../shared/diagram/placement.ts';
import { membersOf } from '../edits/structure.ts';
import type { Stage } from './stage.ts';

/** What a symbol or a piece of equipment is lined up by, on the page. Its words and badges play no part. */
export interface Axes {
  readonly body: Box;
  readonly origin: Point;
  readonly ports: readonly Point[];
}

/** `undefined` for an ordinary shape, which is lined up by its box. */
export function axesOf(stage: Stage, element: XmlElement): Axes | undefined {
  const instance = stage.instanceOf(element);
  const body = instance && stage.obstacleOf(instance)?.body;
  if (!instance || !body) {
    // An unlinked clone is a group around its copy.
    const [only, ...others] = element.is('g') ? membersOf(element) : [];
    return only && others.length === 0 ? axesOf(stage, only) : undefined;
  }
  const ports = stage.diagram.network.shapeOf(instance)?.ports.map(({ at }) => at) ?? [];
  if (!instance.original && ports.length === 0) return undefined;
  // A symbol is drawn about its origin. Other artwork may lie far from its own.
  const origin = apply(pageTransformOf(instance), { x: 0, y: 0 });
  const isWithin = (instance.original ?? element.is('g')) && containsPoint(body, origin);
  return { body, origin: isWithin ? origin : centreOf(body), ports };
}

/** The point that a selection is turned and flipped about. */
export function pivotOf(stage: Stage, elements: readonly XmlElement[]): Point | undefined {
  const [only] = elements.length === 1 ? elements : [];
  const box = stage.boxOf(elements);
  return (only && axesOf(stage, only)?.origin) ?? (box && centreOf(box));
}
