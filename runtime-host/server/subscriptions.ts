import { packState, type HostMessage } from '../../shared/protocol/messages.ts';
import type { Model } from '../model/model.ts';
import type { Scan } from '../model/scan.ts';
import type { Tag } from '../model/tag.ts';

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
  readonly #unsent = new Map<number, Tag>();

  constructor(id: number, paths: readonly string[], subscriber: Subscriber) {
    this.#id = id;
    this.paths = paths;
    this.#subscriber = subscriber;
  }

  note(index: number, tag: Tag): void {
    this.#unsent.set(index, tag);
  }

  /** Returns whether everything has been sent. */
  flush(): boolean {
    if (this.#unsent.size === 0) return true;
    if (this.#subscriber.isBusy) return false;
    const states = Array.from(this.#unsent, ([index, tag]) => packState(index, tag));
    this.#unsent.clear();
    this.#subscriber.send({ type: 'changes', id: this.#id, states });
    return true;
  }

  sendSnapshot(model: Model): void {
    this.#unsent.clear();
    this.#subscriber.send({
      type: 'snapshot',
      id: this.#id,
      tags: this.paths.map((path) => {
        const description = model.describe(path);
        return description ? { ...description, path: undefined } : null;
      }),
      states: this.tags.flatMap((tag, index) => (tag ? [packState(index, tag)] : [])),
    });
  }
}

/** Sends each change set to those who watch its tags, at a cost that follows the changes. */
export class Subscriptions {
  readonly #scan: Scan;
  readonly #all = new Set<Subscription>();
  readonly #watchers = new Map<Tag, Map<Subscription, number[]>>();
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
      const watchers = this.#watchers.get(tag) ?? new Map<Subscription, number[]>();
      this.#watchers.set(tag, watchers.set(subscription, [...(watchers.get(subscription) ?? []), index]));
    }
    subscription.sendSnapshot(model);
  }

  remove(subscription: Subscription): void {
    this.#all.delete(subscription);
    this.#behind.delete(subscription);
    for (const tag of subscription.tags) {
      const watchers = tag && this.#watchers.get(tag);
      if (tag && watchers?.delete(subscription) && watchers.size === 0) this.#watchers.delete(tag);
    }
  }

  flush(): void {
    for (const subscription of this.#behind) if (subscription.flush()) this.#behind.delete(subscription);
  }

  #publish(tags: readonly Tag[]): void {
    for (const tag of tags) {
      for (const [subscription, indexes] of this.#watchers.get(tag) ?? []) {
        for (const index of indexes) subscription.note(index, tag);
        this.#behind.add(subscription);
      }
    }
    this.flush();
  }
}
