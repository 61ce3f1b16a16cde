import type { PathNode, Subpath } from '../../shared/document/outline.ts';
import { distance, partWay, type Point } from '../../shared/geometry/matrix.ts';
import { segmentsOf } from '../../shared/document/write-outline.ts';

const NEAR = 1e-3;

function shifted({ at, before, after }: PathNode, across: number, down: number): PathNode {
  const shift = ({ x, y }: Point): Point => ({ x: x + across, y: y + down });
  return { at: shift(at), before: before && shift(before), after: after && shift(after) };
}

/** Whether it is a run of level and upright stretches, as a pipe is. */
export function isOrthogonal(subpath: Subpath): boolean {
  const isSquare = ([from, to]: [PathNode, PathNode]): boolean =>
    !from.after &&
    !to.before &&
    Math.min(Math.abs(from.at.x - to.at.x), Math.abs(from.at.y - to.at.y)) < NEAR;
  return !subpath.isClosed && subpath.nodes.length > 2 && segmentsOf(subpath).every(isSquare);
}

/** With `staysSquare`, the neighbours follow as far as keeps their stretches level or upright. */
export function moveNode(subpath: Subpath, index: number, to: Point, staysSquare: boolean): Subpath {
  const from = subpath.nodes[index]?.at ?? to;
  const across = to.x - from.x;
  const down = to.y - from.y;
  const nodes = subpath.nodes.map((node, each) => {
    if (each === index) return shifted(node, across, down);
    if (!staysSquare || Math.abs(each - index) !== 1) return node;
    return Math.abs(node.at.y - from.y) < NEAR ? shifted(node, 0, down) : shifted(node, across, 0);
  });
  return { ...subpath, nodes };
}

/** At a smooth node the opposite control point turns along, unless `breaks`. */
export function moveControl(
  subpath: Subpath,
  index: number,
  side: 'before' | 'after',
  to: Point,
  breaks: boolean,
): Subpath {
  const otherSide = side === 'before' ? 'after' : 'before';
  const nodes = subpath.nodes.map((node, each) => {
    const own = node[side];
    const other = node[otherSide];
    if (each !== index || !own) return node;
    const isSmooth =
      other && distance(own, node.at) + distance(node.at, other) < distance(own, other) * (1 + NEAR);
    const turns = isSmooth && !breaks && distance(to, node.at) > 0;
    return {
      ...node,
      [side]: to,
      [otherSide]: turns ? partWay(node.at, to, -distance(other, node.at) / distance(to, node.at)) : other,
    };
  });
  return { ...subpath, nodes };
}

export function toggleSmooth(subpath: Subpath, index: number): Subpath {
  const { nodes, isClosed } = subpath;
  const smoothed = nodes.map((node, each): PathNode => {
    if (each !== index) return node;
    const { at } = node;
    if (node.before ?? node.after) return { at };
    const previous = (isClosed ? nodes.at(index - 1) : nodes[index - 1])?.at;
    const next = nodes[isClosed ? (index + 1) % nodes.length : index + 1]?.at;
    const across = ((next ?? at).x - (previous ?? at).x) / 5;
    const down = ((next ?? at).y - (previous ?? at).y) / 5;
    return {
      at,
      before: previous && { x: at.x - across, y: at.y - down },
      after: next && { x: at.x + across, y: at.y + down },
    };
  });
  return { ...subpath, nodes: smoothed };
}

/** De Casteljau's construction: the three nodes that a stretch becomes when it is cut at `share`. */
function cut(from: PathNode, to: PathNode, share: number): [PathNode, PathNode, PathNode] {
  if (!from.after && !to.before) return [from, { at: partWay(from.at, to.at, share) }, to];
  const first = from.after ?? from.at;
  const second = to.before ?? to.at;
  const left = partWay(from.at, first, share);
  const middle = partWay(first, second, share);
  const right = partWay(second, to.at, share);
  const before = partWay(left, middle, share);
  const after = partWay(middle, right, share);
  return [
    { ...from, after: left },
    { at: partWay(before, after, share), before, after },
    { ...to, before: right },
  ];
}

/** Adds a node where the outline comes nearest to a point, if that is within `reach`. The outline keeps its form. */
export function insertNode(subpath: Subpath, near: Point, reach: number): Subpath | undefined {
  const STEPS = 200;
  let best: { index: number; nodes: [PathNode, PathNode, PathNode] } | undefined;
  let least = reach;
  for (const [index, [from, to]] of segmentsOf(subpath).entries()) {
    for (let step = 1; step < STEPS; step++) {
      const nodes = cut(from, to, step / STEPS);
      if (distance(nodes[1].at, near) < least)
        [best, least] = [{ index, nodes }, distance(nodes[1].at, near)];
    }
  }
  if (!best) return undefined;
  const [from, added, to] = best.nodes;
  const nodes = subpath.nodes.with(best.index, from).with((best.index + 1) % subpath.nodes.length, to);
  return { ...subpath, nodes: nodes.toSpliced(best.index + 1, 0, added) };
}
