import { EventEmitter } from 'node:events';
import type { Writable } from 'node:stream';
import modbusSerial from 'modbus-serial';
import type { Asker, Framing } from './framing.ts';

export type ModbusClient = modbusSerial.default;

/** Carries one request at a time over a stream that it may share. To the library's client, it is the port. */
export class Lane extends EventEmitter implements Asker {
  readonly isOpen = true;
  readonly client: ModbusClient;
  readonly #stream: Writable;
  readonly #framing: Framing;

  constructor(stream: Writable, framing: Framing) {
    super();
    this.#stream = stream;
    this.#framing = framing;
    this.client = new modbusSerial.default(this);
    this.client.open(() => undefined);
  }

  open(done: () => void): void {
    done();
  }

  write(request: Buffer): void {
    this.#stream.write(this.#framing.wrap(request, this));
  }

  hear(answer: Buffer): void {
    this.emit('data', answer);
  }
}
