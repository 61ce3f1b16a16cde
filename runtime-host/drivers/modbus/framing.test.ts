import crc16 from 'modbus-serial/utils/crc16.js';
import { expect, test } from 'vitest';
import { RtuFraming } from './framing.ts';

function frameOf(...bytes) {
  const frame = Buffer.from([...bytes, 0, 0]);
  frame.writeUInt16LE(crc16(frame.subarray(0, -2)), bytes.length);
  return frame;
}

const [READ, WRITE] = [frameOf(1, 3, 0, 0, 0, 1), frameOf(1, 6, 0, 0, 0, 7)];
const [VALUE, REFUSAL] = [frameOf(1, 3, 2, 0, 5), frameOf(1, 0x86, 2)];

test.each([
  ['echoes', (request) => [request]],
  ['does not echo', () => []],
])("on a line that %s, a write's answer is the device's own", (_, echoOf) => {
  const [framing, heard] = [new RtuFraming(), []];
  for (const [request, answer] of [
    [READ, VALUE],
    [WRITE, REFUSAL],
    [WRITE, WRITE],
  ]) {
    framing.wrap(request, { hear: (frame) => heard.push(frame) });
    for (const bytes of [...echoOf(request), answer]) framing.take(bytes);
  }
  expect(heard).toEqual([VALUE, REFUSAL, WRITE]);
});
