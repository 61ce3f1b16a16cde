import { acceptValue } from '../../../shared/model/data-types.ts';
import { faultInChanging, flagFor } from '../../../shared/model/orders.ts';
import type { Identity } from '../../../shared/model/roles.ts';
import type { Sender } from '../../base/command-age.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Turns } from '../../base/turns.ts';
import type { Connections } from '../../drivers/connections.ts';
import { UnconfirmedWrite } from '../../drivers/driver.ts';
import type { Model } from '../model/model.ts';
import { sameIn } from '../model/same-output.ts';
import type { Tag } from '../model/tag.ts';
import type { Scan } from '../scan/scan.ts';
import type { CommandLog, CommandNote } from './command-log.ts';
import type { HeldOutputs, LeftOn } from './held-outputs.ts';
import { type ButtonHolder, Holds } from './holds.ts';
import { turnOffLeftOn } from './left-on.ts';
import { type Outputs, refuseIfForced } from './outputs.ts';
import type { CommandParts, TagCommands } from './tag-commands.ts';

/** Sets a tag for as long as an operator holds its button, and sees that it is cleared whatever happens. */
export class MomentaryButtons {
  readonly #commands: TagCommands;
  readonly #scan: Scan;
  readonly #outputs: Outputs;
  readonly #turns: Turns;
  readonly #log: CommandLog;
  readonly #holds: Holds;
  readonly #held: HeldOutputs;
  /** The tags that this run has found left on, and releases by itself. */
  readonly #leftOn = new Set<string>();
  readonly #around: CommandParts;

  constructor(commands: TagCommands, around: CommandParts) {
    const { clock, scan, outputs, held, turns, log } = around;
    this.#around = around;
    this.#held = held;
    this.#commands = commands;
    this.#scan = scan;
    this.#outputs = outputs;
    this.#turns = turns;
    this.#log = log;
    this.#holds = new Holds(clock, (path) => this.#releaseByHost(path));
  }

  /** Sets a momentary tag. It stays set only for as long as `keepHolding` follows in time. */
  press(
    identity: Identity,
    path: string,
    holder: ButtonHolder,
    sender: Sender = { sentAt: this.#around.clock.steady() },
  ): Promise<void> {
    const note = { user: identity.name, path, deed: 'Pressed' };
    return this.#log.around(note, () => {
      const tag = this.#holdable(identity, path);
      return this.#held.whileTurningOn(tag, () => this.#press(identity, tag, note, holder, sender));
    });
  }

  async #press(
    identity: Identity,
    tag: Tag,
    note: CommandNote,
    holder: ButtonHolder,
    sender: Sender,
  ): Promise<void> {
    const { path, description, rules } = tag;
    const press = this.#holds.press(path, holder);
    const raise = (): void => {
      press.mayBeSet = true;
      this.#held.turnedOn(tag);
    };
    const check = (): void => {
      if (!sameIn(this.#scan.model, tag)) throw new Refusal('not-allowed', `${path} was edited meanwhile`);
    };
    // A value that is kept for a device's return must be released like one that was sent.
    const onFailed = (error: unknown): void => {
      const isKept = rules.resend && error instanceof Refusal && error.kind === 'device-lost';
      if (error instanceof UnconfirmedWrite || isKept) raise();
    };
    const change = { kind: 'write', path, value: flagFor(description, true) } as const;
    await this.#commands
      .send({ identity, change, note, sender, check, onDelivered: raise, onFailed })
      .catch((error: unknown) => {
        // Another may have let go while this press still counted as a hold.
        if (this.#holds.withdraw(path, holder, press) && this.#held.isOn(tag)) this.#releaseByHost(path);
        throw error;
      });
  }

  keepHolding(path: string, holder: ButtonHolder): void {
    this.#holds.extend(this.#scan.model.find(path)?.path ?? path, holder);
  }

  /** Clears a momentary tag, unless someone else still holds it, or the host has let go already. */
  async release(identity: Identity, path: string, holder: ButtonHolder): Promise<void> {
    const tag = this.#scan.model.find(path);
    // An edit that took the tag away has let go of it.
    if (!tag) return;
    if (!this.#holds.isHeld(tag.path, holder)) {
      this.#commands.writable(identity, path);
      return;
    }
    this.#holds.remove(tag.path, holder);
    await this.#log.around({ user: identity.name, path, deed: 'Released' }, () => this.#letGo(tag.path));
  }

  /** Turns off what the last run has left on. */
  releaseAtStart(all: readonly LeftOn[], connections: Connections): void {
    for (const { tag } of all) this.#leftOn.add(tag.path);
    turnOffLeftOn(all, this.#around, connections, (tag) => this.#isHeldAgain(tag));
  }

  /** Clears a momentary tag that a page held under an earlier run, unless this run has seen to that itself. */
  async releaseLeftOn(identity: Identity, path: string): Promise<void> {
    if (this.#leftOn.has(this.#scan.model.find(path)?.path ?? path)) {
      this.#commands.writable(identity, path);
      return;
    }
    await this.#log.around({ user: identity.name, path, deed: 'Released' }, () => {
      const tag = this.#holdable(identity, path);
      refuseIfForced(tag);
      const result = acceptValue(tag.description, flagFor(tag.description, false));
      if ('refusal' in result) throw new Refusal('bad-value', result.refusal);
      this.#held.turnedOn(tag);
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
  abandon(holder: ButtonHolder): void {
    this.#holds.abandonAll((_path, each) => each === holder);
  }

  /** Lets go of all that is held, and resolves once no write is under way. */
  async stop(): Promise<void> {
    this.#holds.abandonAll(() => true);
    await this.#turns.finish();
  }

  #holdable(identity: Identity, path: string): Tag {
    const tag = this.#commands.writable(identity, path);
    const fault = faultInChanging({ kind: 'hold' }, tag.description);
    if (fault) throw new Refusal('bad-value', fault);
    return tag;
  }

  #isHeldAgain(tag: Tag): boolean {
    return this.#holds.isHeld(tag.path) && sameIn(this.#scan.model, tag) !== undefined;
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
      if (this.#held.isOn(tag)) await this.#outputs.clear(tag);
    };
    return this.#turns.take(path, () =>
      clear().catch((error: unknown) => {
        this.#outputs.pulses.hold(tag, 0, () =>
          this.#isHeldAgain(tag) ? Promise.resolve() : this.#turns.take(path, clear),
        );
        throw error;
      }),
    );
  }
}
