import type { Expression } from '../grammar/expression.ts';
import { acceptValue } from '../model/data-types.ts';
import { addStep, workOut, type Change } from '../model/orders.ts';
import { Quality } from '../model/quality.ts';
import type { Sample, Scalar } from '../model/sample.ts';
import type { TagDescription, TagView } from '../model/tag.ts';
import { lastName } from '../model/tag-path.ts';
import type { Call } from '../navigation/place.ts';
import { Binder, constantTag, type BoundExpression, type TagSource } from './bound-expression.ts';
import { isOwnPath, pathOfButton, pathOfCall, pathOfLocal, type Scope, TITLE_PATH } from './scope.ts';
import type { Local } from './screen-markup.ts';
import { describer } from './widgets/readings.ts';

const ZERO: Expression = { kind: 'literal', value: 0 };

interface BoundLocal {
  readonly from: BoundExpression;
  readonly describeSource: () => TagDescription | undefined;
  readonly reads: ReadonlySet<string>;
  /** Absent until the operator changes it. Till then it follows `from`, so that it is never a stale copy. */
  own?: Sample;
  /** Once its value has been sent, what `from` was then. When that moves, it follows again. */
  sentOver?: Scalar | null;
}

/** A plant's tags, with the title, locals and button states of one open screen laid over them. */
export class OwnValues implements TagSource {
  readonly #plant: TagSource;
  readonly #locals = new Map<string, BoundLocal>();
  readonly #title: string;
  #pressed = new Set<string>();

  constructor(locals: readonly Local[], scope: Scope, plant: TagSource, title = '') {
    this.#plant = plant;
    this.#title = title;
    for (const { name, from = ZERO } of locals) {
      const binder = new Binder(scope, plant);
      const bound = { from: binder.expression(from), describeSource: describer(from, binder) };
      this.#locals.set(pathOfLocal(name), { ...bound, reads: binder.paths });
    }
  }

  /** The plant's tags that are needed to read these paths. */
  plantPaths(paths: Iterable<string>): string[] {
    const all = [...paths, ...[...this.#locals.values()].flatMap(({ reads }) => [...reads])];
    return [...new Set(all)].filter((path) => !isOwnPath(path));
  }

  /** These paths, and the locals that follow them. */
  affectedBy(changed: readonly string[]): readonly string[] {
    const following = [...this.#locals].filter(
      ([, { own, sentOver, reads }]) =>
        (!own || sentOver !== undefined) && changed.some((path) => reads.has(path)),
    );
    return following.length > 0 ? [...changed, ...following.map(([path]) => path)] : changed;
  }

  get(path: string): TagView | undefined {
    if (!isOwnPath(path)) return this.#plant.get(path);
    if (path === TITLE_PATH) return constantTag(path, this.#title);
    const local = this.#locals.get(path);
    if (!local) return path.includes(':') ? constantTag(path, this.#pressed.has(path)) : undefined;
    const present = local.from(Date.now());
    if (
      local.sentOver !== undefined &&
      (present.value !== local.sentOver || present.value === local.own?.value)
    )
      local.own = local.sentOver = undefined;
    const state = local.own ?? present;
    const source = local.describeSource();
    const description = source
      ? { ...source, path, caption: source.caption ?? lastName(source.path) }
      : { ...constantTag(path, state.value ?? 0).description, caption: path.slice(1) };
    return { description, state };
  }

  /** Takes the state of each group, and the screens that are on display. Returns the paths that have changed. */
  press(groups: Readonly<Record<string, number>>, onDisplay: readonly Call[] = []): string[] {
    const before = this.#pressed;
    this.#pressed = new Set([
      ...Object.entries(groups).map(([group, state]) => pathOfButton({ group, state })),
      ...onDisplay.map(pathOfCall),
    ]);
    return [...before, ...this.#pressed].filter((path) => before.has(path) !== this.#pressed.has(path));
  }

  /** Changes a local. Returns why not, where it cannot. */
  change(change: Change): string | undefined {
    const local = this.#locals.get(change.path);
    const tag = this.get(change.path);
    if (!local || !tag) return `${change.path} is not a local of this screen`;
    const description = { ...tag.description, path: tag.description.caption ?? change.path };
    const result = workOut(stopAtEnds(change, tag), description, tag.state);
    if ('refusal' in result) return result.refusal;
    local.own = { value: result.value, quality: Quality.good, time: Date.now() };
    local.sentOver = undefined;
    return undefined;
  }

  /** To be called once the plant has accepted a change. */
  noteSent(change: Change): void {
    for (const local of this.#locals.values())
      if (change.kind === 'write' && local.reads.has(change.path) && local.own?.value === change.value)
        local.sentOver = local.from(Date.now()).value;
  }
}

/** A draft is read before it is sent, so its last step may be a short one, to the end of the scale. */
function stopAtEnds(change: Change, { description, state }: TagView): Change {
  if (change.kind !== 'adjust' || typeof state.value !== 'number') return change;
  const end = change.by > 0 ? description.maxScale : description.minScale;
  const overshoots = 'refusal' in acceptValue(description, addStep(state.value, change.by));
  const isShort =
    end !== undefined && end !== state.value && Math.abs(end - state.value) < Math.abs(change.by);
  return overshoots && isShort ? { ...change, by: end - state.value } : change;
}
