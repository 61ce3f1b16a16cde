import { setTimeout as sleep } from 'node:timers/promises';
import type { ModbusArea, ModbusSettings } from '../../../shared/drivers/modbus/settings.ts';
import { systemClock } from '../../base/clock.ts';
import { refuseIfOverdue } from '../../base/command-age.ts';
import { plainCause } from '../../base/files/system-errors.ts';
import type { DriverListener } from '../driver.ts';
import { counted, NoAnswer, within } from '../lifeline.ts';
import type { AddressRange } from './blocks.ts';
import { type Framing, RtuFraming, TcpFraming } from './framing.ts';
import { Lane, type ModbusClient } from './lane.ts';
import type { Transport } from './transport.ts';
import type { Unanswered } from './unanswered.ts';

/** The names are from the Modbus Application Protocol 1.1b3, section 7. */
const EXCEPTIONS: Readonly<Record<number, string>> = {
  1: 'illegal function',
  2: 'illegal data address',
  3: 'illegal data value',
  4: 'device failure',
  6: 'device busy',
  10: 'gateway path unavailable',
  11: 'no answer behind the gateway',
};

/** The device answered, and said no. */
export class DeviceException extends Error {
  readonly code: number;

  constructor(code: number) {
    super(`Modbus exception ${code}, ${EXCEPTIONS[code] ?? 'unknown'}`);
    this.code = code;
  }
}

/** Whether an error says that a unit is not there, though the line to it may be. */
export function isSilence(error: unknown): error is Error {
  return (
    error instanceof NoAnswer ||
    (error instanceof DeviceException && (error.code === 10 || error.code === 11))
  );
}

const READS = {
  coil: [1, 'readCoils'],
  discrete: [2, 'readDiscreteInputs'],
  holding: [3, 'readHoldingRegisters'],
  input: [4, 'readInputRegisters'],
} as const satisfies Record<ModbusArea, unknown>;

/** The end of a write that is ready to go. Unless it fails with `Refusal`, the device may have acted. */
export type Sending = (deadline: number) => Promise<unknown>;

interface Request {
  readonly unitId: number;
  readonly code: number;
  /** The bytes of data in it or in its answer. */
  readonly size: number;
  readonly deadline?: number;
}

/** One open line. Only TCP can carry several requests at a time. Once it has closed it is of no more use. */
export class ModbusLink {
  /** Why it closed. */
  fault: Error | undefined;
  onClose: (() => void) | undefined;
  readonly #line: Transport;
  readonly #settings: ModbusSettings;
  readonly #listener: DriverListener;
  readonly #unanswered: Unanswered | undefined;
  readonly #framing: Framing;
  readonly #freeLanes: Lane[] = [];
  /**
   * Each ends a wait for the device. It is no `Set`, because one that is added to and deleted from all the time keeps
   * what it once held alive until the next full garbage collection, and with that every answer.
   */
  readonly #waits: ((fault: Error) => void)[] = [];

