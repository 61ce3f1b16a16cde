import { msg, str } from '@lit/localize';
import type { TagSource } from '../../shared/bindings/bound-expression.ts';
import type { BoundCommand, Intent } from '../../shared/bindings/intents.ts';
import { isOwnPath } from '../../shared/bindings/scope.ts';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import { wordsOfRefusal } from '../language/failure-words.ts';
import type { Feed, HeldButton } from '../link/feed.ts';
import { AccessNeeded, type Operator } from './operator.ts';

export type NavigationStep = Extract<Intent, { kind: 'open' | 'press' }>;

/** All that a screen's commands act on. */
export interface CommandContext {
  readonly feed: Pick<Feed, 'identity' | 'send' | 'hold'>;
  readonly operator: Operator;
  /** `origin` is the control, beside which a pop-up opens. */
  navigate(step: NavigationStep, origin: Element): Promise<void>;
}

/** One use of a control. */
export interface Occasion {
  readonly control: Element;
  /** Whether the finger, button or key that began it is still down. */
  isDown(): boolean;
  /** Why the control may not run this command now. */
  obstacle(command: BoundCommand): Error | undefined;
  follow(work: Promise<void>): Promise<void>;
  fail(error: unknown): void;
}

/** How long a momentary tag stays set when nothing is down to hold it, as after a question. */
const SHORTEST_HOLD = 300;

export function lackOfRole(identity: Identity | null, role = ''): AccessNeeded {
  return new AccessNeeded(identity ? msg(str`This needs the role "${role}".`) : msg('Sign in to operate.'));
}

/** Takes one command through its checks and questions to its effect. */
export class CommandRunner {
  readonly #around: CommandContext;
  readonly #values: TagSource;
  readonly #onDisplay = new AbortController();
  readonly #held = new Map<BoundCommand, () => void>();

  constructor(around: CommandContext, values: TagSource) {
    this.#around = around;
    this.#values = values;
  }

  /** Resolves to false when the operator declines. Rejects with the reason. */
  async run(command: BoundCommand, occasion: Occasion): Promise<boolean> {
    const { feed, operator } = this.#around;
    // The plant moves on while a question is open.
    const prepareAgain = (): Intent => {
      const again = this.#prepare(command, occasion);
      if (again.kind === 'skipped') throw new Error(msg('Its condition no longer holds.'));
      return again;
    };
    let intent = this.#prepare(command, occasion);
    if (intent.kind === 'skipped' || this.#held.has(command)) return true;
    const { path } = command;
    const { signal } = this.#onDisplay;
    const entered =
      intent.kind === 'enter' ? await operator.enter(() => this.#values.get(path ?? ''), signal) : null;
    if (entered === undefined) return false;
    const subject = path === undefined || isOwnPath(path) ? undefined : path;
    if (command.confirm !== undefined && !(await operator.confirm(command.confirm, subject, signal)))
      return false;
    if (entered !== null || command.confirm !== undefined) intent = prepareAgain();

    switch (intent.kind) {
      case 'open':
      case 'press':
        await this.#around.navigate(intent, occasion.control);
        break;
      case 'hold':
        await this.#hold(command, feed.hold(intent.path), occasion);
        break;
      case 'enter':
        if (entered !== null)
          await occasion.follow(feed.send({ kind: 'write', path: intent.path, value: entered }));
        break;
      case 'write':
      case 'adjust':
      case 'toggle':
      case 'acknowledge':
        await occasion.follow(feed.send(intent));
    }
    return true;
  }

  dispose(): void {
    this.#onDisplay.abort();
    this.releaseAll();
  }

  releaseAll(): void {
    for (const release of this.#held.values()) release();
  }

  /** Lets go of each momentary tag whose condition has ceased to hold. */
  review(): void {
    for (const [command, release] of this.#held) if (command.prepare(Date.now()).kind !== 'hold') release();
  }

  #prepare(command: BoundCommand, occasion: Occasion): Intent {
    const obstacle = occasion.obstacle(command);
    if (obstacle) throw obstacle;
    const intent = command.prepare(Date.now());
    if (intent.kind === 'refused') throw new Error(wordsOfRefusal(intent));
    if (!('path' in intent) || isOwnPath(intent.path)) return intent;

    // The host decides. This spares the operator a question whose answer could not count.
    const { identity } = this.#around.feed;
    const role =
      intent.kind === 'acknowledge' ? undefined : this.#values.get(intent.path)?.description.writeRole;
    if (!identity || (role !== undefined && !hasRole(identity, role))) throw lackOfRole(identity, role);
    if (intent.kind === 'enter' && role === undefined)
      throw new Error(msg(str`${intent.path} cannot be written.`));
    return intent;
  }

  async #hold(command: BoundCommand, hold: HeldButton, occasion: Occasion): Promise<void> {
    const release = (): void => {
      if (this.#held.get(command) !== release) return;
      this.#held.delete(command);
      // A press that failed has been reported, and its release need not be.
      const released = hold.release();
      Promise.allSettled([hold.accepted, released]).then(([press, end]) => {
        if (press.status === 'fulfilled' && end.status === 'rejected') occasion.fail(end.reason);
      }, reportError);
    };
    this.#held.set(command, release);
    const isDown = occasion.isDown();
    try {
      await occasion.follow(hold.accepted);
    } catch (error) {
      release();
      throw error;
    }
    if (!isDown) setTimeout(release, SHORTEST_HOLD);
  }
}
