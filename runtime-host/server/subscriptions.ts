import { packState, type HostMessage } from '../../shared/protocol/messages.ts';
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
    const states = Array.from(this.#unsent, ([index, tag]) => packState(index, tag.state));
    this.#unsent.clear();
    this.#subscriber.send({ type: 'changes', id: this.#id, states });
    return true;
  }

  sendSnapshot(scan: Scan): void {
    const tags = this.paths.map((path) => scan.model.tags.get(path));
    this.#unsent.clear();
    this.#subscriber.send({
      type: 'snapshot',
      id: this.#id,
      tags: tags.map((tag) => (tag ? { ...tag.description, path: undefined } : null)),
      states: tags.flatMap((tag, index) => (tag ? [packState(index, tag.state)] : [])),
    });
  }
}

/** Sends each change set to those who watch its tags, at a cost that follows the changes. */
export class Subscriptions {
  readonly #scan: Scan;
  readonly #all = new Set<Subscription>();
  readonly #watchers = new Map<string, Map<Subscription, number>>();
  readonly #behind = new Set<Subscription>();

  constructor(scan: Scan) {
    this.#scan = scan;
    scan.on('changes', (tags) => {
      this.#publish(tags);
    });
    scan.on('model', () => {
      for (const subscription of this.#all) subscription.sendSnapshot(scan);
    });
  }

  add(subscription: Subscription): void {
    this.#all.add(subscription);
    for (const [index, path] of subscription.paths.entries()) {
      this.#watchers.set(
        path,
        (this.#watchers.get(path) ?? new Map<Subscription, number>()).set(subscription, index),
      );
    }
    subscription.sendSnapshot(this.#scan);
  }

  remove(subscription: Subscription): void {
    this.#all.delete(subscription);
    this.#behind.delete(subscription);
    for (const path of subscription.paths) {
      const watchers = this.#watchers.get(path);
      if (watchers?.delete(subscription) && watchers.size === 0) this.#watchers.delete(path);
    }
  }

  flush(): void {
    for (const subscription of this.#behind) if (subscription.flush()) this.#behind.delete(subscription);
  }

  #publish(tags: ReadonlySet<Tag>): void {
    for (const tag of tags) {
      for (const [subscription, index] of this.#watchers.get(tag.path) ?? []) {
        subscription.note(index, tag);
        this.#behind.add(subscription);
      }
    }
    this.flush();
  }
}
