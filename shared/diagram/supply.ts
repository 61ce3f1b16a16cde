import { Binder, constantTag, type TagSource } from '../bindings/bound-expression.ts';
import type { Instance } from '../bindings/instances.ts';
import { isSupplyPath, SUPPLIED } from '../bindings/scope.ts';
import type { MarkupEntry } from '../bindings/shape-markup.ts';
import { isGood, Quality } from '../model/quality.ts';
import { isTrue } from '../model/sample.ts';
import type { TagView } from '../model/tag.ts';
import { type DiagramShape, entriesNamed, type Joint, type Network, PIPE_ENDS } from './network.ts';
import { type Passage, reach, type Truth } from './reach.ts';

/** The node from which all supply starts. */
const ORIGIN = 0;

/** Ports closer than this many pixels touch, and so are joined with no pipe. */
const TOUCHING = 0.5;

const UNKNOWN = { value: null, quality: Quality.badOperand, time: 0 };

/** Works out which pipes and equipment of an open screen are supplied. It lays `$supplied` over the screen's other values. */
export class Supply implements TagSource {
  readonly network: Network;
  /** What its conditions read. */
  readonly paths = new Set<string>();
  /** On a screen with no source, pipes stay as they are drawn. */
  hasSources = false;
  usesClock = false;
  readonly #values: TagSource;
  readonly #nodes = new Map<Joint, number>();
  readonly #passages: Passage[][] = [[]];
  readonly #conditions: ((now: number) => Truth)[] = [];
  readonly #byPath = new Map<string, DiagramShape>();
  #states = new Map<DiagramShape, Truth>();

  constructor(network: Network, values: TagSource) {
    this.network = network;
    this.#values = values;
    for (const shape of network.shapes) {
      this.#offer(shape.instance, shape);
      this.#addSources(shape);
      this.#addConduction(shape);
    }
    for (const [overlay, pipe] of network.overlays) this.#offer(overlay, pipe);
    for (const pipe of network.pipes) this.#addPipe(pipe);
    this.#joinTouchingPorts();
  }

  stateOf(shape: DiagramShape): Truth {
    return this.#states.get(shape) ?? 'unknown';
  }

  get(path: string): TagView | undefined {
    const shape = path.startsWith('$') ? this.#byPath.get(path) : undefined;
    if (!shape) return this.#values.get(path);
    const state = this.stateOf(shape);
    const tag = constantTag(path, state === true);
    return state === 'unknown' ? { ...tag, state: UNKNOWN } : tag;
  }

  /**
   * Catches up with a change of these paths, or of all. Returns the path of each `$supplied` that has changed, or
   * `undefined` if the change has no bearing on supply.
   */
  update(now: number, changed?: readonly string[]): string[] | undefined {
    const bears =
      !changed || this.usesClock || (this.paths.size > 0 && changed.some((path) => this.paths.has(path)));
    if (!bears) return undefined;
    const reached = reach(
      this.#passages,
      this.#conditions.map((condition) => condition(now)),
    );
    const before = this.#states;
    this.#states = new Map(
      this.network.shapes.map((shape) => {
        const states = [shape, ...shape.ports].map((joint) => reached[this.#nodes.get(joint) ?? -1]);
        return [shape, states.includes(true) || (states.includes('unknown') && 'unknown')];
      }),
    );
    return [...this.#byPath].flatMap(([path, shape]) =>
      before.get(shape) === this.stateOf(shape) ? [] : path,
    );
  }

  /** Makes the `$supplied` of an instance tell of a shape. */
  #offer({ scope }: Instance, shape: DiagramShape): void {
    const path = scope.variables.get(SUPPLIED);
    if (path !== undefined && isSupplyPath(path)) this.#byPath.set(path, shape);
  }

  #nodeOf(joint: Joint): number {
    const node = this.#nodes.get(joint) ?? this.#passages.push([]) - 1;
    this.#nodes.set(joint, node);
    return node;
  }

  #pass(from: Joint | typeof ORIGIN, to: Joint, condition?: number): void {
    const passage = { to: this.#nodeOf(to), condition };
    this.#passages[from === ORIGIN ? ORIGIN : this.#nodeOf(from)]?.push(passage);
  }

  #join(one: Joint, other: Joint): void {
    this.#pass(one, other);
    this.#pass(other, one);
  }

  #addUnknown(): number {
    return this.#conditions.push(() => 'unknown') - 1;
  }

  /** Markup with a mistake may mean anything, so it counts as unknown. */
  #addCondition({ scope }: Instance, { markup }: MarkupEntry): number | undefined {
    if (markup?.kind !== 'source' && markup?.kind !== 'conducts') return this.#addUnknown();
    if (!markup.when) return undefined;
    const binder = new Binder(scope, this.#values);
    const when = binder.expression(markup.when);
    if ([...binder.paths].some(isSupplyPath)) return this.#addUnknown();
    for (const path of binder.paths) this.paths.add(path);
    this.usesClock ||= binder.usesClock;
    const evaluate = (now: number): Truth => {
      const { value, quality } = when(now);
      return isGood(quality) ? isTrue(value) : 'unknown';
    };
    return this.#conditions.push(evaluate) - 1;
  }

  #addSources(shape: DiagramShape): void {
    for (const [level, entry] of effectiveEntries(shape, 'source')) {
      const condition = this.#addCondition(level, entry);
      for (const joint of [shape, ...shape.ports]) this.#pass(ORIGIN, joint, condition);
      this.hasSources = true;
    }
  }

  #addConduction(shape: DiagramShape): void {
    for (const [level, entry] of effectiveEntries(shape, 'conducts')) {
      const { ports: names, direction } = entry.markup?.kind === 'conducts' ? entry.markup : {};
      const named = names?.map((name) => shape.ports.find((port) => port.name === name));
      const ports = named?.every((port) => port !== undefined) ? named : shape.ports;
      const condition = named?.includes(undefined) ? this.#addUnknown() : this.#addCondition(level, entry);
      for (const from of direction === 'forward' ? ports.slice(0, 1) : ports)
        for (const to of ports) if (to !== from) this.#pass(from, to, condition);
    }
  }

  #addPipe(pipe: DiagramShape): void {
    for (const port of pipe.ports) this.#join(pipe, port);
    for (const end of PIPE_ENDS.flatMap((name) => pipe.ends[name] ?? [])) {
      if (end.joint) this.#join(pipe, end.joint);
      // Nobody knows what a pipe whose port has gone is joined to, so it must not show as dead.
      else this.#pass(ORIGIN, pipe, this.#addUnknown());
    }
  }

  #joinTouchingPorts(): void {
    const near = TOUCHING * this.network.unit;
    const ports = this.network.shapes.flatMap((shape) => shape.ports).sort((a, b) => a.at.x - b.at.x);
    for (const [index, port] of ports.entries()) {
      for (let next = index + 1, other; (other = ports[next]) && other.at.x - port.at.x < near; next++)
        if (other.owner !== port.owner && Math.abs(other.at.y - port.at.y) < near) this.#join(port, other);
    }
  }
}

/** A clone's own markup of a kind takes the place of its symbol's. */
export function effectiveEntries(
  { levels }: DiagramShape,
  name: 'source' | 'conducts',
): [Instance, MarkupEntry][] {
  const level = levels.find((each) => entriesNamed(each, name).length > 0);
  return level ? entriesNamed(level, name).map((entry) => [level, entry]) : [];
}
