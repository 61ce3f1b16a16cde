/** Far above real screens, and low enough that a hostile file is refused at once. */
export const LIMITS = {
  /** Of a file, and of what a compressed file unpacks to. */
  bytes: 64 * 1024 * 1024,
  elements: 500_000,
  nesting: 256,
  entityCharacters: 32_000_000,
  entityNesting: 16,
  elementsWithClones: 500_000,
  nestingWithClones: 1000,
} as const;

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export const BYTES_LIMIT_TEXT = `${LIMITS.bytes / 1024 / 1024} MB`;
