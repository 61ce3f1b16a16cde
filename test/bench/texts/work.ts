/** The work that all three do: 5,000 texts on one page, each changing once a second. */
export const COUNT = 5000;
export const PAGE = { width: 1900, height: 1000 };
export const FONT = 'font-family="sans-serif" font-size="9"';

export function eachText(write) {
  return Array.from({ length: COUNT }, (_, index) =>
    write(index, `x="${4 + (index % 80) * 23}" y="${14 + Math.floor(index / 80) * 15}"`),
  );
}
