import { Quality } from '../../shared/model/quality.ts';
import { NEVER_READ } from '../../shared/model/sample.ts';
import type { TagDescription, TagState, TagView } from '../../shared/model/tag.ts';
import { unpackState, type HostMessage, type PackedState } from '../../shared/protocol/messages.ts';
import type { FeedState, Watch, WatchListener } from './feed.ts';

type Snapshot = Extract<HostMessage, { type: 'snapshot' }>;

interface Copy {
  readonly description: TagDescription;
  state: TagState;
}

/** The viewer's copy of the tags in one subscription. */
export class HostWatch implements Watch {
  readonly paths: readonly string[];
  readonly close: () => void;
  state: FeedState = 'loading';
  readonly #listener: WatchListener;
  readonly #tags = new Map<string, Copy>();
  /** In the order of `paths`. */
  #listed: (Copy | undefined)[] = [];

  constructor(paths: readonly string[], listener: WatchListener, close: () => void) {
    this.paths = paths;
    this.#listener = listener;
    this.close = close;
  }

  get(path: string): TagView | undefined {
    return this.#tags.get(path);
  }

  takeSnapshot({ tags, states }: Snapshot): void {
    this.#tags.clear();
    this.#listed = this.paths.map((path, index) => {
      const description = tags[index];
      if (!description) return undefined;
      const tag = { description: Object.assign(description, { path }), state: NEVER_READ };
      this.#tags.set(path, tag);
      return tag;
    });
    this.#store(states);
    this.state = 'live';
    this.#listener(this.state);
  }

  takeChanges(states: readonly PackedState[]): void {
    this.#listener(this.state, this.#store(states));
  }

  /** Without the host every value is only the last known one. */
  spoil(): void {
    if (this.state === 'stale') return;
    for (const tag of this.#tags.values())
      tag.state = { ...tag.state, quality: Quality.communicationFailure };
    this.state = 'stale';
    this.#listener(this.state);
  }

  #store(states: readonly PackedState[]): string[] {
    return states.map((packed) => {
      const tag = this.#listed[packed[0]];
      if (tag) tag.state = unpackState(packed);
      return this.paths[packed[0]] ?? '';
    });
  }
}
