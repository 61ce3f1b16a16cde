import { randomUUID } from 'node:crypto';
import type { WebSocket } from '@fastify/websocket';
import type { Change } from '../../../shared/model/orders.ts';
import { type AccessRule, hasRole } from '../../../shared/model/roles.ts';
import {
  type ClientMessage,
  clientMessageSchema,
  MOST_PATHS,
} from '../../../shared/protocol/client-messages.ts';
import {
  type HostMessage,
  PROTOCOL_VERSION,
  SIGNED_OUT,
  SILENCE_LIMIT,
} from '../../../shared/protocol/messages.ts';
import { systemClock } from '../../base/clock.ts';
import { tooOld } from '../../base/command-age.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Reporter } from '../../base/reporter.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import type { ProjectThread } from '../../engineering/thread/project-thread.ts';
import type { Plant } from '../../plant/plant.ts';
import { validate } from '../../project/schema-faults.ts';
import type { RefusalLog } from '../../records/journal/refusal-log.ts';
import { Allowance } from '../access/allowance.ts';
import type { Caller, Gate } from '../access/gate.ts';
import { CLIENT_LIMITS } from '../access/limits.ts';
import type { AlarmFeed } from './alarm-feed.ts';
import { type Subscriber, Subscription, type Subscriptions } from './subscriptions.ts';

/** The parts of the host that a socket works with. */
export interface SocketServices {
  readonly gate: Gate;
  readonly plant: Plant;
  readonly project: ProjectThread;
  readonly stalls: StallWatch;
  readonly refusals: RefusalLog;
  readonly reporter: Reporter;
}

const RUN = randomUUID();

const MESSAGE_RULES: Readonly<Record<ClientMessage['type'], AccessRule>> = {
  subscribe: 'view',
  unsubscribe: 'view',
  'watch-alarms': 'view',
  write: 'signed-in',
  adjust: 'signed-in',
  toggle: 'signed-in',
  press: 'signed-in',
  holding: 'signed-in',
  release: 'signed-in',
  acknowledge: { role: 'operator' },
};

/** RFC 6455, 7.4.1. */
const POLICY_VIOLATION = 1008;

/** One browser's socket. */
export class ViewerSocket implements Subscriber {
  readonly #socket: WebSocket;
  readonly #token: string | undefined;
  readonly #services: SocketServices;
  readonly #hub: Subscriptions;
  readonly #subscriptions = new Map<number, Subscription>();
  readonly #alarms: AlarmFeed;
  readonly #caller: Caller;
  #lastPong = performance.now();
  #sentProject = '';

