/** A text with what the bases around it have in front. */
export function joined(outer: string | undefined, inner: string | undefined): string | undefined {
  return outer === undefined ? inner : outer + (inner ?? '');
}
