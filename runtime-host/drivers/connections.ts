import type { ConnectionSettings } from '../../shared/model/project-schema.ts';
import { Quality } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import { Refusal } from '../model/refusal.ts';
import type { Driver, DriverListener, Point } from './driver.ts';

type DriverFactory = (settings: ConnectionSettings, listener: DriverListener) => Driver;

/** A driver's library is loaded only when a project uses it. */
const DRIVERS: Readonly<Record<ConnectionSettings['driver'], () => Promise<DriverFactory>>> = {
  'modbus-tcp': async () => (await import('./modbus/modbus-driver.ts')).createModbusTcpDriver,
};

interface Connection {
  readonly settings: string;
  points: readonly Point[];
  /** Absent while its library loads. */
  driver?: Driver;
}

/** The project's connections. An edit restarts only those whose own settings changed. */
export class Connections {
  readonly #onSample: DriverListener['sample'];
  readonly #onNotice: DriverListener['notice'];
  readonly #open = new Map<string, Connection>();

  constructor(onSample: DriverListener['sample'], onNotice: DriverListener['notice']) {
    this.#onSample = onSample;
    this.#onNotice = onNotice;
  }

  configure(wanted: Readonly<Record<string, ConnectionSettings>>, allPoints: readonly Point[]): void {
    for (const [name, { settings, driver }] of this.#open) {
      if (settings === JSON.stringify(wanted[name])) continue;
      driver?.stop();
      this.#open.delete(name);
    }
    for (const [name, settings] of Object.entries(wanted)) {
      const points = allPoints.filter((point) => point.connection === name);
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
    const connection: Connection = { settings: JSON.stringify(settings), points };
    this.#open.set(name, connection);
    // Values that came through the connection as it was set before are no longer vouched for.
    for (const { path } of points) this.#onSample(path, null, Quality.notConnected);
    const notice = (text: string): void => {
      this.#onNotice(`Connection "${name}": ${text}`);
    };
    const createDriver = await DRIVERS[settings.driver]();
    if (this.#open.get(name) !== connection) return;
    connection.driver = createDriver(settings, { sample: this.#onSample, notice });
    connection.driver.setPoints(connection.points);
  }
}
