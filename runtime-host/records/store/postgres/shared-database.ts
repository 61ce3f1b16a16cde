import pg from 'pg';
import { errorCode, plainCause } from '../../../base/files/system-errors.ts';
import type { SqlSource, SqlValue } from '../source.ts';
import { StoreFault, type SharedSettings } from '../store.ts';
import { ClientPool } from './connections.ts';
import { createPartition, partitionName, type Partitioned } from './partitions.ts';
import { LOCK, prepareSchema } from './schema.ts';
import { Texts } from './texts.ts';

/** A list is sent as an array, and `rows` as JSON for `json_populate_recordset`. */
type Parameter = SqlValue | readonly SqlValue[] | { readonly rows: readonly Record<string, SqlValue>[] };

/** PostgreSQL, in the schema `mnemo`. Each call may reject with `StoreFault`. */
export class SharedDatabase implements SqlSource {
  readonly host: string;
  readonly #connections: ClientPool;
  #preparing: Promise<Texts> | undefined;
  readonly #partitions = new Set<string>();

  constructor(settings: SharedSettings) {
    // Times, ids and counts all fit a number.
    pg.types.setTypeParser(pg.types.builtins.INT8, Number);
    this.host = settings.name;
    this.#connections = new ClientPool(settings);
  }

  /** A text must be among the values, and never in the SQL itself, so that it is stored in a form that fits. */
  async all<Row>(sql: string, values: readonly Parameter[] = []): Promise<Row[]> {
    let count = 0;
    try {
      const texts = await (this.#preparing ??= this.#prepare());
      await texts.learn(values.flatMap(textsIn), (probe) => this.#connections.query(probe));
      const rows = await this.#connections.query<Record<string, unknown>>(
        sql.replaceAll('?', () => `$${++count}`),
        values.map((value) => encode(value, texts)),
      );
      texts.decodeRows(rows);
      return rows as Row[];
    } catch (error) {
      // It may come back as another database, or without a partition.
      this.#preparing = undefined;
      this.#partitions.clear();
      throw error instanceof StoreFault
        ? error
        : new StoreFault(`PostgreSQL: ${plainCause(error) || (errorCode(error) ?? '')}`);
    }
  }

  /** Takes in the tables that a host of release 0.1 has made outside the schema since this host connected. */
  async gatherStrays(): Promise<void> {
    await this.#preparing?.catch(() => undefined);
    this.#preparing = undefined;
    // After a failure the next call prepares again, and reports the cause.
    await this.all('SELECT 1').catch(() => undefined);
  }

  /** Makes sure of a partition for the UTC month of each time. */
  async partition(table: Partitioned, times: readonly number[]): Promise<void> {
    for (const time of times) {
      const name = partitionName(table, time);
      if (this.#partitions.has(name)) continue;
      await this.all(`${LOCK}; ${createPartition(table, time)}`);
      this.#partitions.add(name);
    }
  }

  /** Drops the months before a time that no host has anything in. */
  async dropEmptyMonths(table: Partitioned, before: number): Promise<void> {
    const names = await this.all<{ name: string }>(
      `SELECT relname AS name FROM pg_inherits JOIN pg_class ON oid = inhrelid
       WHERE inhparent = '${table}'::regclass AND relnamespace = 'mnemo'::regnamespace AND relname < ?`,
      [partitionName(table, before)],
    );
    for (const { name } of names) {
      const partition = pg.escapeIdentifier(name);
      if ((await this.all(`SELECT FROM ${partition} LIMIT 1`)).length > 0) continue;
      await this.all(
        `${LOCK}; LOCK ${table}; DO $$ BEGIN IF NOT EXISTS (SELECT FROM ${partition}) THEN DROP TABLE ${partition}; END IF; END $$`,
      );
      this.#partitions.delete(name);
    }
  }

  #prepare(): Promise<Texts> {
    return this.#connections.transaction(async (transaction) => {
      await prepareSchema(transaction);
      return Texts.open(transaction.query);
    });
  }
}

function textsIn(value: Parameter): string[] {
  if (typeof value === 'string') return [value];
  if (value === null || typeof value === 'number' || value instanceof Uint8Array) return [];
  return ('rows' in value ? value.rows.flatMap((row) => Object.values(row)) : value).filter(
    (each) => typeof each === 'string',
  );
}

function encode(value: Parameter, texts: Texts): unknown {
  if (typeof value === 'string') return texts.encode(value);
  if (value === null || typeof value === 'number' || value instanceof Uint8Array) return value;
  if (!('rows' in value)) return value.map((each) => encode(each, texts));
  return JSON.stringify(value.rows, (column, each: unknown) => {
    if (typeof each !== 'string') return each;
    return column.endsWith('_json') ? texts.encodeJson(each) : texts.encode(each);
  });
}
