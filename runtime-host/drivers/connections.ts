import type { ConnectionSettings } from '../../shared/model/project-schema.ts';
import { Quality } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { Refusal } from '../model/refusal.ts';
import type { ConnectionState, Driver, DriverListener, Point } from './driver.ts';

type DriverFactory = (settings: ConnectionSettings, listener: DriverListener) => Driver;

/** A driver's library is loaded only when a project uses it. */
const DRIVERS: Readonly<Record<ConnectionSettings['driver'], () => Promise<DriverFactory>>> = {
  'modbus-tcp': async () => (await import('./modbus/modbus-driver.ts')).createModbusTcpDriver,
};

export type DriverSource = (name: string, settings: ConnectionSettings) => Promise<DriverFactory>;

export interface ConnectionsListener extends Omit<DriverListener, 'state'> {
  state(name: string, state: ConnectionState, fault?: string): void;
}

interface Connection {
  readonly settings: ConnectionSettings;
  points: readonly Point[];
  /** Absent while its library loads. */
  driver?: Driver;
}

/** The project's connections. An edit restarts only those whose own settings changed. */
export class Connections {
  readonly #listener: ConnectionsListener;
  readonly #source: DriverSource;
  readonly #open = new Map<string, Connection>();

  constructor(
    listener: ConnectionsListener,
    source: DriverSource = (_name, { driver }) => DRIVERS[driver](),
  ) {
    this.#listener = listener;
    this.#source = source;
  }

  /** How long it may take until what was written to a point has been read back. */
  readBackTime({ connection }: Point): number {
    const { poll = 0, timeout = 0 } = this.#open.get(connection)?.settings ?? {};
    return poll + timeout;
  }

  configure(wanted: Readonly<Record<string, ConnectionSettings>>, allPoints: readonly Point[]): void {
    for (const [name, { settings, driver }] of this.#open) {
      if (JSON.stringify(settings) === JSON.stringify(wanted[name])) continue;
      driver?.stop();
      this.#open.delete(name);
    }
    const byConnection = new Map(Object.keys(wanted).map((name) => [name, new Array<Point>()]));
    for (const point of allPoints) byConnection.get(point.connection)?.push(point);
    for (const [name, settings] of Object.entries(wanted)) {
      const points = byConnection.get(name) ?? [];
      const connection = this.#open.get(name);
      if (connection) {
        connection.points = points;
        connection.driver?.setPoints(points);
      } else {
        void this.#start(name, settings, points);
      }
    }
  }

  async write(point: Point, value: Scalar): Promise<void> {
    const driver = this.#open.get(point.connection)?.driver;
    if (!driver) throw new Refusal('device-lost', `the device is not connected (${point.connection})`);
    await driver.write(point, value);
  }

  stop(): void {
    this.configure({}, []);
  }

  async #start(name: string, settings: ConnectionSettings, points: readonly Point[]): Promise<void> {
    const listener = this.#listener;
    const connection: Connection = { settings, points };
    this.#open.set(name, connection);
    // Values that came through the connection as it was set before are no longer vouched for.
    for (const { path } of points) listener.sample(path, null, Quality.notConnected);
    listener.state(name, 'connecting');
    const createDriver = await this.#source(name, settings);
    if (this.#open.get(name) !== connection) return;
    connection.driver = createDriver(settings, {
      sample: (path, value, quality) => listener.sample(path, value, quality),
      state: (state, fault) => listener.state(name, state, fault),
      notice: (text) => listener.notice(`Connection "${name}": ${text}`),
    });
    connection.driver.setPoints(connection.points);
  }
}
