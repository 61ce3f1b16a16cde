import { explainUnknownPath } from '../../shared/model/catalogue.ts';
import { faultInChanging, flagFor, workOut, type Change } from '../../shared/model/orders.ts';
import type { ProjectDefinition } from '../../shared/model/project-schema.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import type { Sample, Scalar } from '../../shared/model/sample.ts';
import { Connections } from '../drivers/connections.ts';
import { LONGEST_WAIT, UnconfirmedWrite } from '../drivers/driver.ts';
import type { Clock } from './clock.ts';
import { valueForDevice } from './device-values.ts';
import type { Model } from './model.ts';
import { Pulses } from './pulses.ts';
import { Refusal } from './refusal.ts';
import { Scan } from './scan.ts';
import type { Tag } from './tag.ts';
import { Holds, type Holder } from './holds.ts';

/** A device's answer to a write is worth more than the tag's state until a poll has had time to read it back. */
interface Written {
  readonly value: Scalar;
  /** The tag's state when the device accepted it. Any later one is newer than the write. */
  readonly before: Sample;
  readonly until: number;
}

/** The running model with its devices. Every write by a client comes through here, and is checked here. */
export class Plant {
  readonly scan: Scan;
  readonly #clock: Clock;
  readonly #connections: Connections;
  readonly #pulses: Pulses;
  readonly #holds: Holds;
  /** The last write under way to each tag. The next one waits for it, so that it starts from its result. */
  readonly #writes = new Map<string, Promise<unknown>>();
  readonly #written = new WeakMap<Tag, Written>();
  #readBackTimes = new Map<string, number>();
  /** The pulsed tags whose devices have been read since the start. */
  readonly #seen = new Set<string>();