  /** `unanswered` is for RTU, and outlives the link: a gateway passes a late answer on to the next socket. */
  constructor(
    line: Transport,
    settings: ModbusSettings,
    listener: DriverListener,
    unanswered: Unanswered | undefined,
  ) {
    [this.#line, this.#settings, this.#listener, this.#unanswered] = [line, settings, listener, unanswered];
    this.#framing = unanswered ? new RtuFraming() : new TcpFraming();
    line.stream.on('data', (bytes: Buffer) => {
      try {
        this.#framing.take(bytes);
      } catch (error) {
        this.close(error as Error);
      }
    });
    line.stream.on('error', (error) => this.close(new Error(plainCause(error))));
    line.stream.on('close', () =>
      this.close(new Error('path' in settings ? 'the port has gone' : 'the device closed the connection')),
    );
  }

  async connect(): Promise<void> {
    await this.#await(this.#line.open(), 0);
  }

  close(fault = new Error('the connection was closed')): void {
    if (this.fault) return;
    this.fault = fault;
    this.#line.close();
    for (const abandon of this.#waits) abandon(fault);
    this.onClose?.();
  }

  /** Registers come as big-endian bytes, and bits packed eight to a byte with the first lowest. */
  async read(span: AddressRange): Promise<Buffer> {
    await this.#catchUp(span.unitId, READS[span.area][0]);
    return this.#read(span);
  }

  async prepareCoil(unitId: number, address: number, value: boolean): Promise<Sending> {
    const code = this.#settings.writeMultiple ? 15 : 5;
    await this.#catchUp(unitId, code);
    return (deadline) =>
      this.#request<unknown>({ unitId, code, size: 10, deadline }, (client) =>
        code === 5 ? client.writeCoil(address, value) : client.writeCoils(address, [value]),
      );
  }

  async prepareRegisters(unitId: number, address: number, bytes: Buffer): Promise<Sending> {
    const code = this.#settings.writeMultiple || bytes.length > 2 ? 16 : 6;
    await this.#catchUp(unitId, code);
    return (deadline) =>
      this.#request<unknown>({ unitId, code, size: bytes.length, deadline }, (client) =>
        code === 6
          ? client.writeRegister(address, bytes.readUInt16BE())
          : client.writeRegisters(address, bytes),
      );
  }

  async #read({ unitId, area, start, count }: AddressRange): Promise<Buffer> {
    const [code, method] = READS[area];
    const size = code <= 2 ? count / 8 : count * 2;
    return (
      await this.#request<{ buffer: Buffer }>({ unitId, code, size }, (client) =>
        client[method](start, count),
      )
    ).buffer;
  }

  /** Asks for something else until no late answer could be taken for one of this function. A refusal is an answer too. */
  async #catchUp(unitId: number, code: number): Promise<void> {
    while (this.#unanswered?.has(unitId, code)) {
      await this.#read({ unitId, area: code === 3 ? 'input' : 'holding', start: 0, count: 1 }).catch(
        (error: unknown) => {
          if (!(error instanceof DeviceException) || isSilence(error)) throw error;
        },
      );
    }
  }

  async #request<Answer>(
    { unitId, code, size, deadline = Infinity }: Request,
    send: (client: ModbusClient) => Promise<Answer>,
  ): Promise<Answer> {
    const { byteTime } = this.#line;
    // Frames are apart by the time of 3.5 bytes, and by 1.75 ms at least.
    const pause = Math.max(this.#settings.delay ?? 0, byteTime && Math.max(1.75, 3.5 * byteTime));
    if (pause > 0) await sleep(Math.ceil(pause));
    // The pauses that a device needs, before a write and before the read that prepares it, do not make it late.
    refuseIfOverdue(systemClock, deadline + 2 * pause);
    if (this.fault) throw this.fault;
    const lane = this.#freeLanes.pop() ?? new Lane(this.#line.stream, this.#framing);
    lane.client.setID(unitId);
    this.#unanswered?.sent(unitId, code);
    const answered = (): void => this.#unanswered?.answered(unitId, code);
    const answer = send(lane.client).then(
      (result) => {
        answered();
        return result;
      },
      (error: unknown) => {
        const exception: unknown = Reflect.get(Object(error) as object, 'modbusCode');
        answered();
        throw typeof exception === 'number' ? new DeviceException(exception) : error;
      },
    );
    try {
      return await counted(this.#listener, this.#await(answer, (size + 17) * byteTime));
    } finally {
      this.#freeLanes.push(lane);
    }
  }

  async #await<Result>(work: Promise<Result>, allowance: number): Promise<Result> {
    let abandon!: (fault: Error) => void;
    const ended = new Promise<Result>((resolve, reject) => {
      abandon = reject;
      work.then(resolve, reject);
    });
    this.#waits.push(abandon);
    try {
      return await within(this.#settings.timeout, ended, allowance);
    } finally {
      this.#waits.splice(this.#waits.indexOf(abandon), 1);
    }
  }
}
