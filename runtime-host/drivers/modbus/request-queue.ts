import type { Scalar } from '../../../shared/model/sample.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import { LONGEST_WAIT } from '../../base/command-age.ts';
import { Refusal } from '../../base/refusal.ts';
import { notConnected, UnconfirmedWrite } from '../driver.ts';
import type { ModbusAddress } from '../../../shared/drivers/modbus/address.ts';
import { encodeRegisters, withBit } from './codec.ts';
import { DeviceException, isSilence, type ModbusLink, type Sending } from './link.ts';

interface QueuedRequest {
  readonly run: (link: ModbusLink) => Promise<void>;
  readonly reject: (refusal: Refusal) => void;
  readonly expiry: NodeJS.Timeout;
}

/** Writes, and reads that a person waits for. They wait only for the request under way, and none outlives its connection. */
export class RequestQueue {
  readonly #waiting = new Set<QueuedRequest>();

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  /** Rejects with `Refusal`. */
  add<Result>(work: (link: ModbusLink) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const expiry = setTimeout(() => {
        this.#waiting.delete(request);
        reject(new Refusal('device-lost', 'the line is busy or not answering, so the command was not sent'));
      }, LONGEST_WAIT);
      const run = (link: ModbusLink): Promise<void> =>
        work(link).then(resolve, (error: unknown) => reject(refusalFor(error)));
      const request = { run, reject, expiry };
      this.#waiting.add(request);
    });
  }

  /** Those that come meanwhile wait for the next turn, so that a stream of writes cannot stop the polls. */
  async runAll(link: ModbusLink): Promise<void> {
    for (const request of [...this.#waiting]) if (!link.fault && this.#take(request)) await request.run(link);
  }

  refuseAll(cause: string): void {
    for (const request of this.#waiting) if (this.#take(request)) request.reject(notConnected(cause));
  }

  #take(request: QueuedRequest): boolean {
    clearTimeout(request.expiry);
    return this.#waiting.delete(request);
  }
}

function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return error instanceof DeviceException && !isSilence(error)
    ? new Refusal('device-refused', `the device refused it: ${plainCause(error)}`)
    : notConnected(plainCause(error));
}

/** Throws `Refusal` for a value that does not fit. */
export function writing(
  address: ModbusAddress,
  value: Scalar,
  deadline: number,
): (link: ModbusLink) => Promise<void> {
  const { unitId, area, start, bit } = address;
  const bytes = area === 'coil' || bit !== undefined ? undefined : encodeRegisters(address, value);
  const prepare = async (link: ModbusLink): Promise<Sending> =>
    area === 'coil'
      ? link.prepareCoil(unitId, start, Boolean(value))
      : link.prepareRegisters(
          unitId,
          start,
          bytes ?? withBit(address, await link.read(address), Boolean(value)),
        );
  return async (link) => {
    const send = await prepare(link);
    await send(deadline).catch((error: unknown) => {
      if (error instanceof Refusal) throw error;
      if (error instanceof DeviceException && error.code !== 11) throw error;
      // Closing keeps the system from delivering the command late, and the rest from following it.
      if (!(error instanceof DeviceException)) link.close(new Error(plainCause(error)));
      throw new UnconfirmedWrite(plainCause(error));
    });
  };
}
