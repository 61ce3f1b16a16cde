import type { XmlElement } from '../document/tree.ts';
import type { Point } from '../geometry/matrix.ts';
import { planGaps } from './crossings.ts';
import type { Diagram, Pipe } from './diagram.ts';
import { markAsRouted, writePipePath } from './pipe-path.ts';
import { isSameRoute, isSquare } from './polyline.ts';
import { type Planning, RoutePlanner } from './plan-routes.ts';

export interface Following extends Planning {
  /** Pipes that have been drawn, moved or bent. Their crossings are looked at even if their routes stand. */
  readonly isTouched?: (pipe: Pipe) => boolean;
  /** Whether a pipe that Mnemo had not routed before is marked once it has. The host leaves others' files as plain as it can. */
  readonly marksNew?: boolean;
}

/** Brings each pipe of a diagram to its ports, and renews the gaps at its crossings. Returns the pipes that it has re-routed. */
export function followPorts(diagram: Diagram, following: Following): XmlElement[] {
  const routes = new RoutePlanner(diagram, following).plan();
  const changed = new Map<Pipe, readonly Point[]>();
  for (const pipe of diagram.pipes) {
    const route = routes.get(pipe);
    if (route || (pipe.isEditable && following.isTouched?.(pipe))) changed.set(pipe, (route ?? pipe).points);
  }
  if (changed.size === 0 && !following.isTouched) return [];

  return [...planGaps(diagram, changed)].flatMap(([pipe, gaps]) => {
    const route = routes.get(pipe);
    const hasSameGaps = isSameRoute(gaps.flat(), pipe.gaps.flat());
    // A line with curves or slants is a person's artwork, which only a new route may replace.
    if (!route && (hasSameGaps || !isSquare(pipe.points))) return [];
    const points = (route ?? pipe).points;
    const { source } = pipe.element;
    const element = writePipePath(pipe.element, pipe.toPage, { points, gaps });
    if (route && (pipe.isAsRouted || following.marksNew)) markAsRouted(element, route.isAsRouted);
    return route && element.source !== source ? [element] : [];
  });
}
