import { holdsBits } from '../../../shared/drivers/modbus/registers.ts';
import type { ReadBlock } from './blocks.ts';

/**
 * What a new block's last answer would have been, put together from the blocks that it replaces. With it, an edit
 * of one address does not have a whole device reported anew. It is `undefined` unless those blocks tell for certain.
 * Where none of them reached, it has zeros.
 */
export function earlierAnswerOf(block: ReadBlock, earlier: readonly ReadBlock[]): Buffer | undefined {
  const end = block.start + block.count;
  const sources = earlier.filter(({ start, count }) => start < end && start + count > block.start);
  if (sources.length === 0) return undefined;
  const isBits = holdsBits(block.area);
  const answer = Buffer.alloc(isBits ? Math.ceil(block.count / 8) : 2 * block.count);
  let reached = block.start;
  for (const { start, count, last } of sources) {
    const from = Math.max(start, block.start);
    // Two blocks that overlap were read at different times, and may disagree.
    if (typeof last !== 'object' || from < reached) return undefined;
    reached = Math.min(start + count, end);
    if (isBits) for (let at = from; at < reached; at++) copyBit(last, at - start, answer, at - block.start);
    else last.copy(answer, 2 * (from - block.start), 2 * (from - start), 2 * (reached - start));
  }
  return answer;
}

function copyBit(source: Buffer, from: number, target: Buffer, to: number): void {
  const bit = (source.readUInt8(from >> 3) >> (from & 7)) & 1;
  target.writeUInt8(target.readUInt8(to >> 3) | (bit << (to & 7)), to >> 3);
}
