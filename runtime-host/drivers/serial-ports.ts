import { readdir } from 'node:fs/promises';
import type { SerialPortSummary } from '../../shared/protocol/connections.ts';
import { unlessMissing } from '../base/files/system-errors.ts';

const STABLE_NAMES = '/dev/serial/by-id';

/** Names that stay when an adapter is plugged in again come first. */
export async function listSerialPorts(): Promise<SerialPortSummary[]> {
  const { SerialPort } = await import('serialport');
  const namesIn = async (folder: string): Promise<string[]> => (await unlessMissing(readdir(folder))) ?? [];
  const stable = (await namesIn(STABLE_NAMES)).map((name) => ({
    path: `${STABLE_NAMES}/${name}`,
    description: 'Keeps its name',
  }));
  // The library asks udevadm, which small systems lack.
  const known = await SerialPort.list().then(
    (ports) => ports.map(({ path, manufacturer = '' }) => ({ path, description: manufacturer })),
    async () =>
      (await namesIn('/dev'))
        .filter((name) => /^tty(USB|ACM|AMA|S|mxc)\d+$/.test(name))
        .map((name) => ({ path: `/dev/${name}`, description: '' })),
  );
  return [...stable, ...known];
}
