import { crc16 } from './crc.ts';

const LONGEST_FRAME = 256;
const EXCEPTION_BIT = 0x80;
const MBAP_LENGTH = 6;
const CRC_LENGTH = 2;

/**
 * Carries the library's RTU frames over a stream. Its own ports are not used: they count transactions only to 256,
 * and on a serial line they take for the answer whatever was left in their buffer.
 */
export interface Framing {
  /** The bytes to send. From now on `asker` is given only the answer to this request. */
  wrap(request: Buffer, asker: Asker): Buffer;
  /** Hands over the answers that these bytes complete. Throws if the stream makes no sense. */
  take(bytes: Buffer): void;
}

export interface Asker {
  hear(answer: Buffer): void;
}

/** Modbus Messaging on TCP/IP 1.0b, section 3.1.3. */
export class TcpFraming implements Framing {
  /** What each asker waits for, if anything. */
  readonly #asked = new Map<Asker, { readonly transaction: number; readonly unitId: number } | undefined>();
  #transaction = 0;
  #received: Buffer = Buffer.alloc(0);

  wrap(request: Buffer, asker: Asker): Buffer {
    const frame = Buffer.allocUnsafe(MBAP_LENGTH + request.length - CRC_LENGTH);
    this.#transaction = (this.#transaction + 1) & 0xffff;
    this.#asked.set(asker, { transaction: this.#transaction, unitId: request.readUInt8(0) });
    frame.writeUInt16BE(this.#transaction, 0);
    frame.writeUInt16BE(0, 2);
    frame.writeUInt16BE(request.length - CRC_LENGTH, 4);
    request.copy(frame, MBAP_LENGTH);
    return frame;
  }

  take(bytes: Buffer): void {
    this.#received = this.#received.length > 0 ? Buffer.concat([this.#received, bytes]) : bytes;
    while (this.#received.length >= MBAP_LENGTH) {
      const length = this.#received.readUInt16BE(4);
      if (this.#received.readUInt16BE(2) !== 0 || length < 3 || length > LONGEST_FRAME)
        throw new Error(
          'the answer is not Modbus TCP; if this is a serial gateway, try the driver modbus-rtu-tcp',
        );
      if (this.#received.length < MBAP_LENGTH + length) break;
      this.#handOver(this.#received.subarray(0, MBAP_LENGTH + length));
      this.#received = this.#received.subarray(MBAP_LENGTH + length);
    }
  }

  /** The transaction alone says whose answer it is. Some devices give 0 or 255 as their unit. */
  #handOver(frame: Buffer): void {
    const answered = frame.readUInt16BE(0);
    for (const [asker, asked] of this.#asked) {
      if (asked?.transaction !== answered) continue;
      const answer = Buffer.allocUnsafe(frame.length - MBAP_LENGTH + CRC_LENGTH);
      const end = frame.copy(answer, 0, MBAP_LENGTH);
      answer.writeUInt8(asked.unitId, 0);
      answer.writeUInt16LE(crc16(answer, end), end);
      this.#asked.set(asker, undefined);
      asker.hear(answer);
      return;
    }
  }
}

/** Modbus over Serial Line 1.02, section 2.5.1. A stream keeps no pauses, so a frame is known by its start, length and CRC. */
export class RtuFraming implements Framing {
  #asked: { readonly request: Buffer; readonly asker: Asker } | undefined;
  #received: Buffer = Buffer.alloc(0);
  /** Whether the adapter repeats each request. Only a read tells, because a write's answer can be just like it. */
  #echoes = false;

  wrap(request: Buffer, asker: Asker): Buffer {
    [this.#asked, this.#received] = [{ request, asker }, Buffer.alloc(0)];
    return request;
  }

  take(bytes: Buffer): void {
    if (!this.#asked) return;
    const { request, asker } = this.#asked;
    const received = (this.#received = Buffer.concat([this.#received.subarray(-LONGEST_FRAME), bytes]));
    const [unitId, code = 0] = request;
    for (let start = 0; start < received.length; start++) {
      const isException = received[start + 1] === (code | EXCEPTION_BIT);
      if (received[start] !== unitId || (received[start + 1] !== code && !isException)) continue;
      const length = isException ? 5 : answerLengthOf(request);
      const frame = received.subarray(start, start + length);
      // An adapter may echo the request, which can be as long as its answer.
      const isFirstCopy = start === received.indexOf(request);
      const isEcho = frame.equals(request) && (code <= 4 || (this.#echoes && isFirstCopy));
      if (frame.length < length || isEcho || frame.readUInt16LE(length - 2) !== crc16(frame, length - 2))
        continue;
      if (code <= 4) this.#echoes = received.subarray(0, start).includes(request);
      this.#asked = undefined;
      asker.hear(frame);
      return;
    }
  }
}

function answerLengthOf(request: Buffer): number {
  const code = request.readUInt8(1);
  const count = request.readUInt16BE(4);
  return code <= 2 ? 5 + Math.ceil(count / 8) : code <= 4 ? 5 + count * 2 : 8;
}
