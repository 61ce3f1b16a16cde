import { acceptValue } from '../../shared/model/data-types.ts';
import { faultInChanging, flagFor } from '../../shared/model/orders.ts';
import { type Identity } from '../../shared/model/roles.ts';
import { UnconfirmedWrite } from '../drivers/driver.ts';
import type { CommandLog, CommandNote } from '../journal/command-log.ts';
import { outputOf, sameIn } from './carry-over.ts';
import type { CommandDesk, Surroundings } from './command-desk.ts';
import { Holds, type Holder } from './holds.ts';
import type { Model } from './model.ts';
import { refuseIfForced, type Outputs } from './outputs.ts';
import { Refusal } from './refusal.ts';
import type { Scan } from './scan.ts';
import type { Tag } from './tag.ts';
import type { Turns } from './turns.ts';

/** Sets a tag for as long as an operator holds its button, and sees that it is cleared whatever happens. */
export class MomentaryButtons {
  readonly #desk: CommandDesk;
  readonly #scan: Scan;
  readonly #outputs: Outputs;
  readonly #turns: Turns;
  readonly #log: CommandLog;
  readonly #holds: Holds;
  /** The outputs that a press may have set, and no release has cleared yet. */
  readonly #raised = new Set<string>();

  constructor(desk: CommandDesk, { clock, scan, outputs, turns, log }: Surroundings) {
    this.#desk = desk;
    this.#scan = scan;
    this.#outputs = outputs;
    this.#turns = turns;
    this.#log = log;
    this.#holds = new Holds(clock, (path) => this.#releaseByHost(path));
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
        await this.#desk.write(
          identity,
          { kind: 'write', path, value: flagFor(description, true) },
          note,
          raise,
        );
      } catch (error) {
        // A value that is kept for a device's return must be released like one that was sent.
        const isKept = rules.resend && error instanceof Refusal && error.kind === 'device-lost';
        if (error instanceof UnconfirmedWrite || isKept) raise();
        throw error;
      }
    };
    await this.#desk.inTurn(path, write).catch((error: unknown) => {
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
      this.#desk.writable(identity, path);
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

  #holdable(identity: Identity, path: string): Tag {
    const tag = this.#desk.writable(identity, path);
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
