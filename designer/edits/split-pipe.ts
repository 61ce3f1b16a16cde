import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { removeMarkup } from '../../shared/bindings/write-markup.ts';
import { setEnd } from '../../shared/diagram/addresses.ts';
import type { Diagram, Pipe } from '../../shared/diagram/diagram.ts';
import { type DiagramShape, PIPE_ENDS, type Port } from '../../shared/diagram/network.ts';
import { advance, isLevel, nearestOn, sideOfRun, step } from '../../shared/diagram/polyline.ts';
import { pointOfEnd } from '../../shared/diagram/rejoin.ts';
import { HEADINGS, opposite, transformSide } from '../../shared/diagram/sides.ts';
import { insertElements, nextElement, setHref } from '../../shared/document/edits.ts';
import { copyElement } from '../../shared/document/fragments.ts';
import {
  apply,
  distance,
  IDENTITY,
  type Matrix,
  multiply,
  partWay,
  type Point,
  rotation,
  translation,
} from '../../shared/geometry/matrix.ts';
import { areInLine, overlaysOf } from './attached-pipes.ts';
import { documentOf, ensureId, giveFreshIds } from './ids.ts';
import { addressFor, MARKER_OF_END, setRoute } from './pipes.ts';
import { duplicate } from './structure.ts';
import { setStyle } from './styles.ts';

/** In pixels: the least that stays of a run on each side of what is put into it. */
const SHORTEST_STUB = 4;

/** How a piece of equipment would go into a pipe. */
export interface Insertion {
  readonly pipe: Pipe;
  /** Of the run that it goes into. */
  readonly index: number;
  /** Takes the equipment from where it is to its place in the run. */
  readonly matrix: Matrix;
  /** The port that the pipe comes to, and the one that it goes on from. */
  readonly entry: Port;
  readonly exit: Port;
}

/** The two ports by which a valve or the like sits in a line. Something that has a pipe already is not moved into another. */
export function portsInLine({ pipes }: Diagram, equipment: DiagramShape): [Port, Port] | undefined {
  const [entry, exit] = ['in', 'out'].map((name) => equipment.ports.find((port) => port.name === name));
  const [first, second] = entry && exit ? [entry, exit] : equipment.ports.length === 2 ? equipment.ports : [];
  const hasPipe = pipes.some(({ from, to }) =>
    [from, to].some((end) => end?.kind === 'port' && end.owner === equipment.instance),
  );
  const conducts = equipment.levels.some(({ entries }) =>
    entries.some(({ markup }) => markup?.kind === 'conducts'),
  );
  const isSymbol = equipment.levels.length > 1;
  // A readout has ports for a signal line, and is often put beside a pipe.
  return first && second && areInLine(first, second) && !hasPipe && (conducts || !isSymbol)
    ? [first, second]
    : undefined;
}

/** Finds the run within `reach` of equipment that `moved` has transformed. It turns the equipment only if the run needs that. */
export function findInsertion(
  { pipes, network }: Diagram,
  [first, second]: readonly [Port, Port],
  moved: Matrix,
  reach: number,
): Insertion | undefined {
  const centre = apply(moved, partWay(first.at, second.at, 0.5));
  const half = distance(first.at, second.at) / 2 + SHORTEST_STUB * network.unit;
  const [nearest] = pipes
    .filter(({ isEditable, clone }) => isEditable && clone === first.owner.instance.clone)
    .flatMap((pipe) => {
      const on = nearestOn(pipe.points, centre);
      return on && distance(on.at, centre) <= reach && distance(...on.run) >= 2 * half
        ? [{ pipe, ...on }]
        : [];
    })
    .sort((a, b) => distance(a.at, centre) - distance(b.at, centre));
  if (!nearest) return undefined;

  const { pipe, run, index } = nearest;
  const flow = sideOfRun(run);
  const along = Math.min(Math.max(advance(run[0], nearest.at, flow), half), distance(...run) - half);
  const place = step(run[0], flow, along);
  const angleOf = ({ x, y }: Point): number => (Math.atan2(y, x) * 180) / Math.PI;
  const isAlong = isLevel([first.at, second.at]) === isLevel(run);
  const turn = isAlong
    ? IDENTITY
    : rotation(angleOf(HEADINGS[flow]) - angleOf(HEADINGS[second.side]), centre);
  const matrix = multiply(translation(place.x - centre.x, place.y - centre.y), turn, moved);
  const facesFlow = transformSide(matrix, first.side) === opposite(flow);
  return { pipe, index, matrix, entry: facesFlow ? first : second, exit: facesFlow ? second : first };
}

/** Splits a pipe at equipment that is being moved into it. Both halves keep the pipe's look and bindings. */
export function splitPipe(diagram: Diagram, { pipe, index, matrix, entry, exit }: Insertion): void {
  const { element, toPage, points, isAsRouted, clone } = pipe;
  const { parent } = element;
  if (!parent) return;
  const before = [...points.slice(0, index + 1), apply(matrix, entry.at)];
  const after = [apply(matrix, exit.at), ...points.slice(index + 1)];

  const copy = copyElement(element, parent);
  giveFreshIds([copy], documentOf(parent));
  insertElements(parent, [copy], nextElement(element));
  // Or the valve could shut nothing off.
  for (const markup of markupElementsOf(copy))
    if (['source', 'port'].includes(markup.localName)) removeMarkup(markup);
  const first = setRoute(element, toPage, { points: before, isAsRouted });
  const second = setRoute(copy, toPage, { points: after, isAsRouted });
  setEnd(first, 'to', addressFor(entry, clone));
  setEnd(second, 'from', addressFor(exit, clone));
  setStyle(first, MARKER_OF_END.to, undefined);
  setStyle(second, MARKER_OF_END.from, undefined);

  for (const overlay of duplicate(overlaysOf(diagram, element))) setHref(overlay, `#${ensureId(second)}`);

  const gapTo = (route: readonly Point[], at: Point): number => distance(nearestOn(route, at)?.at ?? at, at);
  for (const branch of diagram.pipes) {
    for (const end of PIPE_ENDS.filter((name) => branch.shape.ends[name]?.joint === pipe.shape)) {
      const at = pointOfEnd(branch, end);
      if (at && gapTo(after, at) < gapTo(before, at)) setEnd(branch.element, end, ensureId(second));
    }
  }
}
