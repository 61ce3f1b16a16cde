import type { ConnectionSettings } from '../../shared/model/project-schema.ts';
import type { ConnectionTest } from '../../shared/protocol/connections.ts';
import { Refusal } from '../base/refusal.ts';
import { identityOf, type Connections } from './connections.ts';
import type { Driver } from './driver.ts';
import { within } from './lifeline.ts';

/** For a library to load, and a first key to be made. */
const START_TIME = 20_000;

/** Tries settings that need not be applied yet. It writes nothing. `unitId` is the Modbus unit to ask. */
export async function testConnection(
  connections: Connections,
  settings: ConnectionSettings,
  unitId: number,
): Promise<ConnectionTest> {
  // A serial port opens only once, and many a PLC takes one client.
  const running = [...connections.all.values()].find(
    (each) => identityOf(each.settings) === identityOf(settings),
  );
  if (running?.state === 'lost') return { ok: false, message: running.fault ?? '' };
  if (running?.driver && running.state === 'online') return ask(running.driver, unitId);

  // A broker drops whoever had the id before.
  const createDriver = await connections.source(
    '',
    settings.driver === 'mqtt' ? { ...settings, clientId: undefined } : settings,
  );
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
    return cause === undefined && driver ? await ask(driver, unitId) : { ok: false, message: cause ?? '' };
  } finally {
    driver?.stop();
  }
}

/** A Modbus line that opens proves nothing. Any answer does, even a refusal. */
async function ask(driver: Driver, unitId: number): Promise<ConnectionTest> {
  if (!driver.readRegisters) return { ok: true, message: 'it answers, and lets us in' };
  try {
    await driver.readRegisters({ unitId, area: 'holding', start: 0, count: 1 });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.kind !== 'device-refused')
      return { ok: false, message: `the line opens, but unit ${unitId} does not answer` };
  }
  return { ok: true, message: `unit ${unitId} answers` };
}
