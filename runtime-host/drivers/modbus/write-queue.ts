import type { Scalar } from '../../../shared/model/sample.ts';
import { plainCause } from '../../files/system-errors.ts';
import { Refusal } from '../../model/refusal.ts';
import { LONGEST_WAIT, UnconfirmedWrite } from '../driver.ts';
import type { ModbusAddress } from './address.ts';
import { encodeRegisters, withBit } from './codec.ts';
import { DeviceException, type ModbusLink } from './link.ts';

interface Write {
  readonly send: (link: ModbusLink) => Promise<void>;
  readonly resolve: () => void;
  readonly reject: (refusal: Refusal) => void;
  readonly expiry: NodeJS.Timeout;
}

/** Writes that wait only for the request under way. None outlives its connection. */
export class WriteQueue {
  readonly #waiting = new Set<Write>();

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  add(address: ModbusAddress, value: Scalar): Promise<void> {
    const send = senderFor(address, value);
    return new Promise((resolve, reject) => {
      const expiry = setTimeout(() => {
        this.#waiting.delete(write);
        reject(new Refusal('device-lost', 'the device is not answering, so the command was not sent'));
      }, LONGEST_WAIT);
      const write = { send, resolve, reject, expiry };
      this.#waiting.add(write);
    });
  }

  async sendAll(link: ModbusLink): Promise<void> {
    for (const write of this.#waiting) {
      if (link.fault) return;
      this.#take(write);
      try {
        await write.send(link);
        write.resolve();
      } catch (error) {
        const isRefused = error instanceof DeviceException;
        write.reject(
          isRefused
            ? new Refusal('device-refused', `the device refused the command: ${error.message}`)
            : new UnconfirmedWrite(plainCause(error)),
        );
        // Closing keeps the system from delivering the command late, and the rest from following it.
        if (!isRefused) link.close(new Error(plainCause(error)));
      }
    }
  }

  refuseAll(cause: string): void {
    for (const write of this.#waiting) {
      this.#take(write);
      write.reject(new Refusal('device-lost', `the device is not connected: ${cause}`));
    }
  }

  #take(write: Write): void {
    clearTimeout(write.expiry);
    this.#waiting.delete(write);
  }
}

function senderFor(address: ModbusAddress, value: Scalar): Write['send'] {
  const { unitId, area, start, bit } = address;
  if (area === 'coil') return (link) => link.writeCoil(unitId, start, Boolean(value));
  if (bit !== undefined) {
    return async (link) =>
      link.writeRegisters(unitId, start, withBit(address, await link.read(address), Boolean(value)));
  }
  const bytes = encodeRegisters(address, value);
  return (link) => link.writeRegisters(unitId, start, bytes);
}
