import type { PortSide } from '../bindings/diagram-markup.ts';
import { boxContentOf, type Instance, Instantiator, liveInstances } from '../bindings/instances.ts';
import { parseLength } from '../document/page.ts';
import type { SvgDocument } from '../document/svg-document.ts';
import type { XmlElement } from '../document/tree.ts';
import { hasNodes } from '../document/write-outline.ts';
import { type Box, transformBox } from '../geometry/box.ts';
import { apply, type Matrix, type Point } from '../geometry/matrix.ts';
import { Extents, styleOf } from './extent.ts';
import { type DiagramShape, type EndName, isPort, type Joint, Network, type Port } from './network.ts';
import { isAsRouted, type PipePath, readPipePath } from './pipe-path.ts';
import { pageTransformOf } from './placement.ts';
import { opposite, transformSide } from './sides.ts';

/** What pipes go around, on the page. */
export interface Obstacle {
  readonly instance: Instance;
  readonly body: Box;
  readonly words: readonly Box[];
}

/** Where a pipe's end must be: on a port, on another pipe, or at a point that a person is dragging it to. */
export type Terminal =
  | { readonly kind: 'port'; readonly at: Point; readonly side: PortSide; readonly owner: Instance }
  | { readonly kind: 'tee'; readonly trunk: DiagramShape; readonly near?: Point }
  | { readonly kind: 'free'; readonly at: Point };

/** All that routing needs to know of a pipe. A free end, or one whose port has gone, has no terminal. */
export interface Course extends PipePath, Partial<Record<EndName, Terminal>> {
  readonly width: number;
  /** Whether its bends are Mnemo's own, and not a person's. */
  readonly isAsRouted: boolean;
  /** The clone that it is a part of. */
  readonly clone?: Instance;
}

export interface Pipe extends Course {
  readonly shape: DiagramShape;
  readonly element: XmlElement;
  readonly toPage: Matrix;
  /** A library's symbol is the library's to route. Of the pipes that several clones draw, only the first is changed. */
  readonly isEditable: boolean;
}

/** A screen's pipes and obstacles, measured on the page. */
export interface Diagram {
  readonly network: Network;
  readonly pipes: readonly Pipe[];
  readonly obstacles: readonly Obstacle[];
}

export function hasPipes(document: SvgDocument): boolean {
  return document.named('connect').length > 0;
}

/** Throws `DocumentError` when clones expand past a limit. */
export function readDiagram(document: SvgDocument): Diagram {
  return measureDiagram(new Instantiator(document).root());
}

export function measureDiagram(root: Instance): Diagram {
  const network = new Network(root);
  return { network, pipes: measurePipes(network), obstacles: measureObstacles(root, network) };
}

function measurePipes(network: Network): Pipe[] {
  const lines = network.pipes.flatMap((shape) =>
    shape.line && hasNodes(shape.line.element) ? [{ shape, line: shape.line }] : [],
  );
  const first = new Map<XmlElement, Instance>();
  for (const { line } of lines) if (!line.clone || !first.has(line.element)) first.set(line.element, line);
  return lines.map(({ shape, line }) => {
    const { element, clone } = line;
    const toPage = pageTransformOf(line);
    const scale = Math.sqrt(Math.abs(toPage.a * toPage.d - toPage.b * toPage.c));
    return {
      shape,
      element,
      toPage,
      clone,
      ...readPipePath(element, toPage),
      from: terminalOf(shape.ends.from?.joint, line),
      to: terminalOf(shape.ends.to?.joint, line),
      width: (parseLength(styleOf(line, 'stroke-width')) ?? 1) * scale,
      isAsRouted: isAsRouted(element),
      isEditable: first.get(element) === line && !isOfLibrary(line),
    };
  });
}

/** `line` is the pipe, if it is there already. A pipe inside a shape meets that shape's ports from within. */
export function terminalOf(joint: Joint | undefined, line?: Instance): Terminal | undefined {
  if (!joint || (line && !isPort(joint) && joint.line === line)) return undefined;
  if (!isPort(joint)) return { kind: 'tee', trunk: joint };
  const { at, side, owner }: Port = joint;
  return {
    kind: 'port',
    at,
    side: isWithin(line, owner.instance) ? opposite(side) : side,
    owner: owner.instance,
  };
}

export function isWithin(instance: Instance | undefined, holder: Instance): boolean {
  return instance !== undefined && (instance === holder || isWithin(instance.parent, holder));
}

function isOfLibrary({ clone }: Instance): boolean {
  if (!clone) return false;
  return (
    clone.original?.entries.some(({ markup }) => markup?.kind === 'symbol') === true || isOfLibrary(clone)
  );
}

/** Equipment, widgets, and clones that have markup. Plain artwork may be a room or a background, which pipes cross. */
function measureObstacles(root: Instance, network: Network): Obstacle[] {
  const extents = new Extents();
  const isObstacle = (instance: Instance): boolean => {
    const shape = network.shapeOf(instance);
    if (shape) return shape.instance === instance && !shape.line;
    return (
      boxContentOf(instance) !== undefined ||
      (!instance.clone && (instance.original?.entries.length ?? 0) > 0)
    );
  };
  const mayHaveAny = network.shapes.length > 0 || Boolean(root.element.document?.named('use').length);
  return (mayHaveAny ? liveInstances(root) : []).filter(isObstacle).flatMap((instance) => {
    const { body, words } = extents.of(instance);
    return body ? moveObstacle({ instance, body, words }, pageTransformOf(instance)) : [];
  });
}

function moveObstacle({ instance, body, words }: Obstacle, matrix: Matrix): Obstacle {
  return { instance, body: transformBox(matrix, body), words: words.map((box) => transformBox(matrix, box)) };
}

/** The diagram as it would be with some shapes transformed on the page. A drag in a large drawing edits nothing until it ends. */
export function moveDiagram(diagram: Diagram, elements: readonly XmlElement[], matrix: Matrix): Diagram {
  const moving = new Set(elements);
  const moves = (instance: Instance | undefined): boolean =>
    instance !== undefined && (moving.has(instance.element) || moves(instance.parent));
  const moveTerminal = (terminal: Terminal | undefined): Terminal | undefined =>
    terminal?.kind === 'port' && moves(terminal.owner)
      ? { ...terminal, at: apply(matrix, terminal.at), side: transformSide(matrix, terminal.side) }
      : terminal;
  return {
    network: diagram.network,
    obstacles: diagram.obstacles.map((each) => (moves(each.instance) ? moveObstacle(each, matrix) : each)),
    pipes: diagram.pipes.map((pipe) => ({
      ...pipe,
      from: moveTerminal(pipe.from),
      to: moveTerminal(pipe.to),
      points: moves(pipe.shape.line) ? pipe.points.map((point) => apply(matrix, point)) : pipe.points,
    })),
  };
}
