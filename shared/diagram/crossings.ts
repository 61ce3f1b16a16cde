import { boxAround, overlaps } from '../geometry/box.ts';
import { partWay, type Point } from '../geometry/matrix.ts';
import type { Diagram, Pipe } from './diagram.ts';
import { advance, crossingOf, isSamePoint, NEAR, type Run, runsOf, sideOfRun, step } from './polyline.ts';

/** In pixels: what shows of the ground on each side of a pipe that passes through a gap. */
const LIGHT = 4;

/** In pixels. A wider line is a duct, which is never broken for what crosses it. */
export const WIDEST_PIPE = 12;

interface Crossing {
  readonly at: Point;
  readonly run: Run;
  readonly other: Pipe;
}

/**
 * The gaps of each pipe whose gaps or route change. One pipe of each crossing has the gap. That is the one which
 * has it already, or else the one that has changed, so that a new route alters no other pipe without need.
 */
export function planGaps(
  { pipes, network }: Diagram,
  changed: ReadonlyMap<Pipe, readonly Point[]>,
): Map<Pipe, Run[]> {
  const light = LIGHT * network.unit;
  const lines = new Map(
    pipes.map((pipe) => {
      const points = changed.get(pipe) ?? pipe.points;
      return [pipe, { runs: runsOf(points), box: boxAround(points) }];
    }),
  );
  const crossingsOf = (pipe: Pipe): Crossing[] => {
    const own = lines.get(pipe);
    return [...lines].flatMap(([other, { runs, box }]) =>
      own && other !== pipe && overlaps(own.box, box)
        ? own.runs.flatMap((run) =>
            runs.flatMap((each) => {
              const at = crossingOf(run, each, NEAR);
              return at ? [{ at, run, other }] : [];
            }),
          )
        : [],
    );
  };
  const gaps = new Map<Pipe, Run[]>();
  const gapsOf = (pipe: Pipe): readonly Run[] => gaps.get(pipe) ?? (changed.has(pipe) ? [] : pipe.gaps);
  const canBreak = ({ isEditable, width }: Pipe): boolean =>
    isEditable && width <= WIDEST_PIPE * network.unit;

  for (const pipe of pipes.filter((each) => each.isEditable && each.gaps.length > 0 && !changed.has(each))) {
    const crossings = crossingsOf(pipe);
    const needed = pipe.gaps.filter((gap) => crossings.some(({ at }) => spans(gap, at)));
    if (needed.length < pipe.gaps.length) gaps.set(pipe, needed);
  }
  for (const pipe of changed.keys()) {
    gaps.set(pipe, [...gapsOf(pipe)]);
    for (const { at, run, other } of crossingsOf(pipe)) {
      if ([pipe, other].some((each) => gapsOf(each).some((gap) => spans(gap, at)))) continue;
      const own = canBreak(pipe) ? gapIn(run, at, other.width / 2 + light) : undefined;
      const otherRun = lines.get(other)?.runs.find((each) => spans(each, at));
      const theirs = otherRun && canBreak(other) ? gapIn(otherRun, at, pipe.width / 2 + light) : undefined;
      if (own) gaps.set(pipe, [...gapsOf(pipe), own]);
      else if (theirs) gaps.set(other, [...gapsOf(other), theirs]);
    }
  }
  return gaps;
}

function spans(run: Run, point: Point): boolean {
  const side = sideOfRun(run);
  const share = advance(run[0], point, side) / advance(...run, side);
  return share > 0 && share < 1 && isSamePoint(partWay(...run, share), point);
}

/** `undefined` where the run is too short, since a gap must not eat a bend or an end. */
function gapIn(run: Run, at: Point, half: number): Run | undefined {
  const side = sideOfRun(run);
  const gap = [step(at, side, -half), step(at, side, half)] as const;
  return gap.every((end) => spans(run, end)) ? gap : undefined;
}
