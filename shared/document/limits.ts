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

/** Not through `Intl`, whose first use takes longer than reading a screen. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export const BYTES_LIMIT_TEXT = `${LIMITS.bytes / 1024 / 1024} MB`;
