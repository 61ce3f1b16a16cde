import { acceptValue } from '../../shared/model/data-types.ts';
import { Quality } from '../../shared/model/quality.ts';
import type { Identity } from '../../shared/model/roles.ts';
import type { Sample, Scalar } from '../../shared/model/sample.ts';
import type { TagDescription, TagView } from '../../shared/model/tag.ts';
import type { Feed, Watch, WatchListener } from '../../viewer/link/feed.ts';
import { Changing } from './changing.ts';

const FIRST_VALUES: Readonly<Record<string, Scalar>> = { bool: false, string: '' };

/** A table of values that stands in for the plant. Commands change this table and nothing else. */
export class Emulation extends Changing implements Feed {
  readonly identity: Identity = { name: 'Emulation', roles: 'all' };
  /** The paths that the screen on show uses. */
  paths: readonly string[] = [];
  readonly #describe: (path: string) => TagDescription | undefined;
  readonly #samples = new Map<string, Sample>();
  readonly #listeners = new Set<WatchListener>();

  constructor(describe: (path: string) => TagDescription | undefined) {
    super();
    this.#describe = describe;
  }

  /** A tag that the model lacks is taken for a number from 0 to 100, so that a screen can be tried before its model exists. */
  get(path: string): TagView {
    const description = this.#describe(path) ?? {
      path,
      dataType: 'double',
      minScale: 0,
      maxScale: 100,
      writeRole: 'operator',
    };
    const value = FIRST_VALUES[description.dataType ?? ''] ?? Math.max(0, description.minScale ?? 0);
    return {
      description,
      state: this.#samples.get(path) ?? { value, quality: Quality.good, time: Date.now() },
    };
  }

  set(path: string, changes: Partial<Sample>): void {
    this.#samples.set(path, { ...this.get(path).state, ...changes, time: Date.now() });
    for (const listener of this.#listeners) listener('live', [path]);
    this.notify();
  }

  watch(_paths: readonly string[], listener: WatchListener): Watch {
    this.#listeners.add(listener);
    queueMicrotask(() => this.#listeners.has(listener) && listener('live'));
    const get = (path: string): TagView => {
      const tag = this.get(path);
      return tag.state.quality === Quality.neverRead ? { ...tag, state: { ...tag.state, value: null } } : tag;
    };
    return { get, close: () => this.#listeners.delete(listener) };
  }

  write(path: string, value: Scalar): Promise<void> {
    const { description } = this.get(path);
    const isKnown = this.#describe(path) !== undefined;
    const accepted = !description.writeRole
      ? { refusal: `${path} is read-only` }
      : isKnown
        ? acceptValue(description, value)
        : { value };
    if ('refusal' in accepted) return Promise.reject(new Error(accepted.refusal));
    this.set(path, { value: accepted.value, quality: Quality.good });
    return Promise.resolve();
  }
}

/** The plant's real values, with no way to change them. */
export function readOnly(feed: Feed): Feed {
  return {
    identity: { name: 'Live', roles: 'all' },
    watch: (paths, listener) => feed.watch(paths, listener),
    write: () => Promise.reject(new Error('Live shows real values, and sends nothing')),
  };
}
