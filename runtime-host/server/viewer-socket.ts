import type { WebSocket } from '@fastify/websocket';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import {
  clientMessageSchema,
  MOST_PATHS,
  type ClientMessage,
} from '../../shared/protocol/client-messages.ts';
import {
  PROTOCOL_VERSION,
  SIGNED_OUT,
  SILENCE_LIMIT,
  type HostMessage,
} from '../../shared/protocol/messages.ts';
import type { Rule } from '../access/gate.ts';
import { Refusal } from '../model/refusal.ts';
import type { Services } from './services.ts';
import { Subscription, type Subscriber, type Subscriptions } from './subscriptions.ts';

const MESSAGE_RULES: Readonly<Record<ClientMessage['type'], Rule>> = {
  subscribe: 'view',
  unsubscribe: 'view',
  write: 'signed-in',
};

const BUSY_BYTES = 256 * 1024;
const MOST_SUBSCRIPTIONS = 256;
/** A browser answers pings even while its page is busy, so only a dead one stays silent this long. */
const DEAD_AFTER = 30_000;

/** One browser's socket. */
export class ViewerSocket implements Subscriber {
  readonly #socket: WebSocket;
  readonly #token: string | undefined;
  readonly #services: Services;
  readonly #hub: Subscriptions;
  readonly #subscriptions = new Map<number, Subscription>();
  readonly #identity: Identity | null;
  #lastPong = performance.now();
  #sentProject = '';

  constructor(socket: WebSocket, token: string | undefined, services: Services, hub: Subscriptions) {
    this.#socket = socket;
    this.#token = token;
    this.#services = services;
    this.#hub = hub;
    this.#identity = services.gate.identify(token);
    socket.on('message', (data: Buffer) => void this.#receive(data.toString()));
    socket.on('pong', () => (this.#lastPong = performance.now()));
    socket.on('close', () => {
      for (const id of this.#subscriptions.keys()) this.#unsubscribe(id);
    });
    this.send({ type: 'hello', protocol: PROTOCOL_VERSION, identity: this.#identity });
    this.beat();
    this.sendProject();
  }

  get isBusy(): boolean {
    return this.#socket.bufferedAmount > BUSY_BYTES;
  }

  send(message: HostMessage): void {
    this.#socket.send(JSON.stringify(message));
  }

  sendProject(): void {
    if (!this.#confirmAccess()) return;
    const project = this.#services.live.summary(hasRole(this.#identity, 'engineer'));
    const text = JSON.stringify(project);
    if (text !== this.#sentProject) this.send({ type: 'project', project });
    this.#sentProject = text;
  }

  beat(): void {
    if (performance.now() - this.#lastPong > DEAD_AFTER) this.#socket.terminate();
    if (!this.#confirmAccess() || this.isBusy) return;
    this.send({ type: 'heartbeat', beat: Math.round(performance.now()) });
    this.#socket.ping();
  }

  /** Closes the socket if its user has signed out or changed, or may no longer view. */
  #confirmAccess(): boolean {
    const { gate } = this.#services;
    const identity = gate.identify(this.#token);
    if (JSON.stringify(identity) !== JSON.stringify(this.#identity) || gate.deny(identity, 'view')) {
      this.#socket.close(SIGNED_OUT, 'signed out');
    }
    return this.#socket.readyState === this.#socket.OPEN;
  }

  async #receive(text: string): Promise<void> {
    const message = parseMessage(text);
    if (!this.#confirmAccess()) return;
    if (!message) {
      this.send({ type: 'refused', error: 'the message is not one of the protocol' });
      return;
    }
    try {
      const denial = this.#services.gate.deny(this.#identity, MESSAGE_RULES[message.type]);
      if (denial) throw new Refusal('not-allowed', denial.message);
      await this.#handle(message);
    } catch (error) {
      if (!(error instanceof Refusal)) this.#services.reporter.failure(error);
      this.send({
        type: 'result',
        id: message.id,
        error: error instanceof Refusal ? error.message : 'the host failed; see its log',
      });
    }
  }

  async #handle(message: ClientMessage): Promise<void> {
    switch (message.type) {
      case 'subscribe':
        this.#subscribe(message.id, message.paths);
        return;
      case 'unsubscribe':
        this.#unsubscribe(message.id);
        return;
      case 'write': {
        // A stalled network delivers old commands when it recovers. By then the operator has been told that they failed.
        const age = performance.now() - message.beat;
        if (!this.#identity || age > SILENCE_LIMIT || age < -1) {
          throw new Refusal('not-allowed', 'the command took too long to reach the host, and was dropped');
        }
        await this.#services.plant.write(this.#identity, message.path, message.value);
        this.send({ type: 'result', id: message.id });
      }
    }
  }

  #subscribe(id: number, paths: readonly string[]): void {
    this.#unsubscribe(id);
    const held = [...this.#subscriptions.values()].reduce(
      (sum, subscription) => sum + subscription.paths.length,
      0,
    );
    if (this.#subscriptions.size >= MOST_SUBSCRIPTIONS || held + paths.length > MOST_PATHS) {
      throw new Refusal(
        'not-allowed',
        `one socket may watch ${MOST_PATHS} tags in ${MOST_SUBSCRIPTIONS} subscriptions`,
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

function parseMessage(text: string): ClientMessage | undefined {
  try {
    return clientMessageSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
