import type { XmlElement } from '../document/tree.ts';
import type { Point } from '../geometry/matrix.ts';
import { addressOf, setEnd } from './addresses.ts';
import type { Diagram, Pipe } from './diagram.ts';
import { type EndName, isPort, type Joint, PIPE_ENDS, type PipeEnd } from './network.ts';
import { isSamePoint, nearestOn } from './polyline.ts';

export function pointOfEnd({ points }: Pick<Pipe, 'points'>, end: EndName): Point | undefined {
  return points.at(end === 'from' ? 0 : -1);
}

type IdOf = (shape: XmlElement) => string | undefined;

/**
 * Joins ends to what they are drawn on: a port, or else another pipe. `accepts` picks the ends, given what they would
 * be joined to. Returns the pipes that it has changed.
 */
function rejoin(
  diagram: Diagram,
  accepts: (pipe: Pipe, end: PipeEnd | undefined, joint: () => Joint | undefined) => boolean,
  idOf?: IdOf,
): XmlElement[] {
  const changed = new Set<XmlElement>();
  for (const pipe of diagram.pipes.filter(({ isEditable }) => isEditable)) {
    for (const name of PIPE_ENDS) {
      const end = pipe.shape.ends[name];
      const at = pointOfEnd(pipe, name);
      if (!at || !accepts(pipe, end, () => jointsAt(diagram, at, pipe)[0])) continue;
      const joints = jointsAt(diagram, at, pipe);
      const [joint] = joints;
      const address =
        joint && !joints.some((each) => each === end?.joint) && addressOf(joint, pipe.clone, idOf);
      if (!address) continue;
      setEnd(pipe.element, name, address);
      changed.add(pipe.element);
    }
  }
  return [...changed];
}

/** For ends whose address leads to nothing. */
export function rejoinLostEnds(diagram: Diagram, idOf: IdOf): XmlElement[] {
  return rejoin(diagram, (_pipe, end) => end !== undefined && !end.joint, idOf);
}

export function joinFreeEnds(diagram: Diagram, isChosen: (pipe: Pipe) => boolean, idOf: IdOf): XmlElement[] {
  return rejoin(diagram, (pipe, end) => !end && isChosen(pipe), idOf);
}

function jointsAt({ network, pipes }: Diagram, at: Point, asking: Pipe): Joint[] {
  const ports = network.shapes.flatMap((shape) => shape.ports).filter((port) => isSamePoint(port.at, at));
  const lines = pipes.filter((pipe) => {
    const nearest = pipe === asking ? undefined : nearestOn(pipe.points, at);
    return nearest && isSamePoint(nearest.at, at);
  });
  return [...ports, ...lines.map(({ shape }) => shape)];
}

/**
 * Inkscape gives duplicates new ids, but leaves their pipes naming the originals. Such a pipe has a twin with the
 * same ends, and is drawn on a copy of what it names.
 */
export function rejoinDuplicates(diagram: Diagram): XmlElement[] {
  const keyOf = ({ shape: { ends } }: Pipe): string =>
    `${ends.from?.address ?? ''} ${ends.to?.address ?? ''}`;
  const counts = new Map<string, number>();
  for (const pipe of diagram.pipes.filter(({ clone }) => !clone))
    counts.set(keyOf(pipe), (counts.get(keyOf(pipe)) ?? 0) + 1);
  const isLike = (one: Joint | undefined, other: Joint | undefined): boolean =>
    one !== undefined &&
    other !== undefined &&
    (isPort(one) ? isPort(other) && one.name === other.name : !isPort(other));
  return rejoin(
    diagram,
    (pipe, end, joint) => (counts.get(keyOf(pipe)) ?? 0) > 1 && isLike(end?.joint, joint()),
  );
}
