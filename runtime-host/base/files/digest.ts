import { createHash } from 'node:crypto';

export function digestOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

export function etagOf(bytes: Uint8Array): string {
  return `"${digestOf(bytes)}"`;
}