  constructor(
    socket: WebSocket,
    token: string | undefined,
    services: SocketServices,
    { hub, alarms, build }: { hub: Subscriptions; alarms: AlarmFeed; build: string },
  ) {
    this.#socket = socket;
    this.#token = token;
    this.#services = services;
    this.#hub = hub;
    this.#alarms = alarms;
    this.#caller = services.gate.identify(token);
    const allowance = new Allowance(CLIENT_LIMITS.messages);
    socket.on('message', (data: Buffer) => {
      if (allowance.spend(1 + data.length / CLIENT_LIMITS.costlyBytes)) void this.#receive(data.toString());
      else this.#end(POLICY_VIOLATION, 'too many messages');
    });
    socket.on('pong', () => (this.#lastPong = performance.now()));
    socket.on('close', () => {
      for (const id of this.#subscriptions.keys()) this.#unsubscribe(id);
      alarms.remove(this);
      services.plant.buttons.abandon(this);
    });
    this.send({
      type: 'hello',
      protocol: PROTOCOL_VERSION,
      build,
      run: RUN,
      identity: this.#caller.identity,
    });
    this.beat();
    this.sendProject();
  }

  get isBusy(): boolean {
    return this.#socket.bufferedAmount > CLIENT_LIMITS.busyBytes;
  }

  send(message: HostMessage): void {
    if (this.#socket.bufferedAmount > CLIENT_LIMITS.unsentBytes) this.#socket.terminate();
    else this.#socket.send(JSON.stringify(message));
  }

  sendProject(): void {
    if (!this.#confirmAccess()) return;
    const project = this.#services.project.summary(hasRole(this.#caller.identity, 'engineer'));
    const text = JSON.stringify(project);
    if (text !== this.#sentProject) this.send({ type: 'project', project });
    this.#sentProject = text;
  }

  beat(): void {
    if (performance.now() - this.#lastPong > CLIENT_LIMITS.silence) this.#socket.terminate();
    if (!this.#confirmAccess() || this.isBusy) return;
    const { lost } = this.#services.plant.connections;
    this.send({
      type: 'heartbeat',
      beat: Math.round(performance.now()),
      lost: lost.length > 0 ? lost : undefined,
    });
    this.#socket.ping();
  }

  /** Closes the socket if its user has signed out or changed, or may no longer view. */
  #confirmAccess(): boolean {
    const { gate } = this.#services;
    const caller = gate.identify(this.#token);
    if (JSON.stringify(caller) !== JSON.stringify(this.#caller) || gate.deny(caller, 'view'))
      this.#end(SIGNED_OUT, 'signed out');
    return this.#socket.readyState === this.#socket.OPEN;
  }

  /** Its buttons are let go at once, though the other side may be slow to close. */
  #end(code: number, reason: string): void {
    this.#services.plant.buttons.abandon(this);
    this.#socket.close(code, reason);
  }

  async #receive(text: string): Promise<void> {
    this.#services.stalls.look();
    const message = parseMessage(text);
    if (!this.#confirmAccess()) return;
    if (typeof message === 'string') {
      this.send({ type: 'refused', error: `the message is not one of the protocol: ${message}` });
      return;
    }
    try {
      const rule = MESSAGE_RULES[message.type];
      const denial = this.#services.gate.deny(this.#caller, rule);
      if (denial) await this.#refuse(message, new Refusal('not-allowed', denial.message));
      if (rule !== 'view') this.#services.gate.noteActivity(this.#token);
      await this.#handle(message);
    } catch (error) {
      const refusal = error instanceof Refusal ? error : undefined;
      if (!refusal) this.#services.reporter.failure(error);
      const reason = refusal?.message ?? 'the host failed; see its log';
      this.send({ type: 'result', id: message.id, error: reason, cause: refusal?.kind });
    }
  }

  /** For what never reaches the plant, which journals its own refusals. */
  async #refuse(message: ClientMessage, refusal: Refusal): Promise<never> {
    const user = this.#caller.identity?.name ?? this.#caller.idleUser;
    const path = 'path' in message ? message.path : undefined;
    if (message.type !== 'holding')
      await this.#services.refusals.record({
        user,
        request: message.type,
        path,
        reason: refusal.message,
        kind: refusal.kind,
      });
    throw refusal;
  }

  async #handle(message: ClientMessage): Promise<void> {
    switch (message.type) {
      case 'subscribe':
        this.#subscribe(message.id, message.paths);
        return;
      case 'unsubscribe':
        this.#unsubscribe(message.id);
        return;
      case 'watch-alarms':
        this.#alarms.add(this);
        return;
      case 'holding':
        this.#services.plant.buttons.keepHolding(message.path, this);
        return;
      default:
        await this.#command(message);
        this.send({ type: 'result', id: message.id });
    }
  }

  async #command(message: Extract<ClientMessage, { beat: number } | { type: 'release' }>): Promise<void> {
    const { plant } = this.#services;
    const identity = this.#caller.identity;
    const age = message.type === 'release' ? 0 : performance.now() - message.beat;
    if (!identity || age > SILENCE_LIMIT || age < -1) return this.#refuse(message, tooOld());
    const sender = { sentAt: systemClock.steady() - age };
    switch (message.type) {
      case 'press':
        return plant.buttons.press(identity, message.path, this, sender);
      case 'release':
        return message.afterRestart
          ? plant.buttons.releaseLeftOn(identity, message.path)
          : plant.buttons.release(identity, message.path, this);
      case 'acknowledge':
        await plant.alarms.act(identity, { action: 'acknowledge', alarms: [{ path: message.path }] });
        return;
      default:
        return plant.commands.change(identity, { ...message, kind: message.type } as Change, sender);
    }
  }

  #subscribe(id: number, paths: readonly string[]): void {
    this.#unsubscribe(id);
    const held = [...this.#subscriptions.values()].reduce(
      (sum, subscription) => sum + subscription.paths.length,
      0,
    );
    if (this.#subscriptions.size >= CLIENT_LIMITS.subscriptions || held + paths.length > MOST_PATHS) {
      throw new Refusal(
        'not-allowed',
        `one socket may watch ${MOST_PATHS} tags in ${CLIENT_LIMITS.subscriptions} subscriptions`,
      );
    }
    if (new Set(paths).size !== paths.length)
      throw new Refusal('bad-value', 'a subscription names each path once');
    const subscription = new Subscription(id, paths, this);
    this.#subscriptions.set(id, subscription);
    this.#hub.add(subscription);
  }

  #unsubscribe(id: number): void {
    const subscription = this.#subscriptions.get(id);
    if (subscription) this.#hub.remove(subscription);
    this.#subscriptions.delete(id);
  }
}

/** The message, or what is wrong with it. */
function parseMessage(text: string): ClientMessage | string {
  try {
    const result = validate(clientMessageSchema, JSON.parse(text));
    return 'output' in result ? result.output : (result.faults[0]?.message ?? '');
  } catch {
    return 'it is not JSON';
  }
}
