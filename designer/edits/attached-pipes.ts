import { connectOf, firstIdOf, setEnd } from '../../shared/diagram/addresses.ts';
import { type Diagram, hasPipes, type Pipe, readDiagram } from '../../shared/diagram/diagram.ts';
import {
  type EndName,
  isPort,
  type Joint,
  PIPE_ENDS,
  shapeOfJoint,
  type Port,
} from '../../shared/diagram/network.ts';
import { NEAR, simplified } from '../../shared/diagram/polyline.ts';
import { opposite } from '../../shared/diagram/sides.ts';
import type { Instance } from '../../shared/bindings/instances.ts';
import { declaredStyle } from '../../shared/document/style.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { documentOf, ensureId } from './ids.ts';
import { MARKER_OF_END, setRoute } from './pipes.ts';
import { duplicate, remove } from './structure.ts';
import { setStyle } from './styles.ts';

/** Whether an instance is drawn by one of these shapes, or by something inside them. */
export function liesIn(instance: Instance | undefined, shapes: ReadonlySet<XmlElement>): boolean {
  return instance !== undefined && (shapes.has(instance.element) || liesIn(instance.parent, shapes));
}

function diagramAround([first]: readonly XmlElement[]): Diagram | undefined {
  return first && hasPipes(documentOf(first)) ? readDiagram(documentOf(first)) : undefined;
}

/** These shapes, and the pipes that run between them. They are what a copy of the shapes holds. */
export function withPipesBetween(shapes: readonly XmlElement[]): XmlElement[] {
  const taken = new Set(shapes);
  const pipes = diagramAround(shapes)?.pipes.filter(({ isEditable }) => isEditable) ?? [];
  const isBetween = ({ shape }: Pipe): boolean =>
    !liesIn(shape.line, taken) &&
    PIPE_ENDS.every((name) => {
      const joint = shape.ends[name]?.joint;
      return joint && liesIn(shapeOfJoint(joint).instance, taken);
    });
  // A branch is between them once its trunk is.
  for (let found = pipes.filter(isBetween); found.length > 0; found = pipes.filter(isBetween))
    for (const { element } of found) taken.add(element);
  return [...taken];
}

/** Frees the ends of copied pipes that would lead back to what was not copied with them. */
export function freeOutsideEnds(copies: readonly XmlElement[]): void {
  const parts = copies.flatMap((copy) => copy.subtree());
  const ids = new Set(parts.map(({ id }) => id));
  for (const part of parts) {
    for (const name of PIPE_ENDS) {
      const address = connectOf(part)?.attributes[name];
      if (address !== undefined && !ids.has(firstIdOf(address))) setEnd(part, name, undefined);
    }
  }
}

export function duplicateWithPipes(shapes: readonly XmlElement[]): XmlElement[] {
  const copies = duplicate(withPipesBetween(shapes));
  freeOutsideEnds(copies);
  return copies;
}

interface Attachment {
  readonly pipe: Pipe;
  readonly end: EndName;
  readonly joint: Joint;
}

function attachmentsOf({ pipes }: Diagram): Attachment[] {
  return pipes
    .filter(({ isEditable }) => isEditable)
    .flatMap((pipe) =>
      PIPE_ENDS.flatMap((end) => {
        const joint = pipe.shape.ends[end]?.joint;
        return joint ? [{ pipe, end, joint }] : [];
      }),
    );
}

const otherEnd = (end: EndName): EndName => (end === 'from' ? 'to' : 'from');

/**
 * Deletes shapes with the pipes that end on them. Where something in a line goes, such as a valve, its two pipes
 * become one. A branch of a deleted pipe stays, with a free end.
 */
export function removeWithPipes(shapes: readonly XmlElement[]): void {
  const doomed = new Set(shapes);
  const isDoomed = (joint: Joint): boolean => liesIn(shapeOfJoint(joint).instance, doomed);
  const survivors = (): Attachment[] => {
    const diagram = diagramAround(shapes);
    return (diagram ? attachmentsOf(diagram) : []).filter(({ pipe }) => !liesIn(pipe.shape.line, doomed));
  };
  let attachments = survivors();
  for (let pair; (pair = pairInLine(attachments, isDoomed)); attachments = survivors())
    merge(...pair, attachments);

  for (const { pipe } of attachments.filter(({ joint }) => isPort(joint) && isDoomed(joint)))
    doomed.add(pipe.element);
  for (const { pipe, end, joint } of attachments)
    if (isDoomed(joint) && !liesIn(pipe.shape.line, doomed)) setEnd(pipe.element, end, undefined);
  removeWithOverlays([...doomed]);
}

/** The only two pipes of a deleted shape, where they meet it from opposite sides and in one line. */
function pairInLine(
  attachments: readonly Attachment[],
  isDoomed: (joint: Joint) => boolean,
): [Attachment, Attachment] | undefined {
  const onDoomed = attachments.filter(({ joint }) => isPort(joint) && isDoomed(joint));
  for (const first of onDoomed) {
    const [second, ...more] = onDoomed.filter(
      (each) => each !== first && shapeOfJoint(each.joint) === shapeOfJoint(first.joint),
    );
    if (!second || more.length > 0 || second.pipe === first.pipe) continue;
    if (isPort(first.joint) && isPort(second.joint) && areInLine(first.joint, second.joint))
      return first.end === 'to' ? [first, second] : [second, first];
  }
  return undefined;
}

export function areInLine(one: Port, other: Port): boolean {
  const across = one.side === 'left' || one.side === 'right' ? 'y' : 'x';
  return other.side === opposite(one.side) && Math.abs(one.at[across] - other.at[across]) < NEAR;
}

/** The first pipe takes over the second's route, its far end and its branches. */
function merge(kept: Attachment, dropped: Attachment, attachments: readonly Attachment[]): void {
  const { element, toPage, points, isAsRouted } = kept.pipe;
  const far = otherEnd(dropped.end);
  const towards = kept.end === 'to' ? points : points.toReversed();
  const away = dropped.end === 'from' ? dropped.pipe.points : dropped.pipe.points.toReversed();
  const joined = simplified([...towards, ...away]);
  const path = setRoute(element, toPage, {
    points: kept.end === 'to' ? joined : joined.toReversed(),
    isAsRouted: isAsRouted && dropped.pipe.isAsRouted,
  });
  setEnd(path, kept.end, dropped.pipe.shape.ends[far]?.address);
  setStyle(path, MARKER_OF_END[kept.end], declaredStyle(dropped.pipe.element, MARKER_OF_END[far]));
  for (const { pipe, end, joint } of attachments)
    if (joint === dropped.pipe.shape)
      setEnd(pipe.element, end, pipe === kept.pipe ? undefined : ensureId(path));
  removeWithOverlays([dropped.pipe.element]);
}

/** The clones that show flow or a casing over a pipe. */
export function overlaysOf({ network }: Diagram, pipe: XmlElement): XmlElement[] {
  const overlays = [...network.overlays].filter(([, { line }]) => line?.element === pipe);
  return [...new Set(overlays.map(([{ element }]) => element))];
}

function removeWithOverlays(shapes: readonly XmlElement[]): void {
  const diagram = diagramAround(shapes);
  remove([
    ...new Set([...shapes, ...(diagram ? shapes.flatMap((shape) => overlaysOf(diagram, shape)) : [])]),
  ]);
}
