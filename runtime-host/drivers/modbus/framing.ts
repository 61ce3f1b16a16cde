import { createRequire } from 'node:module';

const crc16 = createRequire(import.meta.url)('modbus-serial/utils/crc16') as (bytes: Buffer) => number;

const LONGEST_FRAME = 256;
const EXCEPTION_BIT = 0x80;
const MBAP_LENGTH = 6;

/**
 * Carries the library's RTU frames over a stream. Its own ports are not used: they count transactions only to 256,
 * and on a serial line they take for the answer whatever was left in their buffer.
 */
export interface Framing {
  /** The bytes to send. From now on only the answer to this request is taken. */
  wrap(request: Buffer): Buffer;
  /** Gives the answer once these bytes have completed it. Throws if the stream makes no sense. */
  take(bytes: Buffer): Buffer | undefined;
}

/** Modbus Messaging on TCP/IP 1.0b, section 3.1.3. */
export class TcpFraming implements Framing {
  #transaction = 0;
  #unitId = 0;
  #received: Buffer = Buffer.alloc(0);

  wrap(request: Buffer): Buffer {
    const header = Buffer.alloc(MBAP_LENGTH);
    this.#transaction = (this.#transaction + 1) & 0xffff;
    this.#unitId = request.readUInt8(0);
    header.writeUInt16BE(this.#transaction, 0);
    header.writeUInt16BE(request.length - 2, 4);
    return Buffer.concat([header, request.subarray(0, -2)]);
  }

  take(bytes: Buffer): Buffer | undefined {
    let answer: Buffer | undefined;
    this.#received = Buffer.concat([this.#received, bytes]);
    while (this.#received.length >= MBAP_LENGTH) {
      const length = this.#received.readUInt16BE(4);
      if (this.#received.readUInt16BE(2) !== 0 || length < 3 || length > LONGEST_FRAME)
        throw new Error(
          'the answer is not Modbus TCP; if this is a serial gateway, try the driver modbus-rtu-tcp',
        );
      if (this.#received.length < MBAP_LENGTH + length) break;
      // The transaction alone says whose answer it is. Some devices give 0 or 255 as their unit.
      if (this.#received.readUInt16BE(0) === this.#transaction)
        answer = withCrc(
          Buffer.concat([
            Buffer.of(this.#unitId),
            this.#received.subarray(MBAP_LENGTH + 1, MBAP_LENGTH + length),
          ]),
        );
      this.#received = this.#received.subarray(MBAP_LENGTH + length);
    }
    return answer;
  }
}

/** Modbus over Serial Line 1.02, section 2.5.1. A stream keeps no pauses, so a frame is known by its start, length and CRC. */
export class RtuFraming implements Framing {
  #request: Buffer | undefined;
  #received: Buffer = Buffer.alloc(0);

  wrap(request: Buffer): Buffer {
    [this.#request, this.#received] = [request, Buffer.alloc(0)];
    return request;
  }

  take(bytes: Buffer): Buffer | undefined {
    const request = this.#request;
    if (!request) return undefined;
    const received = (this.#received = Buffer.concat([this.#received.subarray(-LONGEST_FRAME), bytes]));
    const [unitId, code = 0] = request;
    for (let start = 0; start < received.length; start++) {
      const isException = received[start + 1] === (code | EXCEPTION_BIT);
      if (received[start] !== unitId || (received[start + 1] !== code && !isException)) continue;
      const length = isException ? 5 : answerLengthOf(request);
      const frame = received.subarray(start, start + length);
      // An adapter may echo the request, which can be as long as its answer.
      const isEcho = code <= 4 && frame.equals(request);
      if (frame.length < length || isEcho || frame.readUInt16LE(length - 2) !== crc16(frame.subarray(0, -2)))
        continue;
      this.#request = undefined;
      return frame;
    }
    return undefined;
  }
}

function answerLengthOf(request: Buffer): number {
  const [code, count] = [request.readUInt8(1), request.readUInt16BE(4)];
  return code <= 2 ? 5 + Math.ceil(count / 8) : code <= 4 ? 5 + count * 2 : 8;
}

function withCrc(frame: Buffer): Buffer {
  const crc = Buffer.alloc(2);
  crc.writeUInt16LE(crc16(frame));
  return Buffer.concat([frame, crc]);
}
