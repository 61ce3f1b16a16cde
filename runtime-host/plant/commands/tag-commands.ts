import { workOut, type Change } from '../../../shared/model/orders.ts';
import { hasRole, type Identity } from '../../../shared/model/roles.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { CommandLog, CommandNote } from './command-log.ts';
import type { Clock } from '../../base/clock.ts';
import {
  type Sender,
  isOld,
  tooOld,
  refuseIfAbandoned,
  LONGEST_AGE,
  LONGEST_WAIT,
} from '../../base/command-age.ts';
import type { HeldOutputs } from './held-outputs.ts';
import { knownTag } from '../model/known-tag.ts';
import { refuseIfForced, type Outputs } from './outputs.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Retained } from '../scan/retained.ts';
import type { Scan } from '../scan/scan.ts';
import type { Tag } from '../model/tag.ts';
import type { Turns } from '../../base/turns.ts';

export interface CommandParts {
  readonly clock: Clock;
  readonly scan: Scan;
  readonly outputs: Outputs;
  readonly held: HeldOutputs;
  readonly retained: Retained;
  /** Shared with procedures, whose writes keep their order among the clients'. */
  readonly turns: Turns;
  readonly log: CommandLog;
}

interface Command {
  readonly identity: Identity;
  /** Its path is the tag's own, not that of a link. */
  readonly change: Change;
  readonly note: CommandNote;
  readonly sender: Sender;
  /** Throws `Refusal` if the command may no longer be sent. */
  readonly check?: () => void;
  /** One of these is called once the value has been handed on, before the tag's next turn. */
  readonly onDelivered?: () => void;
  readonly onFailed?: (error: unknown) => void;
}

/** Every write by a client comes through here, and is checked and recorded here. */
export class TagCommands {
  readonly #clock: Clock;
  readonly #scan: Scan;
  readonly #outputs: Outputs;
  readonly #held: HeldOutputs;
  readonly #retained: Retained;
  readonly #turns: Turns;
  readonly #log: CommandLog;

  constructor({ clock, scan, outputs, held, retained, turns, log }: CommandParts) {
    this.#held = held;
    this.#clock = clock;
    this.#scan = scan;
    this.#outputs = outputs;
    this.#retained = retained;
    this.#turns = turns;
    this.#log = log;
  }

  /** Resolves once the device has accepted the value, or a retained one is stored. Rejects with `Refusal`. */
  change(
    identity: Identity,
    change: Change,
    sender: Sender = { sentAt: this.#clock.steady() },
  ): Promise<void> {
    const note = {
      user: identity.name,
      path: change.path,
      value: change.kind === 'write' ? change.value : undefined,
    };
    return this.#log.around(note, () => {
      const tag = this.writable(identity, change.path);
      const send = (): Promise<void> =>
        this.send({ identity, change: { ...change, path: tag.path }, note, sender });
      return tag.rules.pulse === undefined ? send() : this.#held.whileTurningOn(tag, send);
    });
  }

  /** Writes in the tag's turn, once the intent is stored. A command that has become old on the way is dropped. */
  async send(command: Command): Promise<void> {
    const { change, note, sender } = command;
    if (isOld(this.#clock, sender)) throw tooOld();
    const arrivedAt = this.#clock.steady();
    // The intents of a burst then share one write to the disk.
    if (note.value !== undefined) void this.#log.storeIntent(note);
    await this.#turns.take(change.path, async () => {
      if (this.#clock.steady() - arrivedAt > LONGEST_WAIT)
        throw new Refusal('device-lost', 'the device is not answering, so the command was not sent');
      this.#workOut(command);
      await this.#log.storeIntent(note);
      refuseIfAbandoned(this.#clock, sender);
      await this.#write(command);
    });
  }

  /** The model, or the tag's value, may have changed while the command waited. */
  #workOut({ identity, change, note, check }: Command): { tag: Tag; value: Scalar } {
    check?.();
    const tag = this.writable(identity, change.path);
    refuseIfForced(tag);
    const result = workOut(change, tag.description, this.#outputs.latest(tag));
    if ('refusal' in result) throw new Refusal('bad-value', result.refusal);
    note.before = this.#log.valueOf(change.path);
    note.value = result.value;
    return { tag, value: result.value };
  }

  async #write(command: Command): Promise<void> {
    const { identity, sender, onDelivered, onFailed } = command;
    const { tag, value } = this.#workOut(command);
    const before = this.#retained.stored;
    const delivery = this.#outputs.write(tag, this.#outputs.sampleOf(value), {
      user: identity.name,
      deadline: sender.sentAt + LONGEST_AGE,
    });
    this.#scan.pass();
    const { stored } = this.#retained;
    await delivery?.catch((error: unknown) => {
      onFailed?.(error);
      throw error;
    });
    onDelivered?.();
    const fault = stored === before ? undefined : await stored;
    if (fault !== undefined && tag.rules.retain)
      throw new Refusal('device-refused', `${tag.path} is set, but will not survive a restart: ${fault}`);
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
