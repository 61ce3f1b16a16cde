import type { Pipe } from '../../shared/diagram/diagram.ts';
import { type EndName, PIPE_ENDS } from '../../shared/diagram/network.ts';
import { isLevel, isSquare, nearestOn, runsOf } from '../../shared/diagram/polyline.ts';
import { pointOfEnd } from '../../shared/diagram/rejoin.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { distance, partWay, type Point } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import type { Stage } from '../canvas/stage.ts';

/** In pixels of the view. */
const REACH = 7;
const SHORTEST_WITH_HANDLE = 28;

/** The pipe that a shape is, if it has handles of its own in place of a frame. */
export function pipeOf(stage: Stage, element: XmlElement | undefined): Pipe | undefined {
  const instance = element && stage.instanceOf(element);
  const pipe = instance?.entries.length
    ? stage.diagram.pipes.find(({ shape }) => shape.line === instance)
    : undefined;
  return pipe && pipe.points.length > 1 && isSquare(pipe.points) ? pipe : undefined;
}

export function endAt(pipe: Pipe, point: Point, pixel: number): EndName | undefined {
  return PIPE_ENDS.find((end) => distance(pointOfEnd(pipe, end) ?? point, point) <= REACH * pixel);
}

/** The run that a drag would move sideways. A pipe that is joined to nothing moves as a whole, unless it is taken by a handle. */
export function runAt(
  pipe: Pipe,
  point: Point,
  pixel: number,
): { index: number; cursor: string } | undefined {
  const nearest = nearestOn(pipe.points, point);
  if (!nearest) return undefined;
  const isOnHandle = pipe.points.length > 2 && distance(partWay(...nearest.run, 0.5), point) <= REACH * pixel;
  if (!pipe.from && !pipe.to && !isOnHandle) return undefined;
  return { index: nearest.index, cursor: isLevel(nearest.run) ? 'ns-resize' : 'ew-resize' };
}

export function paintPipeHandles(overlay: Overlay, pipe: Pipe, pixel: number): void {
  overlay.line(pipe.points, 'pipe-outline');
  for (const run of runsOf(pipe.points))
    if (distance(...run) > SHORTEST_WITH_HANDLE * pixel) overlay.square(partWay(...run, 0.5), 'handle');
  for (const end of PIPE_ENDS) {
    const at = pointOfEnd(pipe, end);
    if (at) overlay.dot(at, pipe[end] ? 'joint' : pipe.shape.ends[end] ? 'lost' : 'handle');
  }
}
