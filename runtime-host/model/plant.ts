import { explainUnknownPath } from '../../shared/model/catalogue.ts';
import { acceptValue } from '../../shared/model/data-types.ts';
import type { ProjectDefinition } from '../../shared/model/project-schema.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { Connections } from '../drivers/connections.ts';
import { UnconfirmedWrite } from '../drivers/driver.ts';
import type { Clock } from './clock.ts';
import { valueForDevice } from './device-values.ts';
import type { Model } from './model.ts';
import { Pulses } from './pulses.ts';
import { Refusal } from './refusal.ts';
import { Scan } from './scan.ts';
import type { Tag } from './tag.ts';

/** The running model with its devices. Every write by a client comes through here, and is checked here. */
export class Plant {
  readonly scan: Scan;
  readonly #clock: Clock;
  readonly #connections: Connections;
  readonly #pulses: Pulses;
  readonly #writes = new Set<Promise<void>>();
  /** The pulsed tags whose devices have been read since the start. */
  readonly #seen = new Set<string>();

  constructor(clock: Clock, onNotice: (text: string) => void) {
    this.#clock = clock;
    this.scan = new Scan(clock);
    this.#pulses = new Pulses(clock);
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
  }

  async stop(): Promise<void> {
    // A write under way may yet start a pulse.
    await Promise.allSettled(this.#writes);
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
  async write(identity: Identity, path: string, given: unknown): Promise<void> {
    const tag = this.tag(path);
    const { writeRole } = tag.description;
    if (writeRole === undefined) throw new Refusal('not-allowed', `${path} is read-only`);
    if (!hasRole(identity, writeRole))
      throw new Refusal('not-allowed', `writing ${path} needs the role "${writeRole}"`);
    const accepted = acceptValue(tag.description, given);
    if ('refusal' in accepted) throw new Refusal('bad-value', accepted.refusal);

    const write = this.#sendAndPulse(tag, accepted.value);
    this.#writes.add(write);
    await write.finally(() => this.#writes.delete(write));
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

  async #send({ path, source }: Tag, value: Scalar): Promise<void> {
    if (source?.kind === 'device') {
      await this.#connections.write(source.point, valueForDevice(source, value));
    } else {
      this.scan.accept(path, { value, quality: Quality.good, time: this.#clock.now() });
      this.scan.pass();
    }
  }
}