  constructor(clock: Clock, onNotice: (text: string) => void) {
    this.#clock = clock;
    this.scan = new Scan(clock);
    this.#pulses = new Pulses(clock);
    this.#holds = new Holds(clock, (path) => void this.#letGo(path).catch(() => undefined));
    this.scan.on('changes', (tags) => {
      for (const tag of tags) if (tag.pulse !== undefined) this.#endLeftoverPulse(tag);
    });
    this.#connections = new Connections((path, value, quality) => {
      this.scan.accept(path, { value, quality, time: clock.now() });
    }, onNotice);
  }

  load(definition: Pick<ProjectDefinition, 'scan' | 'connections'>, model: Model): void {
    this.scan.load(model, definition.scan);
    const points = [...model.tags.values()].flatMap(({ source }) =>
      source?.kind === 'device' ? source.point : [],
    );
    this.#connections.configure(definition.connections, points);
    this.#readBackTimes = new Map(
      Object.entries(definition.connections).map(([name, { poll, timeout }]) => [name, poll + timeout]),
    );
  }

  async stop(): Promise<void> {
    this.#holds.abandonAll();
    // A write under way may yet start a pulse.
    await Promise.allSettled(this.#writes.values());
    await this.#pulses.stop();
    this.scan.stop();
    this.#connections.stop();
  }

  /** Throws `Refusal` when there is no such tag. */
  tag(path: string): Tag {
    const tag = this.scan.model.tags.get(path);
    if (!tag) throw new Refusal('unknown-tag', explainUnknownPath(this.scan.model, path));
    return tag;
  }

  /** Resolves once the device has accepted the value. Rejects with `Refusal`. */
  async change(identity: Identity, change: Change): Promise<void> {
    const tag = this.#writable(identity, change.path);
    const askedAt = this.#clock.now();
    await this.#inTurn(tag.path, async () => {
      if (this.#clock.now() - askedAt > LONGEST_WAIT)
        throw new Refusal('device-lost', 'the device is not answering, so the command was not sent');
      const result = workOut(change, tag.description, this.#latest(tag));
      if ('refusal' in result) throw new Refusal('bad-value', result.refusal);
      await this.#sendAndPulse(tag, result.value);
    });
  }

  /** Sets a momentary tag. It stays set only for as long as `keepHolding` follows in time. */
  async press(identity: Identity, path: string, holder: Holder): Promise<void> {
    const { description } = this.#writable(identity, path);
    const fault = faultInChanging({ kind: 'hold' }, description);
    if (fault) throw new Refusal('bad-value', fault);
    this.#holds.hold(path, holder);
    try {
      await this.change(identity, { kind: 'write', path, value: flagFor(description, true) });
    } catch (error) {
      if (!(error instanceof UnconfirmedWrite)) this.#holds.remove(path, holder);
      throw error;
    }
  }

  keepHolding(path: string, holder: Holder): void {
    if (this.#holds.isHeld(path, holder)) this.#holds.hold(path, holder);
  }

  /** Clears a momentary tag, unless someone else still holds it. */
  async release(identity: Identity, path: string, holder: Holder): Promise<void> {
    this.#holds.remove(path, holder);
    this.#writable(identity, path);
    await this.#letGo(path);
  }

  /** For a holder that has gone. */
  abandon(holder: Holder): void {
    this.#holds.abandonAll(holder);
  }

  acknowledge(path: string): void {
    throw new Refusal('bad-value', `${this.tag(path).path || 'the plant'} has no alarms to acknowledge`);
  }

  #writable(identity: Identity, path: string): Tag {
    const tag = this.tag(path);
    const { writeRole } = tag.description;
    if (writeRole === undefined) throw new Refusal('not-allowed', `${path} is read-only`);
    if (!hasRole(identity, writeRole))
      throw new Refusal('not-allowed', `writing ${path} needs the role "${writeRole}"`);
    return tag;
  }

  #inTurn(path: string, write: () => Promise<void>): Promise<void> {
    const turn = this.#writes.get(path)?.then(write) ?? write();
    const settled: Promise<unknown> = turn
      .catch(() => undefined)
      .then(() => this.#writes.get(path) === settled && this.#writes.delete(path));
    this.#writes.set(path, settled);
    return turn;
  }

  #latest(tag: Tag): Sample {
    const written = this.#written.get(tag);
    const isNewer = written?.before === tag.state && this.#clock.now() < written.until;
    return isNewer ? { ...tag.state, value: written.value } : tag.state;
  }

  /** A release that fails is reported, and then tried until it works. */
  #letGo(path: string): Promise<void> {
    const clear = async (): Promise<void> => {
      const tag = this.scan.model.tags.get(path);
      if (tag && !this.#holds.isHeld(path)) await this.#send(tag, flagFor(tag.description, false));
    };
    // It is decided now, so that a press that follows at once is still a press of its own.
    const tag = this.#holds.isHeld(path) ? undefined : this.scan.model.tags.get(path);
    if (!tag) return Promise.resolve();
    return this.#inTurn(path, () =>
      this.#send(tag, flagFor(tag.description, false)).catch((error: unknown) => {
        this.#pulses.hold(path, 0, clear);
        throw error;
      }),
    );
  }

  /** A host that was killed in the middle of a pulse has left its output on. */
  #endLeftoverPulse(tag: Tag): void {
    if (tag.source?.kind !== 'device' || !isGood(tag.state.quality) || this.#seen.has(tag.path)) return;
    this.#seen.add(tag.path);
    if (tag.state.value === true && tag.description.writeRole !== undefined) this.#startPulse(tag);
  }

  #startPulse(tag: Tag): void {
    if (tag.pulse !== undefined) this.#pulses.hold(tag.path, tag.pulse, () => this.#send(tag, false));
  }

  async #sendAndPulse(tag: Tag, value: Scalar): Promise<void> {
    try {
      await this.#send(tag, value);
      if (value === true) this.#startPulse(tag);
    } catch (error) {
      if (error instanceof UnconfirmedWrite && value === true) this.#startPulse(tag);
      throw error;
    }
  }

  async #send(tag: Tag, value: Scalar): Promise<void> {
    const { path, source } = tag;
    if (source?.kind === 'device') {
      await this.#connections.write(source.point, valueForDevice(source, value));
      // What was read before the write must not be taken for its result.
      this.scan.pass();
      const until = this.#clock.now() + (this.#readBackTimes.get(source.point.connection) ?? 0);
      this.#written.set(tag, { value, before: tag.state, until });
    } else {
      this.scan.accept(path, { value, quality: Quality.good, time: this.#clock.now() });
      this.scan.pass();
    }
  }
}
