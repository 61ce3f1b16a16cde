import { DIAGRAM_MARKUP, namesDiagramMarkup, type PortSide } from '../bindings/diagram-markup.ts';
import { type Instance, liveInstances } from '../bindings/instances.ts';
import { type MarkupEntry, markupOfKind } from '../bindings/shape-markup.ts';
import { authoredId } from '../bindings/symbols/symbol-copies.ts';
import { readPage } from '../document/page.ts';
import type { XmlElement } from '../document/tree.ts';
import { apply, type Matrix, type Point } from '../geometry/matrix.ts';
import { pageTransformOf } from './placement.ts';
import { transformSide } from './sides.ts';

export const PIPE_ENDS = ['from', 'to'] as const;
export type EndName = (typeof PIPE_ENDS)[number];

/** The width of a pipe at a port that states none, in pixels. */
export const USUAL_PIPE_WIDTH = 6;

/** A port as it lies on the page. */
export interface Port {
  readonly owner: DiagramShape;
  readonly name: string;
  readonly at: Point;
  readonly side: PortSide;
  /** The width, on the page, of a line that suits it. */
  readonly width: number;
}

/** What a pipe ends on: a port, or another pipe. */
export type Joint = Port | DiagramShape;

export interface PipeEnd {
  readonly address: string;
  /** `undefined` when the address leads to nothing. */
  readonly joint: Joint | undefined;
}

/** A piece of equipment or a pipe. A clone and its original are one. */
export interface DiagramShape {
  readonly instance: Instance;
  /** The instance itself and, for a clone, its originals from the outermost to the innermost. */
  readonly levels: readonly Instance[];
  readonly ports: Port[];
  /** On a pipe, the level that has the `m:connect`. */
  readonly line: Instance | undefined;
  /** A free end is left out. */
  readonly ends: Partial<Record<EndName, PipeEnd>>;
}

export function isPort(joint: Joint): joint is Port {
  return 'owner' in joint;
}

export function shapeOfJoint(joint: Joint): DiagramShape {
  return isPort(joint) ? joint.owner : joint;
}

/** Unlike `markupOfKind`, it includes markup that has a mistake. */
export function entriesNamed({ entries }: Instance, name: string): MarkupEntry[] {
  return entries.filter(({ element }) => element.localName === name);
}

export function levelsOf(instance: Instance): Instance[] {
  return instance.original ? [instance, ...levelsOf(instance.original)] : [instance];
}

export function hasDiagram({ document }: XmlElement): boolean {
  return Object.keys(DIAGRAM_MARKUP).some((name) => document?.named(name).length);
}

/** A screen's equipment and pipes, and what is joined to what. */
export class Network {
  /** In drawing order. */
  shapes: DiagramShape[] = [];
  /** Clones of joined pipes, with the pipe that each is a picture of. Such a clone can show flow or a casing. */
  readonly overlays = new Map<Instance, DiagramShape>();
  /** The page units in one pixel. */
  readonly unit: number;
  readonly #byInstance = new Map<Instance, DiagramShape>();
  /** Each clone has the ids of its original again, so ids are looked up among the parts of one clone, or of none. */
  readonly #byId = new Map<Instance | undefined, Map<string, Instance>>();

  constructor(root: Instance) {
    const { viewBox, size } = readPage(root.element);
    this.unit = viewBox && size ? viewBox.width / size.width : 1;
    for (const instance of hasDiagram(root.element) ? liveInstances(root) : []) this.#add(instance);
    this.#foldOverlays();
    for (const shape of this.shapes) this.#connect(shape);
  }

  get pipes(): DiagramShape[] {
    return this.shapes.filter(({ line }) => line);
  }

  shapeOf(instance: Instance): DiagramShape | undefined {
    return this.#byInstance.get(instance);
  }

  /** What an address means to a pipe that is a part of `clone`, or of none. */
  resolve(address: string, clone: Instance | undefined): Joint | undefined {
    const [id = '', ...rest] = address.split('/');
    const found = this.#byId.get(clone)?.get(authoredId(id));
    if (!found) return undefined;
    const shape = this.#byInstance.get(found);
    const inside = levelsOf(found).at(-2);
    if (rest.length === 0) return shape?.line ? shape : inside && this.#solePipeIn(inside);
    const port = rest.length === 1 ? shape?.ports.find(({ name }) => name === rest[0]) : undefined;
    return port ?? (inside && this.resolve(rest.join('/'), inside));
  }

