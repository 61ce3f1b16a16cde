import { acceptValue } from '../../shared/model/data-types.ts';
import { faultInChanging, flagFor, workOut, type Change } from '../../shared/model/orders.ts';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import { LONGEST_WAIT, UnconfirmedWrite } from '../drivers/driver.ts';
import type { CommandLog, CommandNote } from '../journal/command-log.ts';
import { outputOf, sameIn } from './carry-over.ts';
import type { Clock } from './clock.ts';
import { Holds, type Holder } from './holds.ts';
import { knownTag } from './known-tag.ts';
import type { Model } from './model.ts';
import { refuseIfForced, type Outputs } from './outputs.ts';
import { Refusal } from './refusal.ts';
import type { Retained } from './retained.ts';
import type { Scan } from './scan.ts';
import type { Tag } from './tag.ts';
import type { Turns } from './turns.ts';

interface Surroundings {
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
  readonly #holds: Holds;
  /** The outputs that a press may have set, and no release has cleared yet. */
  readonly #raised = new Set<string>();

  constructor({ clock, scan, outputs, retained, turns, log }: Surroundings) {
    this.#clock = clock;
    this.#scan = scan;
    this.#outputs = outputs;
    this.#retained = retained;
    this.#turns = turns;
    this.#log = log;
    this.#holds = new Holds(clock, (path) => this.#releaseByHost(path));
  }

  /** Resolves once the device has accepted the value, or a retained one is stored. Rejects with `Refusal`. */
  change(identity: Identity, change: Change): Promise<void> {
    const note = {
      user: identity.name,
      path: change.path,
      value: change.kind === 'write' ? change.value : undefined,
    };
    return this.#log.around(note, () => {
      const { path } = this.#writable(identity, change.path);
      return this.#inTurn(path, () => this.#write(identity, { ...change, path }, note));
    });
  }

  /** Sets a momentary tag. It stays set only for as long as `keepHolding` follows in time. */
  press(identity: Identity, path: string, holder: Holder): Promise<void> {
    const note = { user: identity.name, path, deed: 'Pressed' };
    return this.#log.around(note, () => this.#press(identity, note, holder));
  }

  async #press(identity: Identity, note: CommandNote, holder: Holder): Promise<void> {
    const tag = this.#holdable(identity, note.path);
    const { path, description, rules } = tag;
    const press = this.#holds.press(path, holder);
    const raise = (): void => {
      press.mayBeSet = true;
      this.#raised.add(outputOf(tag));
    };
    const write = async (): Promise<void> => {
      if (!sameIn(this.#scan.model, tag)) throw new Refusal('not-allowed', `${path} was edited meanwhile`);
      try {
        await this.#write(identity, { kind: 'write', path, value: flagFor(description, true) }, note, raise);
      } catch (error) {
        // A value that is kept for a device's return must be released like one that was sent.
        const isKept = rules.resend && error instanceof Refusal && error.kind === 'device-lost';
        if (error instanceof UnconfirmedWrite || isKept) raise();
        throw error;
      }
    };
    await this.#inTurn(path, write).catch((error: unknown) => {
      // Another may have let go while this press still counted as a hold.
      if (this.#holds.withdraw(path, holder, press) && this.#raised.has(outputOf(tag)))
        this.#releaseByHost(path);
      throw error;
    });
  }

  keepHolding(path: string, holder: Holder): void {
    this.#holds.extend(this.#scan.model.find(path)?.path ?? path, holder);
  }

  /** Clears a momentary tag, unless someone else still holds it, or the host has let go already. */
  async release(identity: Identity, path: string, holder: Holder): Promise<void> {
    const tag = this.#scan.model.find(path);
    // An edit that took the tag away has let go of it.
    if (!tag) return;
    if (!this.#holds.isHeld(tag.path, holder)) {
      this.#writable(identity, path);
      return;
    }
    this.#holds.remove(tag.path, holder);
    await this.#log.around({ user: identity.name, path, deed: 'Released' }, () => this.#letGo(tag.path));
  }

  /** Clears a momentary tag that a host left on when it was killed. */
  releaseLeftOn(identity: Identity, path: string): Promise<void> {
    return this.#log.around({ user: identity.name, path, deed: 'Released' }, () => {
      const tag = this.#holdable(identity, path);
      refuseIfForced(tag);
      const result = acceptValue(tag.description, flagFor(tag.description, false));
      if ('refusal' in result) throw new Refusal('bad-value', result.refusal);
      this.#raised.add(outputOf(tag));
      return this.#letGo(tag.path);
    });
  }

  /** Before an edit, lets go of the tags whose outputs the next model does not have. */
  endOutside(next: Model): void {
    this.#holds.abandonAll((path) => {
      const tag = this.#scan.model.tags.get(path);
      return !tag || !sameIn(next, tag);
    });
  }

  /** For a holder that has gone. */
  abandon(holder: Holder): void {
    this.#holds.abandonAll((_path, each) => each === holder);
  }

  /** Lets go of all that is held, and resolves once no write is under way. */
  async stop(): Promise<void> {
    this.#holds.abandonAll(() => true);
    await this.#turns.finish();
  }

  /** A command that has waited too long for those before it is dropped. */
  #inTurn(path: string, command: () => Promise<void>): Promise<void> {
    const askedAt = this.#clock.steady();
    return this.#turns.take(path, async () => {
      if (this.#clock.steady() - askedAt > LONGEST_WAIT)
        throw new Refusal('device-lost', 'the device is not answering, so the command was not sent');
      await command();
    });
  }

  async #write(
    identity: Identity,
    change: Change,
    note: CommandNote,
    onDelivered?: () => void,
  ): Promise<void> {
    const { path } = change;
    // The model may have been edited while it waited.
    const tag = this.#writable(identity, path);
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

  #writable(identity: Identity, path: string): Tag {
    const tag = knownTag(this.#scan.model, path);
    const { writeRole } = tag.description;
    if (writeRole === undefined) throw new Refusal('not-allowed', `${path || 'the root'} is read-only`);
    if (!hasRole(identity, writeRole))
      throw new Refusal('not-allowed', `writing ${path} needs the role "${writeRole}"`);
    return tag;
  }

  #holdable(identity: Identity, path: string): Tag {
    const tag = this.#writable(identity, path);
    const fault = faultInChanging({ kind: 'hold' }, tag.description);
    if (fault) throw new Refusal('bad-value', fault);
    return tag;
  }

  #releaseByHost(path: string): void {
    this.#log.around({ path, deed: 'Released by the host' }, () => this.#letGo(path)).catch(() => undefined);
  }

  /** A release that fails is reported, and then tried until it works. */
  #letGo(path: string): Promise<void> {
    // It is decided now, so that a press that follows at once is still a press of its own.
    const tag = this.#holds.isHeld(path) ? undefined : this.#scan.model.tags.get(path);
    if (!tag) return Promise.resolve();
    const clear = async (): Promise<void> => {
      if (!this.#raised.has(outputOf(tag))) return;
      await this.#outputs.clear(tag);
      this.#raised.delete(outputOf(tag));
    };
    const isHeldAgain = (): boolean =>
      this.#holds.isHeld(path) && sameIn(this.#scan.model, tag) !== undefined;
    return this.#turns.take(path, () =>
      clear().catch((error: unknown) => {
        this.#outputs.pulses.hold(tag, 0, () =>
          isHeldAgain() ? Promise.resolve() : this.#turns.take(path, clear),
        );
        throw error;
      }),
    );
  }
}
