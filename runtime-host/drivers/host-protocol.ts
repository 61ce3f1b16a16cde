import type { z } from 'zod';
import type { BaseSettings } from '../../shared/drivers/schemas.ts';
import type { ConnectionTest } from '../../shared/protocol/connections.ts';
import type { Driver, DriverListener, Folders } from './driver.ts';

export type DriverFactory = (listener: DriverListener) => Driver;

/** A way for an engineer to look into a running device, at `GET /api/connections/NAME/TOOL`. It never writes. */
export interface ConnectionTool<Query = unknown> {
  readonly query: z.ZodType<Query>;
  /** What the query must hold, for the message when it does not. */
  readonly expected: string;
  /** What a connection must be for this tool, for the message when it is not. */
  readonly connection: string;
  /** What is wrong with a query that fits its schema. */
  faultIn?(query: Query): string | undefined;
  /** Gives `undefined` for a driver that cannot do this. Rejects with `Refusal`. */
  run(driver: Driver, query: Query): Promise<object | undefined>;
}

/** What only the host needs of a protocol. It is always loaded, so it must reach its library through `import()`. */
export interface HostProtocol<Settings> {
  load(settings: Settings, folders: Folders): Promise<DriverFactory>;
  /** The settings for a test, if those of the connection would disturb a running one. */
  settingsForTest?(settings: Settings): Settings;
  /** Asks a driver that is online for proof that the device is there. Left out, being online is the proof. */
  test?(driver: Driver, device: BaseSettings): Promise<ConnectionTest | undefined>;
  /** By the last part of their routes. */
  readonly tools?: Readonly<Record<string, ConnectionTool>>;
}
