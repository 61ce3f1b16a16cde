import { protocolOf } from '../../shared/drivers/protocols.ts';
import type { ConnectionSettings } from '../../shared/model/project-schema.ts';
import { isGood, Quality } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { Steps } from '../../shared/model/steps.ts';
import type { Clock } from '../base/clock.ts';
import { LONGEST_AGE, refuseIfOverdue } from '../base/command-age.ts';
import { digestOf } from '../base/files/digest.ts';
import { Refusal } from '../base/refusal.ts';
import type { StepQueue } from '../base/slices.ts';
import {
  type ConnectionState,
  type DevicePoint,
  type Driver,
  type DriverListener,
  notConnected,
  type PointChange,
} from './driver.ts';
import type { DriverSource } from './registry.ts';
import { Repeater } from './repeater.ts';

export interface ConnectionsListener extends Pick<DriverListener, 'sample' | 'polled' | 'notice' | 'pathOf'> {
  state(name: string, state: ConnectionState, fault?: string): void;
  silent(name: string, devices: readonly string[]): void;
  stalled(name: string): void;
  /** Whether what arrives now may have waited through a stall of the host. */
  isCatchingUp(): boolean;
  request(name: string, duration: number | undefined, fault?: string): void;
}

export interface Connection {
  readonly settings: ConnectionSettings;
  /** The changes of its points that its driver has yet to be given. */
  readonly changes: PointChange[];
  state: ConnectionState;
  fault?: string;
  /** Whether some of the devices on its line do not answer. */
  hasSilent?: boolean;
  /** Absent while its library loads. */
  driver?: Driver;
  /** For a driver that hears only of changes. */
  repeater?: Repeater;
}

/** A broker is not polled, but what rests on a rate of samples needs one. */
export function pollOf(settings: ConnectionSettings): number {
  return 'poll' in settings ? settings.poll : 1000;
}

/** The same for two settings that a driver cannot tell apart. */
export function identityOf(settings: ConnectionSettings | undefined): string {
  return JSON.stringify({ ...settings, alarm: undefined });
}

/** The project's connections. An edit restarts only those whose own settings changed. */
export class Connections {
  readonly source: DriverSource;
  readonly #listener: ConnectionsListener;
  readonly #clock: Clock;
  readonly #work: StepQueue;
  readonly #open = new Map<string, Connection>();
  /** The settings of those that have been closed, by which a pulse that began on one finds it under a new name. */
  readonly #closed = new Map<string, string>();

  constructor(listener: ConnectionsListener, source: DriverSource, clock: Clock, work: StepQueue) {
    this.#work = work;
    this.#listener = listener;
    this.source = source;
    this.#clock = clock;
  }

  get all(): ReadonlyMap<string, Readonly<Connection>> {
    return this.#open;
  }

