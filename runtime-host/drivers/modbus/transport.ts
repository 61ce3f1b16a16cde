import { once } from 'node:events';
import { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { ModbusSettings } from '../../../shared/drivers/modbus/settings.ts';
import { cutOff } from '../cut-off.ts';

/** A socket or a serial port. */
export interface Transport {
  readonly stream: Duplex;
  open(): Promise<unknown>;
  close(): void;
  /** Milliseconds on the wire for one byte. */
  readonly byteTime: number;
}

const SERIAL_FAULTS: readonly (readonly [RegExp, string])[] = [
  [/no such file|file not found/i, 'there is no such port; is its adapter plugged in?'],
  [/lock|busy|access denied/i, 'another program, or another connection, is using the port'],
  [/permission denied/i, "permission is denied; on Linux, add the host's user to the group dialout"],
];

export function placeOf(settings: ModbusSettings): string {
  return 'path' in settings ? settings.path : `${settings.host}:${settings.port}`;
}

export function concurrentReadsOf(settings: ModbusSettings): number {
  return settings.driver === 'modbus-tcp' && !settings.delay ? (settings.concurrentReads ?? 1) : 1;
}

export async function createTransport(settings: ModbusSettings): Promise<Transport> {
  if (!('path' in settings)) {
    const stream = new Socket();
    const { host, port } = settings;
    return {
      stream,
      byteTime: 0,
      open: () => once(stream.connect({ host, port, noDelay: true }), 'connect'),
      close: () => cutOff(stream),
    };
  }
  const { SerialPort } = await import('serialport');
  const { path, baud, parity, stopBits } = settings;
  const stream = new SerialPort({
    path,
    baudRate: baud,
    parity,
    stopBits: stopBits === 2 ? 2 : 1,
    autoOpen: false,
  });
  const close = (): void => stream.close(() => undefined);
  return {
    stream,
    byteTime: 11_000 / baud,
    // One that is still opening would stay open, and locked.
    close: () => (stream.opening ? void stream.once('open', close) : close()),
    open: () =>
      new Promise((resolve, reject) =>
        stream.open((error) =>
          error
            ? reject(
                new Error(SERIAL_FAULTS.find(([words]) => words.test(error.message))?.[1] ?? error.message),
              )
            : resolve(undefined),
        ),
      ),
  };
}
