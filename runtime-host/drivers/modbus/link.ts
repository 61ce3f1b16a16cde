import { once } from 'node:events';
import { Socket } from 'node:net';
import modbusSerial from 'modbus-serial';
import { plainCause } from '../../files/system-errors.ts';
import type { Block } from './blocks.ts';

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

export class NoAnswer extends Error {}

/** One TCP connection, with one request at a time. Once it has closed it is of no more use. */
export class ModbusLink {
  /** Why it closed. */
  fault: Error | undefined;
  onClose: (() => void) | undefined;
  // The socket is ours because the library hides a reset, and leaves the request under way unanswered.
  readonly #socket = new Socket();
  readonly #client = new modbusSerial.default();
  readonly #timeout: number;
  #abandon: ((fault: Error) => void) | undefined;

  constructor(timeout: number) {
    this.#timeout = timeout;
    this.#socket.on('error', (error) => {
      this.close(new Error(plainCause(error)));
    });
    this.#socket.on('close', () => {
      this.close(new Error('the device closed the connection'));
    });
  }

  async connect(host: string, port: number): Promise<void> {
    await this.#request(() => once(this.#socket.connect({ host, port, noDelay: true }), 'connect'));
    await this.#client.linkTCP(this.#socket, { port });
  }

  close(fault = new Error('the connection was closed')): void {
    if (this.fault) return;
    this.fault = fault;
    this.#socket.destroy();
    this.#abandon?.(fault);
    this.onClose?.();
  }

  /** Registers come as big-endian bytes, and bits packed eight to a byte with the first lowest. */
  async read({ unitId, area, start, count }: Omit<Block, 'points' | 'period'>): Promise<Buffer> {
    const method = (
      {
        coil: 'readCoils',
        discrete: 'readDiscreteInputs',
        holding: 'readHoldingRegisters',
        input: 'readInputRegisters',
      } as const
    )[area];
    this.#client.setID(unitId);
    return (await this.#request<{ buffer: Buffer }>(() => this.#client[method](start, count))).buffer;
  }

  async writeCoil(unitId: number, address: number, value: boolean): Promise<void> {
    this.#client.setID(unitId);
    await this.#request(() => this.#client.writeCoil(address, value));
  }

  async writeRegisters(unitId: number, address: number, bytes: Buffer): Promise<void> {
    this.#client.setID(unitId);
    await this.#request<unknown>(() =>
      bytes.length === 2
        ? this.#client.writeRegister(address, bytes.readUInt16BE())
        : this.#client.writeRegisters(address, bytes),
    );
  }

  async #request<Answer>(send: () => Promise<Answer>): Promise<Answer> {
    if (this.fault) throw this.fault;
    let timer: NodeJS.Timeout | undefined;
    const abandoned = new Promise<never>((_resolve, reject) => {
      this.#abandon = reject;
      // After a stall of our own, an answer that is already waiting must be read before it is called late.
      timer = setTimeout(
        () => setImmediate(reject, new NoAnswer(`no answer within ${this.#timeout} ms`)),
        this.#timeout,
      );
    });
    try {
      return await Promise.race([abandoned, send()]);
    } catch (error) {
      const code: unknown = Reflect.get(Object(error) as object, 'modbusCode');
      throw typeof code === 'number' ? new DeviceException(code) : error;
    } finally {
      clearTimeout(timer);
    }
  }
}
