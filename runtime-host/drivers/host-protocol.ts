import type { TOOL_ROUTES } from '../../shared/api/connection-tools.ts';
import type { BaseSettings } from '../../shared/drivers/schemas.ts';
import type { ConnectionTest } from '../../shared/protocol/connections.ts';
import type { Driver, DriverListener, Folders } from './driver.ts';

export type DriverFactory = (listener: DriverListener) => Driver;

/** A way for an engineer to look into a running device, through one of its protocol's routes. It never writes. */
export interface ConnectionTool<Query = unknown, Answer = object> {
  /** What a connection must be for this tool, for the message when it is not. */
  readonly connection: string;
  /** What is wrong with a query that fits its schema. */
  faultIn?(query: Query): string | undefined;
  /** Gives `undefined` for a driver that cannot do this. Rejects with `Refusal`. */
  run(driver: Driver, query: Query): Promise<Answer | undefined>;
}

/** What only the host needs of a protocol. It is always loaded, so it must reach its library through `import()`. */
export interface HostProtocol<Settings> {
  load(settings: Settings, folders: Folders): Promise<DriverFactory>;
  /** The settings for a test, if those of the connection would disturb a running one. */
  settingsForTest?(settings: Settings): Settings;
  /** Asks a driver that is online for proof that the device is there. Left out, being online is the proof. */
  test?(driver: Driver, device: BaseSettings): Promise<ConnectionTest | undefined>;
  /** By their routes. */ readonly tools?: Partial<Record<keyof typeof TOOL_ROUTES, ConnectionTool>>;
}
