import { intervalOf } from '../../shared/model/limits.ts';
import { flagFor, workOut, type Order } from '../../shared/model/orders.ts';
import { Quality } from '../../shared/model/quality.ts';
import type { Identity } from '../../shared/model/roles.ts';
import type { Sample, Scalar } from '../../shared/model/sample.ts';
import type { AlarmMarks, TagDescription, TagState, TagView } from '../../shared/model/tag.ts';
import { isWithin, parentPath } from '../../shared/model/tag-path.ts';
import type { Feed, HeldButton, Watch, WatchListener } from '../../viewer/link/feed.ts';
import { Changing } from './changing.ts';

const FIRST_VALUES: Readonly<Record<string, Scalar>> = { bool: false, string: '' };

/** A tag that the model lacks is taken for a number from 0 to 100, so that a screen can be tried before its model exists. */
export function assumedTag(path: string): TagDescription {
  return { path, dataType: 'double', minScale: 0, maxScale: 100, writeRole: 'operator', isAssumed: true };
}

/** A table of values that stands in for the plant. Commands change this table and nothing else. */
export class Emulation extends Changing implements Feed {
  readonly identity: Identity = { name: 'Emulation', roles: 'all' };
  readonly #describe: (path: string) => TagDescription | undefined;
  readonly #samples = new Map<string, TagState>();
  /** The alarms being tried, by the tag that they are on. */
  readonly #alarms = new Map<string, AlarmMarks>();
  readonly #watchers = new Map<WatchListener, readonly string[]>();

  constructor(describe: (path: string) => TagDescription | undefined) {
    super();
    this.#describe = describe;
  }

  /** The tags that the screens on show use. */
  get tags(): TagView[] {
    return [...new Set([...this.#watchers.values()].flat())].sort().flatMap((path) => this.get(path) ?? []);
  }

  /** A link is the tag that it leads to. An object with a type is complete, so what it lacks is missing here as in the plant. */
  get(path: string): TagView | undefined {
    const description =
      this.#describe(path) ?? (this.#describe(parentPath(path))?.types ? undefined : assumedTag(path));
    if (!description) return undefined;
    const value =
      description.initial ??
      FIRST_VALUES[description.dataType ?? ''] ??
      Math.max(0, description.minScale ?? 0);
    const own = description.link ?? path;
    const sample =
      this.#samples.get(own) ?? judged({ value, quality: Quality.good, time: Date.now() }, description);
    // The plant's past has nothing to do with these values.
    return {
      description: { ...description, isArchived: false },
      state: { ...sample, ...this.#marksOf(own) },
    };
  }

  alarmOn(path: string): AlarmMarks | undefined {
    return this.#alarms.get(this.#describe(path)?.link ?? path);
  }

  setAlarm(path: string, marks: AlarmMarks | undefined): void {
    const own = this.#describe(path)?.link ?? path;
    if (marks) this.#alarms.set(own, marks);
    else this.#alarms.delete(own);
    for (const [listener, paths] of this.#watchers) listener('live', paths);
    this.notify();
  }

  #alarmsUnder(path: string): [string, AlarmMarks][] {
    return [...this.#alarms].filter(([each]) => isWithin(each, path));
  }

  #marksOf(path: string): AlarmMarks {
    const marks = this.#alarmsUnder(path).map(([, each]) => each);
    return {
      alarm: marks.some(({ alarm }) => alarm),
      attention: marks.some(({ attention }) => attention),
      alarmSeverity: Math.max(0, ...marks.map(({ alarmSeverity }) => alarmSeverity)),
    };
  }

  set(path: string, changes: Partial<Sample>): void {
    const tag = this.get(path);
    if (!tag) return;
    const { link: own = path } = tag.description;
    const state = { ...tag.state, ...changes, time: Date.now() };
    this.#samples.set(own, judged(state, tag.description));
    for (const [listener, paths] of this.#watchers)
      listener(
        'live',
        paths.filter((each) => (this.#describe(each)?.link ?? each) === own),
      );
    this.notify();
  }

  watch(paths: readonly string[], listener: WatchListener): Watch {
    this.#watchers.set(listener, paths);
    queueMicrotask(() => {
      if (this.#watchers.has(listener)) listener('live');
      this.notify();
    });
    const get = (path: string): TagView | undefined => {
      const tag = this.get(path);
      return tag?.state.quality === Quality.neverRead
        ? { ...tag, state: { ...tag.state, value: null } }
        : tag;
    };
    const close = (): void => {
      this.#watchers.delete(listener);
      this.notify();
    };
    return { get, close };
  }

  send(order: Order): Promise<void> {
    const { path } = order;
    const tag = this.get(path);
    const refuse = (reason: string): Promise<void> => Promise.reject(new Error(reason));
    if (!tag) return refuse(`unknown tag "${path}"`);
    const { description, state } = tag;
    if (order.kind === 'acknowledge') {
      for (const [each, marks] of this.#alarmsUnder(description.link ?? path))
        this.setAlarm(each, marks.alarm ? { ...marks, attention: false } : undefined);
      return Promise.resolve();
    }
    if (!description.writeRole) return refuse(`${path} is read-only`);
    const isTakenAsIs = description.isAssumed && order.kind === 'write';
    const isMasked = description.isAssumed && order.kind === 'toggle';
    const result = isTakenAsIs
      ? order
      : workOut(order, isMasked ? { path, dataType: 'int' } : description, state);
    if ('refusal' in result) return refuse(result.refusal);
    this.set(path, { value: result.value, quality: Quality.good });
    return Promise.resolve();
  }

  hold(path: string): HeldButton {
    const tag = this.get(path)?.description ?? { path };
    const set = (isOn: boolean): Promise<void> =>
      this.send({ kind: 'write', path, value: flagFor(tag, isOn) });
    return { accepted: set(true), release: () => set(false) };
  }
}

/** The plant's real values, with no way to change them. */
export function readOnly(feed: Feed): Feed {
  const refuse = (): Promise<void> => Promise.reject(new Error('Live shows real values, and sends nothing'));
  return {
    identity: { name: 'Live', roles: 'all' },
    watch: (paths, listener) => feed.watch(paths, listener),
    send: refuse,
    hold: () => ({ accepted: refuse(), release: () => Promise.resolve() }),
  };
}

function judged(state: TagState, { limits }: TagDescription): TagState {
  const { value, interval = 0 } = state;
  return {
    ...state,
    interval: limits && typeof value === 'number' ? intervalOf(value, limits, interval) : undefined,
  };
}
