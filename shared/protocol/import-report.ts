/** Something in a drawing that will not be shown or run, and the lines that it is on. */
export interface Omission {
  readonly message: string;
  readonly lines: readonly number[];
}

export interface ImportReport {
  readonly screen: string;
  /** How the screen's file differs from the drawing. */
  readonly changes: readonly string[];
  readonly omissions: readonly Omission[];
  readonly notes: readonly string[];
  /** The bindings that went from the old artwork to the new, and those that found no place. */
  readonly restored: readonly string[];
  readonly unplaced: readonly string[];
}

const LINES_LISTED = 8;

export function describeOmission({ message, lines }: Omission): string {
  const distinct = [...new Set(lines)];
  const more = distinct.length > LINES_LISTED ? ` and ${distinct.length - LINES_LISTED} more` : '';
  return `${distinct.length === 1 ? 'line' : 'lines'} ${distinct.slice(0, LINES_LISTED).join(', ')}${more}: ${message}`;
}
