import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = 4096;
const SECTOR = 512;

/** Ways in which disks and people spoil a file. `share` says how far into it. */
export const SPOILS = {
  emptied: () => Buffer.alloc(0),
  cut: (bytes, share = 0.5) => bytes.subarray(0, Math.floor(bytes.length * share)),
  zeroed: (bytes) => Buffer.alloc(bytes.length),
  'with a sector overwritten': (bytes, share = 0.5) => {
    const start = Math.floor((bytes.length * share) / SECTOR) * SECTOR;
    const noise = createHash('shake128', { outputLength: SECTOR }).update(String(share)).digest();
    return Buffer.from(bytes).fill(noise, start, Math.min(bytes.length, start + SECTOR));
  },
  'with a page overwritten': (bytes, share = 0.5) => {
    const start = Math.floor((bytes.length * share) / PAGE) * PAGE;
    return Buffer.from(bytes).fill('not data ', start, Math.min(bytes.length, start + PAGE));
  },
};

/** Returns what the file now holds. */
export function spoil(file, how, share = undefined) {
  const bytes = SPOILS[how](readFileSync(file), share);
  writeFileSync(file, bytes);
  return bytes;
}
