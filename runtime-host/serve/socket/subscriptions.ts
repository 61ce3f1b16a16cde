import { packState, type HostMessage, type PackedState } from '../../../shared/protocol/messages.ts';
import type { Model } from '../../plant/model/model.ts';
import type { Scan } from '../../plant/scan/scan.ts';
import type { Tag } from '../../plant/model/tag.ts';

export interface Subscriber {
  /** True while it has yet to take what was sent before. */
  readonly isBusy: boolean;
  send(message: HostMessage): void;
}

/** The tags of one screen in one viewer. */
export class Subscription {
  readonly paths: readonly string[];
  /** What each path leads to in the running model. Through links, several may lead to one tag. */
  tags: readonly (Tag | undefined)[] = [];
  readonly #id: number;
  readonly #subscriber: Subscriber;
  /** Changes not yet sent. A slow viewer so gets the latest values, and builds up no queue. */
  readonly #unsent: number[] = [];
  readonly #isUnsent: Uint8Array;

  constructor(id: number, paths: readonly string[], subscriber: Subscriber) {
    this.#id = id;
    this.paths = paths;
    this.#subscriber = subscriber;
    this.#isUnsent = new Uint8Array(paths.length);
  }

  note(index: number): void {
    if (!this.#isUnsent[index]) this.#unsent.push(index);
    this.#isUnsent[index] = 1;
  }

  /** Returns whether everything has been sent. */
  flush(): boolean {
    if (this.#unsent.length === 0) return true;
    if (this.#subscriber.isBusy) return false;
    const states = this.#takeStates(this.#unsent.splice(0));
    this.#subscriber.send({ type: 'changes', id: this.#id, states });
    return true;
  }

  sendSnapshot(model: Model): void {
    this.#unsent.length = 0;
    this.#subscriber.send({
      type: 'snapshot',
      id: this.#id,
      tags: this.paths.map((path) => {
        const description = model.describe(path);
        return description ? { ...description, path: undefined } : null;
      }),
      states: this.#takeStates(this.tags.keys()),
    });
  }

  #takeStates(indexes: Iterable<number>): PackedState[] {
    const states: PackedState[] = [];
    for (const index of indexes) {
      const tag = this.tags[index];
      this.#isUnsent[index] = 0;
      if (tag) states.push(packState(index, tag));
    }
    return states;
  }
}

/** Sends each change set to those who watch its tags, at a cost that follows the changes. */
export class Subscriptions {
  readonly #scan: Scan;
  readonly #all = new Set<Subscription>();
  readonly #watchers = new Map<Tag, { readonly subscription: Subscription; readonly index: number }[]>();
  readonly #behind = new Set<Subscription>();

  constructor(scan: Scan) {
    this.#scan = scan;
    scan.on('changes', (tags) => {
      this.#publish(tags);
    });
    scan.on('model', () => {
      this.#watchers.clear();
      for (const subscription of this.#all) this.add(subscription);
    });
  }

  add(subscription: Subscription): void {
    this.#all.add(subscription);
    const { model } = this.#scan;
    subscription.tags = subscription.paths.map((path) => model.find(path));
    for (const [index, tag] of subscription.tags.entries()) {
      if (!tag) continue;
      const watcher = { subscription, index };
      if (!this.#watchers.get(tag)?.push(watcher)) this.#watchers.set(tag, [watcher]);
    }
    subscription.sendSnapshot(model);
  }

  remove(subscription: Subscription): void {
    this.#all.delete(subscription);
    this.#behind.delete(subscription);
    for (const tag of new Set(subscription.tags)) {
      if (!tag) continue;
      const others =
        this.#watchers.get(tag)?.filter((watcher) => watcher.subscription !== subscription) ?? [];
      if (others.length > 0) this.#watchers.set(tag, others);
      else this.#watchers.delete(tag);
    }
  }

  flush(): void {
    for (const subscription of this.#behind) if (subscription.flush()) this.#behind.delete(subscription);
  }

  #publish(tags: readonly Tag[]): void {
    for (const tag of tags) {
      const watchers = this.#watchers.get(tag);
      if (!watchers) continue;
      for (const { subscription, index } of watchers) {
        subscription.note(index);
        this.#behind.add(subscription);
      }
    }
    this.flush();
  }
}