  /** A clone of a busbar is named as if it were the pipe inside it. */
  #solePipeIn(clone: Instance): DiagramShape | undefined {
    const pipes = this.pipes.filter(({ line }) => line?.clone === clone);
    return pipes.length === 1 ? pipes[0] : undefined;
  }

  #add(instance: Instance): void {
    const { element, entries, original, clone } = instance;
    if (entries.length === 0 && !original) return;
    const shape = this.#byInstance.get(instance) ?? this.#createShape(instance);
    if (element.id === undefined || !(shape ?? original)) return;
    const ids = this.#byId.get(clone) ?? new Map<string, Instance>();
    const id = authoredId(element.id);
    if (!ids.has(id)) this.#byId.set(clone, ids.set(id, instance));
  }

  #createShape(instance: Instance): DiagramShape | undefined {
    const levels = levelsOf(instance);
    const hasMarkup = ({ entries }: Instance): boolean =>
      entries.some(({ element }) => namesDiagramMarkup(element.localName));
    if (!levels.some(hasMarkup)) return undefined;
    const line = levels.find((level) => entriesNamed(level, 'connect').length > 0);
    const shape: DiagramShape = { instance, levels, ports: [], line, ends: {} };
    for (const level of levels) {
      this.#byInstance.set(level, shape);
      this.#addPorts(shape, level);
    }
    this.shapes.push(shape);
    return shape;
  }

  /** A clone's own port takes the place of its symbol's port of the same name. */
  #addPorts(owner: DiagramShape, level: Instance): void {
    const declared = markupOfKind(level.entries, 'port');
    if (declared.length === 0) return;
    const toPage = pageTransformOf(level);
    for (const { name, x, y, side, width } of declared) {
      if (owner.ports.some((port) => port.name === name)) continue;
      owner.ports.push({
        owner,
        name,
        at: apply(toPage, { x, y }),
        side: transformSide(toPage, side),
        // A stretched tank takes the same pipe as before, and a duct grows only if it is made wider.
        width:
          (width ?? 0) > USUAL_PIPE_WIDTH
            ? widthAcross(toPage, side, width ?? 0)
            : (width ?? USUAL_PIPE_WIDTH) * this.unit,
      });
    }
  }

  #foldOverlays(): void {
    for (const { instance, levels, line } of this.shapes) {
      const connect = line && line !== instance ? entriesNamed(line, 'connect')[0] : undefined;
      const { from, to } = connect?.element.attributes ?? {};
      const drawn =
        (from ?? to) === undefined ? undefined : this.resolve(line?.element.id ?? '', instance.clone);
      if (!drawn || isPort(drawn) || drawn.instance === instance) continue;
      this.overlays.set(instance, drawn);
      for (const level of levels) this.#byInstance.set(level, drawn);
    }
    this.shapes = this.shapes.filter(({ instance }) => !this.overlays.has(instance));
  }

  /** Whether an address means something around a clone. */
  #leadsOutOf(clone: Instance | undefined, address: string): boolean {
    return (
      clone !== undefined &&
      (this.resolve(address, clone.clone) !== undefined || this.#leadsOutOf(clone.clone, address))
    );
  }

  #connect({ line, ends }: DiagramShape): void {
    const attributes = line && entriesNamed(line, 'connect')[0]?.element.attributes;
    for (const name of PIPE_ENDS) {
      const address = attributes?.[name];
      if (!line || address === undefined) continue;
      const joint = this.resolve(address, line.clone);
      // A clone of a group is drawn elsewhere, so its pipes do not reach what the group's own pipes reach outside it.
      if (joint || !this.#leadsOutOf(line.clone, address)) ends[name] = { address, joint };
    }
  }
}

function widthAcross({ a, b, c, d }: Matrix, side: PortSide, width: number): number {
  return width * (side === 'left' || side === 'right' ? Math.hypot(c, d) : Math.hypot(a, b));
}
