import type { Order } from '../../shared/model/orders.ts';
import type { Identity } from '../../shared/model/roles.ts';
import {
  type ClientMessage,
  type HostMessage,
  type ProjectSummary,
  PROTOCOL_VERSION,
  type SessionSummary,
  SIGNED_OUT,
  SILENCE_LIMIT,
} from '../../shared/protocol/messages.ts';
import { reportActivity } from './activity.ts';
import { AlarmBook } from './alarm-book.ts';
import { fetchSession, urlOf } from './api.ts';
import type { Feed, HeldButton, Watch, WatchListener } from './feed.ts';
import { HostWatch } from './host-watch.ts';
import { lacksPart } from './late-parts.ts';
import { OrderBook } from './order-book.ts';
import { Watchdog } from './watchdog.ts';

const RETRY_DELAY = 500;
/** A large snapshot on a slow line holds up the heartbeats behind it. */
const SNAPSHOT_PATIENCE = 10_000;

export type LinkState = 'connecting' | 'online' | 'lost' | 'signed-out';

/** The page's connection to the host. It reconnects by itself, and fires `change` when anything about it does. */
export class HostLink extends EventTarget implements Feed {
  state: LinkState = 'connecting';
  session: SessionSummary | undefined;
  project: ProjectSummary | undefined;
  /** When the host was last known to be there. */
  lostAt: Date | undefined;
  /** The host's connections on which a device does not answer. */
  lostConnections: readonly string[] = [];

  readonly #watches = new Map<number, HostWatch>();
  readonly #orders = new OrderBook({
    nextId: () => ++this.#lastId,
    beat: () => this.#watchdog.beat,
    send: (message) => this.state === 'online' && this.#send(message),
  });
  readonly #watchdog = new Watchdog((silence) => {
    this.#checkSilence(silence);
  });
  #attempt = new AbortController();
  #socket: WebSocket | undefined;
  #run = '';
  #lastId = 0;
  #build: string | undefined;
  #alarms: AlarmBook | undefined;

  constructor() {
    super();
    reportActivity(() => (this.identity ? this.project?.idle : undefined));
  }

  /** The host sends them from the first time that they are asked for. */
  get alarms(): AlarmBook {
    if (!this.#alarms) this.#send({ type: 'watch-alarms', id: ++this.#lastId });
    return (this.#alarms ??= new AlarmBook());
  }

  get identity(): Identity | null {
    return this.session?.identity ?? null;
  }

  /** Starts afresh, as after signing in or out. */
  connect(): void {
    this.#drop();
    this.#watchdog.restart();
    const { signal } = this.#attempt;
    // A refused socket does not say why, so the session is asked for first.
    fetchSession(signal).then(
      (session) => {
        if (signal.aborted) return;
        this.session = session;
        if (session.mayView) this.#open(signal);
        else this.#enter('signed-out');
      },
      () => {
        if (!signal.aborted) this.#lose();
      },
    );
  }

  watch(paths: readonly string[], listener: WatchListener): Watch {
    const id = ++this.#lastId;
    const watch = new HostWatch(paths, listener, () => {
      this.#watches.delete(id);
      this.#send({ type: 'unsubscribe', id });
    });
    this.#watches.set(id, watch);
    this.#send({ type: 'subscribe', id, paths: [...paths] });
    if (this.state === 'lost') queueMicrotask(watch.spoil.bind(watch));
    return watch;
  }

  send(order: Order): Promise<void> {
    return this.#orders.send(order);
  }

  hold(path: string): HeldButton {
    return this.#orders.hold(path);
  }

  #open(signal: AbortSignal): void {
    const socket = new WebSocket(location.origin.replace(/^http/, 'ws') + urlOf('GET /api/socket'));
    this.#socket = socket;
    const onMessage = ({ data }: MessageEvent<string>): void => {
      this.#receive(JSON.parse(data) as HostMessage);
    };
    const onClose = ({ code }: CloseEvent): void => {
      if (code === SIGNED_OUT) this.connect();
      else this.#lose();
    };
    socket.addEventListener('message', onMessage, { signal });
    socket.addEventListener('close', onClose, { signal });
  }

  #receive(message: HostMessage): void {
    switch (message.type) {
      case 'hello':
        this.#run = message.run;
        // After an upgrade this page's other parts are gone from the host, and a kiosk has nobody to reload it.
        this.#build ??= message.build;
        if (message.protocol !== PROTOCOL_VERSION || message.build !== this.#build || lacksPart())
          location.reload();
        for (const [id, { paths }] of this.#watches) this.#send({ type: 'subscribe', id, paths: [...paths] });
        if (this.#alarms) this.#send({ type: 'watch-alarms', id: ++this.#lastId });
        return;
      case 'heartbeat':
        this.#watchdog.hear(message.beat);
        if (String(message.lost ?? '') === String(this.lostConnections)) return;
        this.lostConnections = message.lost ?? [];
        this.dispatchEvent(new Event('change'));
        return;
      case 'project':
        this.project = message.project;
        this.#enter('online');
        this.#orders.resume(this.#run);
        return;
      case 'snapshot':
        this.#watches.get(message.id)?.takeSnapshot(message);
        return;
      case 'changes':
        this.#watches.get(message.id)?.takeChanges(message.states);
        return;
      case 'alarms':
        this.#alarms?.take(message);
        return;
      case 'journal':
        this.#alarms?.noteJournal();
        return;
      case 'result':
        this.#orders.answer(message);
        // Only a subscription that was refused is answered this way.
        this.#watches.get(message.id)?.spoil();
        return;
      case 'refused':
        reportError(new Error(message.error));
    }
  }

  #send(message: ClientMessage): boolean {
    if (this.#socket?.readyState !== WebSocket.OPEN) return false;
    this.#socket.send(JSON.stringify(message));
    return true;
  }

  #checkSilence(silence: number): void {
    if (silence <= SILENCE_LIMIT || this.state === 'signed-out') return;
    const watches = [...this.#watches.values()];
    const showsNothingLive = watches.length > 0 && watches.every(({ state }) => state !== 'live');
    const awaitsSnapshot = this.state === 'online' && showsNothingLive && silence < SNAPSHOT_PATIENCE;
    if (!awaitsSnapshot) this.#lose(silence);
  }

  #lose(silence = 0): void {
    this.#drop();
    this.#watchdog.restart();
    if (this.state !== 'lost') this.lostAt = new Date(Date.now() - silence);
    this.#enter('lost');
    const { signal } = this.#attempt;
    setTimeout(() => {
      if (!signal.aborted) this.connect();
    }, RETRY_DELAY);
  }

  #drop(): void {
    this.#attempt.abort();
    this.#attempt = new AbortController();
    this.#socket?.close();
    this.#socket = undefined;
    this.#orders.lose();
  }

  #enter(state: LinkState): void {
    this.state = state;
    if (state === 'signed-out') this.project = undefined;
    if (state !== 'online') for (const watch of this.#watches.values()) watch.spoil();
    if (state !== 'online') this.#alarms?.spoil(state !== 'signed-out');
    this.dispatchEvent(new Event('change'));
  }
}
