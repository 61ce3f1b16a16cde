import { liveInstances, type Instance } from '../../../shared/bindings/instances.ts';
import { apply, multiply, type Point } from '../../../shared/geometry/matrix.ts';
import { between, withShape } from '../measure.ts';
import type { PaintTarget } from './painter.ts';

const STEPS = 400;

/** Inside a clone, the route is the clone's own copy. */
function findRoute({ shape, drawing }: PaintTarget, id: string): Instance | undefined {
  for (let holder = shape.instance.clone; ; holder = holder.clone) {
    const found = liveInstances(holder ?? drawing.root).find(
      (each) => each.element.id === id && each.clone === holder,
    );
    if (found || !holder) return found;
  }
}

/** The point at a share of a path's length, in the coordinates of the shape's parent. The path is sampled once. */
export function measureRoute(target: PaintTarget, id: string): ((share: number) => Point) | undefined {
  const element = target.shape.instance.element.document?.byId(id);
  const holder = findRoute(target, id)?.parent;
  const parent = target.node.parentNode;
  // A route in <defs> has no place of its own, and is read in the shape's coordinates.
  const toParent = between((holder && target.drawing.projection.nodeOf(holder)) ?? parent, parent);
  const points =
    element &&
    withShape(element, (copy, transform) => {
      const length = copy.getTotalLength();
      const pointAt = (step: number): Point =>
        apply(multiply(toParent, transform), copy.getPointAtLength((length * step) / STEPS));
      return length > 0 ? Array.from({ length: STEPS + 1 }, (_, step) => pointAt(step)) : undefined;
    });
  if (!points) return undefined;

  return (share) => {
    const place = Math.min(1, Math.max(0, share)) * STEPS;
    const [from = { x: 0, y: 0 }, to = from] = points.slice(Math.floor(place), Math.floor(place) + 2);
    return { x: from.x + (to.x - from.x) * (place % 1), y: from.y + (to.y - from.y) * (place % 1) };
  };
}
