import type pg from 'pg';
import type { SharedSettings } from '../store.ts';
import { openPool } from './connecting.ts';
import { parametersOf, wholeNumberOf, type UrlParameters } from './url.ts';

const PATIENCE = 20_000;
/** The server's limits, in milliseconds. A parameter of the same name in the URL replaces one. */
const LIMITS = {
  statement_timeout: PATIENCE,
  idle_in_transaction_session_timeout: PATIENCE,
  lock_timeout: undefined,
};

export type Query = <Row>(sql: string, values?: readonly unknown[]) => Promise<Row[]>;

/** The steps of a transaction that has several. */
export interface Transaction {
  /** The search path as the connection has it, before the transaction narrows it to `mnemo`. */
  readonly searchPath: readonly string[];
  readonly query: Query;
  /** Lets the statements that follow take as long as they need. */
  readonly liftTimeLimit: () => Promise<void>;
}

interface Opened {
  readonly pool: pg.Pool;
  readonly settings: string;
  /** How long an answer is waited for, since a server that has gone cannot enforce its own limit. */
  readonly patience: number;
}

/**
 * Runs SQL in transactions in which a bare name means a table of the schema `mnemo`. No setting outlasts its
 * transaction, because PgBouncer may give each transaction another connection, and other programs share those.
 */
export class ClientPool {
  readonly #settings: SharedSettings;
  #opening: Promise<Opened> | undefined;

  constructor(settings: SharedSettings) {
    this.#settings = settings;
  }

  /** Resolves to the rows of the last statement in `sql`. */
  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]> {
    return this.#withClient(async (client, { settings, patience }) => {
      // All three are sent at once, so the transaction costs one round trip. After an error, COMMIT rolls back.
      const begun = send(client, patience, `BEGIN; ${settings}`);
      const rows = send<Row>(client, patience, sql, values);
      await Promise.all([begun, rows, send(client, patience, 'COMMIT')]);
      return rows;
    });
  }

  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.#withClient(async (client, opened) => {
      let { patience } = opened;
      const query: Query = (sql, values) => send(client, patience, sql, values);
      // At a stricter level, what another host committed while this one waited for a lock would not be seen.
      const path = await query<{ name: string }>(
        'BEGIN ISOLATION LEVEL READ COMMITTED; SELECT unnest(current_schemas(false)) AS name',
      );
      await query(opened.settings);
      const result = await work({
        searchPath: path.map(({ name }) => name),
        query,
        async liftTimeLimit() {
          await query('SET LOCAL statement_timeout = 0');
          patience = 0;
        },
      });
      await query('COMMIT');
      return result;
    });
  }

  async #withClient<Result>(
    work: (client: pg.PoolClient, opened: Opened) => Promise<Result>,
  ): Promise<Result> {
    const opening = (this.#opening ??= this.#open());
    let opened: Opened | undefined;
    let client: pg.PoolClient;
    try {
      opened = await opening;
      client = await opened.pool.connect();
    } catch (error) {
      // The next call looks afresh for a server and for its certificates, unless the pool was only busy.
      if (this.#opening === opening && !opened?.pool.totalCount) this.#opening = undefined;
      throw error;
    }
    try {
      const result = await work(client, opened);
      client.release();
      return result;
    } catch (error) {
      // Ending the connection takes back what has not been committed.
      client.release(true);
      throw error;
    }
  }

  async #open(): Promise<Opened> {
    const parameters = parametersOf(this.#settings.url);
    return {
      settings: settingsOf(parameters),
      patience: Math.max(0, wholeNumberOf(parameters, 'query_timeout') ?? PATIENCE),
      pool: await openPool(parameters, this.#settings.name),
    };
  }
}

function settingsOf(parameters: UrlParameters): string {
  const limits = Object.entries(LIMITS).flatMap(([name, usual]) => {
    const limit = wholeNumberOf(parameters, name) ?? usual;
    return limit === undefined ? [] : [`SET LOCAL ${name} = ${limit}`];
  });
  // Temporary tables would come first if they were not named last.
  return ['SET LOCAL search_path = mnemo, pg_temp', ...limits].join('; ');
}

async function send<Row>(
  client: pg.PoolClient,
  patience: number,
  text: string,
  values: readonly unknown[] = [],
): Promise<Row[]> {
  const query = { text, values: [...values], query_timeout: patience };
  // `pg` gives a list of results where the text has several statements.
  const results = [await client.query(query)].flat();
  return (results.at(-1)?.rows ?? []) as Row[];
}
