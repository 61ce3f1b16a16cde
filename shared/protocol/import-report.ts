/** Something in a drawing that will not be shown or run, and the lines that it is on. */
export interface Omission {
  readonly message: string;
  readonly lines: readonly number[];
  /** Of those of its shapes that have a label or an id. */
  readonly names: readonly string[];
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

const MOST_LISTED = 8;

function listOf(items: readonly (number | string)[]): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '';
  return items.slice(0, MOST_LISTED).join(', ') + more;
}

export function describeOmission({ message, lines, names }: Omission): string {
  const distinct = [...new Set(lines)];
  const shapes = names.length > 0 ? ` (${listOf([...new Set(names)])})` : '';
  return `${distinct.length === 1 ? 'line' : 'lines'} ${listOf(distinct)}: ${message}${shapes}`;
}