  /** Whether a connection has yet to hear from its device, or to fail, for the first time. */
  get isConnecting(): boolean {
    return [...this.#open.values()].some(({ state }) => state === 'connecting');
  }

  /** The names of those that are lost, or have a device that is. */
  get lost(): string[] {
    return [...this.#open].flatMap(([name, { state, hasSilent }]) =>
      state === 'lost' || hasSilent ? name : [],
    );
  }

  /** How long it may take until what was written to a point has been read back. */
  readBackTime({ connection }: DevicePoint): number {
    const settings = this.#open.get(connection)?.settings;
    return settings ? pollOf(settings) + settings.timeout : 0;
  }

  /** Whether a connection is running with these settings, and so stays as it is when they are applied. */
  runsWith(name: string, settings: ConnectionSettings | undefined): boolean {
    const running = this.#open.get(name);
    return running !== undefined && identityOf(running.settings) === identityOf(settings);
  }

  /** For a connection that starts anew, `changes` must add all of its points. */
  configure(
    wanted: Readonly<Record<string, ConnectionSettings>>,
    changes: ReadonlyMap<string, PointChange>,
  ): void {
    for (const [name, { settings, driver, repeater }] of this.#open) {
      if (identityOf(settings) === identityOf(wanted[name])) continue;
      driver?.stop();
      repeater?.stop();
      this.#open.delete(name);
      this.#closed.set(name, identityOf(settings));
    }
    for (const [name, settings] of Object.entries(wanted)) {
      const change = changes.get(name);
      const connection = this.#open.get(name) ?? this.#start(name, settings, change);
      if (!change) continue;
      connection.changes.push(change);
      this.#work.add(this.#handOver(name, connection));
    }
  }

  /** Resolves once each driver that has been loaded knows its points. */
  settled(): Promise<void> {
    return this.#work.finish();
  }

  /** After a stall, no earlier sample may be given again as if it were new. */
  forgetSamples(): void {
    for (const { repeater } of this.#open.values()) repeater?.forget();
  }

  /** Has every point reported anew. */
  refresh(): void {
    for (const { driver } of this.#open.values()) driver?.refresh();
  }

  /** Tells the device at the far end of a connection from any other, without giving away a password in its address. */
  endpointOf(name: string): string | undefined {
    const settings = this.#open.get(name)?.settings;
    return (
      settings && digestOf(JSON.stringify(settings, ['driver', ...protocolOf(settings.driver).endpointKeys]))
    );
  }

  connectionOf({ connection: name }: DevicePoint): Readonly<Connection> | undefined {
    return (
      this.#open.get(name) ??
      [...this.#open.values()].find(({ settings }) => identityOf(settings) === this.#closed.get(name))
    );
  }

  async write(
    point: DevicePoint,
    value: Scalar,
    deadline = this.#clock.steady() + LONGEST_AGE,
  ): Promise<void> {
    const { driver, settings } = this.connectionOf(point) ?? {};
    if (settings?.readOnly)
      throw new Refusal('not-allowed', `the connection "${point.connection}" is read-only`);
    if (!driver) throw notConnected();
    refuseIfOverdue(this.#clock, deadline);
    await driver.write(point, value, deadline);
  }

  stop(): void {
    this.configure({}, new Map());
  }

  *#handOver(name: string, connection: Connection): Steps {
    const { driver, repeater, changes } = connection;
    if (!driver) return;
    for (const change of changes.splice(0)) {
      if (this.#open.get(name) !== connection) return;
      if (repeater) yield* repeater.changePoints(change);
      yield* driver.changePoints(change);
    }
  }

  /** Values that came through a connection as it was set before are no longer vouched for. */
  *#markUnconnected({ added }: PointChange): Steps {
    const time = this.#clock.now();
    let count = 0;
    for (const { id } of added) {
      this.#listener.sample(id, null, Quality.notConnected, time);
      if (count++ % 64 === 0) yield;
    }
  }

  #start(name: string, settings: ConnectionSettings, points: PointChange | undefined): Connection {
    const outer = this.#listener;
    const repeater =
      protocolOf(settings.driver).updates === 'polled'
        ? undefined
        : new Repeater(this.#clock, pollOf(settings), outer);
    const connection: Connection = { settings, changes: [], state: 'connecting', repeater };
    const isOpen = (): boolean => this.#open.get(name) === connection;
    const listener: DriverListener = {
      pathOf: (id) => outer.pathOf?.(id) ?? '',
      sample: (id, value, quality, time, isReplay) => {
        // A polled value that has waited through a stall is old, and will be read again. A message will not come again.
        if (!isOpen() || (isGood(quality) && outer.isCatchingUp() && !repeater)) return;
        repeater?.note(id, value, quality);
        outer.sample(id, value, quality, time, isReplay);
      },
      polled: () => outer.polled?.(),
      state: (state, fault) => {
        if (isOpen()) outer.state(name, (connection.state = state), (connection.fault = fault));
      },
      stalled: () => {
        if (!isOpen()) return;
        repeater?.forget();
        outer.stalled(name);
      },
      silent: (devices) => {
        connection.hasSilent = devices.length > 0;
        if (isOpen()) outer.silent(name, devices);
      },
      request: (duration, fault) => outer.request(name, duration, fault),
      notice: (text) => outer.notice(`Connection "${name}": ${text}`),
    };
    this.#open.set(name, connection);
    if (points) this.#work.add(this.#markUnconnected(points));
    listener.state('connecting');
    outer.silent(name, []);
    this.source(name, settings)
      .then((createDriver) => {
        if (!isOpen()) return;
        connection.driver = createDriver(listener);
        this.#work.add(this.#handOver(name, connection));
      })
      .catch((error: unknown) =>
        listener.state('lost', `its driver cannot be loaded: ${(error as Error).message}`),
      );
    return connection;
  }
}
