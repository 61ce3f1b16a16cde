/** Enough digits for a thousandth of a pixel, and few enough to keep diffs readable. */
export function printNumber(value: number, decimals = 4): string {
  return String(Number(value.toFixed(decimals)));
}
