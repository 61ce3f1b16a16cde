import type { BaseSettings } from '../../shared/drivers/schemas.ts';
import type { ConnectionSettings } from '../../shared/model/project-schema.ts';
import type { ConnectionTest } from '../../shared/protocol/connections.ts';
import { type Connections, identityOf } from './connections.ts';
import type { Driver } from './driver.ts';
import { within } from './lifeline.ts';
import { hostProtocolOf } from './registry.ts';

/** The time that a library may take to load, and to make its first key. */
const START_TIME = 20_000;

/** Tries settings that need not be applied yet. It writes nothing. */
export async function testConnection(
  connections: Connections,
  settings: ConnectionSettings,
  device: BaseSettings,
): Promise<ConnectionTest> {
  const protocol = hostProtocolOf(settings);
  const ask = async (driver: Driver): Promise<ConnectionTest> =>
    (await protocol.test?.(driver, device)) ?? { ok: true, message: 'it answers, and lets us in' };

  // A serial port opens only once, and many a PLC takes one client.
  const running = [...connections.all.values()].find(
    (each) => identityOf(each.settings) === identityOf(settings),
  );
  if (running?.state === 'lost') return { ok: false, message: running.fault ?? '' };
  if (running?.driver && running.state === 'online') return ask(running.driver);

  const createDriver = await connections.source('', protocol.settingsForTest?.(settings) ?? settings);
  let driver: Driver | undefined;
  const fault = new Promise<string | undefined>((settle) => {
    const ignore = (): void => undefined;
    driver = createDriver({
      sample: ignore,
      request: ignore,
      notice: ignore,
      state: (state, cause) => state === 'connecting' || settle(cause),
    });
  });
  try {
    const cause = await within(settings.timeout, fault, START_TIME).catch(
      (error: unknown) => (error as Error).message,
    );
    return cause === undefined && driver ? await ask(driver) : { ok: false, message: cause ?? '' };
  } finally {
    driver?.stop();
  }
}
