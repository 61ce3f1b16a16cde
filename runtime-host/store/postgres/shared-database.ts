import pg from 'pg';
import { errorCode, plainCause } from '../../files/system-errors.ts';
import type { Source, SqlValue } from '../source.ts';
import { StoreFault, type SharedSettings } from '../store.ts';
import { MIGRATIONS } from './migrations.ts';

const CONNECT_PATIENCE = 3000;
const QUERY_PATIENCE = 20_000;
/** Hosts take turns at changing the schema. */
const LOCK = "SELECT pg_advisory_xact_lock(hashtext('mnemo'))";

export type Partitioned = 'blocks' | 'journal';

/** PostgreSQL, in the schema `mnemo`. Each call may reject with `StoreFault`. */
export class SharedDatabase implements Source {
  readonly host: string;
  readonly #pool: pg.Pool;
  #migrating: Promise<void> | undefined;
  readonly #partitions = new Set<string>();

  constructor({ url, name }: SharedSettings) {
    // Times, ids and counts all fit a number.
    pg.types.setTypeParser(pg.types.builtins.INT8, Number);
    this.host = name;
    this.#pool = new pg.Pool({
      connectionString: url,
      options: '-c search_path=mnemo',
      application_name: `mnemo ${name}`,
      max: 2,
      keepAlive: true,
      connectionTimeoutMillis: CONNECT_PATIENCE,
      query_timeout: QUERY_PATIENCE,
      statement_timeout: QUERY_PATIENCE,
    });
    // An idle connection that is lost is dropped, and the next query says why.
    this.#pool.on('error', () => undefined);
  }

  async all<Row>(sql: string, values: readonly (SqlValue | readonly SqlValue[])[] = []): Promise<Row[]> {
    let count = 0;
    try {
      await (this.#migrating ??= this.#migrate());
      return (
        await this.#pool.query(
          sql.replaceAll('?', () => `$${++count}`),
          [...values],
        )
      ).rows as Row[];
    } catch (error) {
      // It may come back as another database, or without a partition.
      this.#migrating = undefined;
      this.#partitions.clear();
      throw error instanceof StoreFault
        ? error
        : new StoreFault(`PostgreSQL: ${plainCause(error) || (errorCode(error) ?? '')}`);
    }
  }

  /** Makes sure of a partition for the UTC month of each time. */
  async partition(table: Partitioned, times: readonly number[]): Promise<void> {
    for (const month of new Set(times.map((time) => new Date(time).toISOString().slice(0, 7)))) {
      const name = `${table}_${month.replace('-', '_')}`;
      if (this.#partitions.has(name)) continue;
      const start = new Date(month);
      const end = Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + 1);
      await this.all(
        `${LOCK}; CREATE TABLE IF NOT EXISTS "${name}" PARTITION OF ${table} FOR VALUES FROM (${start.getTime()}) TO (${end})`,
      );
      this.#partitions.add(name);
    }
  }

  /** Drops the months before a time that no host has anything in. */
  async dropEmptyMonths(table: Partitioned, before: number): Promise<void> {
    const month = `${table}_${new Date(before).toISOString().slice(0, 7).replace('-', '_')}`;
    const names = await this.all<{ name: string }>(
      `SELECT relname AS name FROM pg_inherits JOIN pg_class ON oid = inhrelid WHERE inhparent = '${table}'::regclass AND relname < ?`,
      [month],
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

  async #migrate(): Promise<void> {
    const client = await this.#pool.connect();
    client.on('error', () => undefined);
    try {
      await client.query(`BEGIN; ${LOCK}`);
      // A role that may not create schemas can be given this one.
      const { rowCount } = await client.query("SELECT FROM pg_namespace WHERE nspname = 'mnemo'");
      if (rowCount === 0) await client.query('CREATE SCHEMA mnemo');
      await client.query('CREATE TABLE IF NOT EXISTS version (number integer NOT NULL)');
      const version =
        (await client.query<{ number: number }>('SELECT number FROM version')).rows[0]?.number ?? 0;
      if (version > MIGRATIONS.length)
        throw new StoreFault('PostgreSQL: a newer Mnemo wrote this database; upgrade this host');
      for (const migration of MIGRATIONS.slice(version)) await client.query(migration);
      if (version < MIGRATIONS.length)
        await client.query(`DELETE FROM version; INSERT INTO version VALUES (${MIGRATIONS.length})`);
      await client.query('COMMIT');
    } finally {
      // Ending the connection takes back what has not been committed.
      client.release(true);
    }
  }
}
