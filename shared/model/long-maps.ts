/** The keys and the values of a map, in its order. */
export interface Columns<Value> {
  readonly names: readonly string[];
  readonly values: readonly Value[];
}

const known = new WeakMap<object, Columns<unknown>>();

/** For whoever has just made a long map that will never change. Listing 100,000 keys takes a tenth of a second. */
export function noteColumns(map: object, columns: Columns<unknown>): void {
  // An object lists the keys that are whole numbers first, whatever their order was.
  if (!columns.names.some(startsWithDigit)) known.set(map, columns);
}

export function columnsOf<Value>(map: Readonly<Record<string, Value>>): Columns<Value> {
  return (
    (known.get(map) as Columns<Value> | undefined) ?? { names: Object.keys(map), values: Object.values(map) }
  );
}

function startsWithDigit(name: string): boolean {
  const code = name.charCodeAt(0);
  return code >= 48 && code <= 57;
}
