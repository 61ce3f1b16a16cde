import type { Scalar } from '../../../shared/model/sample.ts';

/** Takes points one at a time, so that a million of them need no objects. */
export type Visitor = (time: number, value: Scalar | null, quality: number) => void;

/** A point's first byte: the kind of its value, and what follows it. docs/archive.md gives the format. */
const Kind = { none: 0, false: 1, true: 2, decimal: 3, double: 4, text: 5, same: 6 } as const;
const KIND_BITS = 7;
const NEW_QUALITY = 8;
const NEW_DECIMALS = 16;
const NEW_STEP = 32;
const RESTART = 128;

const POWERS = Array.from({ length: 13 }, (_, decimals) => 10 ** decimals);
/** Beyond this, the digits would take as much room as a double. */
const MOST_DIGITS = 2 ** 45;

function fits(value: number, decimals: number): boolean {
  const power = POWERS[decimals] ?? NaN;
  const digits = Math.round(value * power);
  return digits / power === value && Math.abs(digits) < MOST_DIGITS;
}

/** Encodes points. Its bytes can be appended to those of another run. */
export class PointEncoder {
  count = 0;
  first = 0;
  last = 0;
  #buffer = Buffer.allocUnsafeSlow(48);
  #length = 0;
  #step = 0;
  #quality = 0;
  #value: Scalar | null = null;
  #decimals = 0;
  #digits = 0;

  get bytes(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }

  /** `time` is a whole number. */
  add(time: number, value: Scalar | null, quality: number): void {
    this.#reserve(32 + (typeof value === 'string' ? 3 * value.length : 0));
    const start = this.#length++;
    let head = this.count === 0 ? RESTART : 0;
    const step = time - this.last;
    if (step !== this.#step) {
      head |= NEW_STEP;
      this.#writeSigned(step - this.#step);
    }
    if (quality !== this.#quality) {
      head |= NEW_QUALITY;
      this.#write(quality);
    }
    this.#buffer[start] = head | this.#writeValue(value);
    // The first step is the whole time since 1970, which says nothing of the second.
    this.#step = this.count === 0 ? 0 : step;
    if (this.count++ === 0) this.first = time;
    this.last = time;
    this.#quality = quality;
    this.#value = value;
  }

  #writeValue(value: Scalar | null): number {
    if (value === null) return Kind.none;
    if (typeof value === 'boolean') return value ? Kind.true : Kind.false;
    if (value === this.#value) return Kind.same;
    if (typeof value === 'string') {
      this.#write(Buffer.byteLength(value));
      this.#length += this.#buffer.write(value, this.#length);
      return Kind.text;
    }
    const keepsDecimals = fits(value, this.#decimals);
    if (!keepsDecimals) {
      const decimals = POWERS.findIndex((_, each) => fits(value, each));
      if (decimals === -1) {
        this.#length = this.#buffer.writeDoubleLE(value, this.#length);
        return Kind.double;
      }
      this.#write((this.#decimals = decimals));
      this.#digits = 0;
    }
    const digits = Math.round(value * (POWERS[this.#decimals] ?? NaN));
    this.#writeSigned(digits - this.#digits);
    this.#digits = digits;
    return Kind.decimal | (keepsDecimals ? 0 : NEW_DECIMALS);
  }

  #writeSigned(number: number): void {
    this.#write(number < 0 ? -2 * number - 1 : 2 * number);
  }

  #write(number: number): void {
    let rest = number;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.#buffer[this.#length++] = (rest % 128) + 128;
    this.#buffer[this.#length++] = rest;
  }

  #reserve(room: number): void {
    if (this.#length + room <= this.#buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * this.#buffer.length + room);
    this.#buffer.copy(larger);
    this.#buffer = larger;
  }
}

class Cursor {
  at = 0;
  readonly buffer: Buffer;

  constructor(bytes: Uint8Array) {
    this.buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(): number {
    let byte = this.buffer[this.at++] ?? 0;
    let number = byte & 127;
    for (let weight = 128; byte >= 128; weight *= 128) {
      byte = this.buffer[this.at++] ?? 0;
      number += (byte & 127) * weight;
    }
    return number;
  }

  readSigned(): number {
    const isNegative = (this.buffer[this.at] ?? 0) & 1;
    const number = this.read();
    return isNegative ? -(number + 1) / 2 : number / 2;
  }
}

/** It runs millions of times for one chart, so its state is in plain variables. */
export function decode(bytes: Uint8Array, visit: Visitor): void {
  const cursor = new Cursor(bytes);
  const { buffer } = cursor;
  let time = 0;
  let step = 0;
  let quality = 0;
  let power = 1;
  let digits = 0;
  let value: Scalar | null = null;
  while (cursor.at < buffer.length) {
    const head = buffer[cursor.at++] ?? 0;
    if (head & RESTART) {
      time = step = quality = digits = 0;
      power = 1;
    }
    if (head & NEW_STEP) step += cursor.readSigned();
    time += step;
    if (head & RESTART) step = 0;
    if (head & NEW_QUALITY) quality = cursor.read();
    if (head & NEW_DECIMALS) {
      power = POWERS[cursor.read()] ?? NaN;
      digits = 0;
    }
    const kind = head & KIND_BITS;
    if (kind === Kind.decimal) value = (digits += cursor.readSigned()) / power;
    else if (kind === Kind.double) value = buffer.readDoubleLE((cursor.at += 8) - 8);
    else if (kind === Kind.text) {
      const length = cursor.read();
      value = buffer.toString('utf8', cursor.at, (cursor.at += length));
    } else if (kind !== Kind.same) value = kind === Kind.none ? null : kind === Kind.true;
    visit(time, value, quality);
  }
}
