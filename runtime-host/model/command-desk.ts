import { workOut, type Change } from '../../shared/model/orders.ts';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import { LONGEST_WAIT } from '../drivers/driver.ts';
import type { CommandLog, CommandNote } from '../journal/command-log.ts';
import type { Clock } from './clock.ts';
import { knownTag } from './known-tag.ts';
import { refuseIfForced, type Outputs } from './outputs.ts';
import { Refusal } from './refusal.ts';
import type { Retained } from './retained.ts';
import type { Scan } from './scan.ts';
import type { Tag } from './tag.ts';
import type { Turns } from './turns.ts';

export interface Surroundings {
  readonly clock: Clock;
  readonly scan: Scan;
  readonly outputs: Outputs;
  readonly retained: Retained;
  /** Shared with procedures, whose writes keep their order among the clients'. */
  readonly turns: Turns;
  readonly log: CommandLog;
}

/** Every write by a client comes through here, and is checked and recorded here. */
export class CommandDesk {
  readonly #clock: Clock;
  readonly #scan: Scan;
  readonly #outputs: Outputs;
  readonly #retained: Retained;
  readonly #turns: Turns;
  readonly #log: CommandLog;

  constructor({ clock, scan, outputs, retained, turns, log }: Surroundings) {
    this.#clock = clock;
    this.#scan = scan;
    this.#outputs = outputs;
    this.#retained = retained;
    this.#turns = turns;
    this.#log = log;
  }

  /** Resolves once the device has accepted the value, or a retained one is stored. Rejects with `Refusal`. */
  change(identity: Identity, change: Change): Promise<void> {
    const note = {
      user: identity.name,
      path: change.path,
      value: change.kind === 'write' ? change.value : undefined,
    };
    return this.#log.around(note, () => {
      const { path } = this.writable(identity, change.path);
      return this.inTurn(path, () => this.write(identity, { ...change, path }, note));
    });
  }

  /** A command that has waited too long for those before it is dropped. */
  inTurn(path: string, command: () => Promise<void>): Promise<void> {
    const askedAt = this.#clock.steady();
    return this.#turns.take(path, async () => {
      if (this.#clock.steady() - askedAt > LONGEST_WAIT)
        throw new Refusal('device-lost', 'the device is not answering, so the command was not sent');
      await command();
    });
  }

  /** To be called in the tag's turn. */
  async write(
    identity: Identity,
    change: Change,
    note: CommandNote,
    onDelivered?: () => void,
  ): Promise<void> {
    const { path } = change;
    // The model may have been edited while it waited.
    const tag = this.writable(identity, path);
    refuseIfForced(tag);
    const result = workOut(change, tag.description, this.#outputs.latest(tag));
    if ('refusal' in result) throw new Refusal('bad-value', result.refusal);
    [note.before, note.value] = [this.#log.valueOf(path), result.value];
    const before = this.#retained.stored;
    const delivery = this.#outputs.write(tag, this.#outputs.sampleOf(result.value), identity.name);
    this.#scan.pass();
    const { stored } = this.#retained;
    await delivery;
    onDelivered?.();
    const fault = stored === before ? undefined : await stored;
    if (fault !== undefined && tag.rules.retain)
      throw new Refusal('device-refused', `${path} is set, but will not survive a restart: ${fault}`);
  }

  /** Throws `Refusal`. */
  writable(identity: Identity, path: string): Tag {
    const tag = knownTag(this.#scan.model, path);
    const { writeRole } = tag.description;
    if (writeRole === undefined) throw new Refusal('not-allowed', `${path || 'the root'} is read-only`);
    if (!hasRole(identity, writeRole))
      throw new Refusal('not-allowed', `writing ${path} needs the role "${writeRole}"`);
    return tag;
  }
}
