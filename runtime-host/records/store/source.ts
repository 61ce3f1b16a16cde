export type SqlValue = string | number | null | Uint8Array;

/** A database to read from. SQLite and PostgreSQL have the same tables, so each query is written once. */
export interface SqlSource {
  /** Set where several hosts write to it, and this is the name of our own. */
  readonly host?: string;
  /** Values stand in the SQL as question marks. */
  all<Row>(sql: string, values?: readonly SqlValue[]): Promise<Row[]>;
}

/** A piece of SQL, and the values for its question marks. */
export type Clause = readonly [sql: string, ...values: (string | number)[]];

/** Neither database takes a NUL in a text. */
export const storable = (text: string): string => text.replaceAll('\0', '\uFFFD');

export function whereAll(clauses: readonly Clause[]): [sql: string, values: SqlValue[]] {
  return [
    clauses.map(([sql]) => `(${sql})`).join(' AND ') || 'true',
    clauses.flatMap(([, ...values]) =>
      values.map((value) => (typeof value === 'string' ? storable(value) : value)),
    ),
  ];
}

export function ofHost(source: SqlSource, host = source.host): Clause[] {
  return source.host === undefined || host === undefined ? [] : [['host = ?', host]];
}

/** Each word of a search must be in the column `words`, which is in lower case. */
export function havingWords({ host }: SqlSource, search: string): Clause[] {
  const position = host === undefined ? 'instr' : 'strpos';
  return (search.toLowerCase().match(/\S+/g) ?? []).map((word) => [`${position}(words, ?) > 0`, word]);
}
