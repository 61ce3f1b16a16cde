import pg from 'pg';
import type { Transaction } from './connections.ts';
import { createPartition, PARTITIONED, type Partitioned } from './partitions.ts';

// Release 0.1 made its tables in the first schema of the search path. That was not `mnemo` behind PgBouncer, or
// where the URL had `options`. Such tables are called strays here.

/** The columns of each table as release 0.1 made it. Later migrations do not change these. */
const SHAPES = {
  hosts: 'name text, until bigint',
  tags: 'id bigint, host text, path text, settings_json text, description_json text, words text',
  blocks: 'tag bigint, series text, first bigint, serial bigint, last bigint, count integer, data bytea',
  journal:
    'host text, time bigint, id bigint, kind text, severity integer, event text, path text, caption text, user text, ' +
    'comment text, alarm text, condition text, episode text, before_json text, value_json text, result text, ' +
    'acknowledged_by text, acknowledged_at bigint, words text',
};
const TABLES = Object.keys(SHAPES);

export interface Strays {
  /** The schema's name, quoted for SQL. */
  readonly schema: string;
  /** False where the table `version` is missing, or is another program's. */
  readonly hasVersion: boolean;
}

/**
 * The schemas that have all four tables, column for column. A copy that was set aside outside the search path is not
 * looked at. Tables of another role are left to the host that has that role.
 */
export async function findStrays({ query, searchPath }: Transaction): Promise<Strays[]> {
  const tables = await query<{ schema: string; name: string; kind: string; shape: string }>(
    `SELECT nspname AS schema, relname AS name, relkind AS kind,
       (SELECT string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum)
        FROM pg_attribute WHERE attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped) AS shape
     FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
     WHERE nspname = ANY ($1) AND nspname != 'mnemo' AND relname = ANY ($2)
       AND pg_has_role(relowner, 'USAGE') AND has_schema_privilege(relnamespace, 'USAGE')`,
    [
      [...searchPath, 'public'],
      [...TABLES, 'version'],
    ],
  );
  const has = (schema: string, name: string, shape: string): boolean =>
    tables.some(
      (table) =>
        table.schema === schema &&
        table.name === name &&
        table.shape === shape &&
        table.kind === (name in PARTITIONED ? 'p' : 'r'),
    );
  return [...new Set(tables.map(({ schema }) => schema))]
    .filter((schema) => Object.entries(SHAPES).every(([name, shape]) => has(schema, name, shape)))
    .map((schema) => ({
      schema: pg.escapeIdentifier(schema),
      hasVersion: has(schema, 'version', 'number integer'),
    }));
}

/** The partitions stay behind, for `movePartitions`. */
export async function moveStrays({ query }: Transaction, strays: Strays): Promise<void> {
  for (const table of namesOf(strays)) await query(`ALTER TABLE ${table} SET SCHEMA mnemo`);
}

/** Moves in each partition of Mnemo's tables that lies in another schema, where `pg_dump --schema` would miss it. */
export async function movePartitions({ query }: Transaction): Promise<void> {
  const partitions = await query<{ name: string }>(
    `SELECT oid::regclass::text AS name FROM pg_inherits JOIN pg_class ON oid = inhrelid
     WHERE inhparent IN ('mnemo.blocks'::regclass, 'mnemo.journal'::regclass)
       AND relnamespace != 'mnemo'::regnamespace AND pg_has_role(relowner, 'USAGE')`,
  );
  for (const { name } of partitions) await query(`ALTER TABLE ${name} SET SCHEMA mnemo`);
}

/** Copies the rows into the schema `mnemo`, and removes the strays. A row that is in both places is kept once. */
export async function mergeStrays(transaction: Transaction, strays: Strays): Promise<void> {
  const { query } = transaction;
  const { schema } = strays;
  // A host of release 0.1 may still write here. Its statement waits for this lock, fails, and is sent again.
  await query(`LOCK ${namesOf(strays).join()}`);
  await transaction.liftTimeLimit();
  for (const table of Object.keys(PARTITIONED) as Partitioned[]) {
    const months = await query<{ time: number }>(
      `SELECT min(${PARTITIONED[table]}) AS time FROM ${schema}.${table} GROUP BY tableoid`,
    );
    for (const { time } of months) await query(createPartition(table, time));
  }
  const copy = (table: keyof typeof SHAPES, onConflict: string): Promise<unknown> => {
    const columns = SHAPES[table].replace(/(\w+) \w+/g, '"$1"');
    return query(
      `INSERT INTO mnemo.${table} AS kept (${columns}) SELECT * FROM ${schema}.${table} ON CONFLICT ${onConflict}`,
    );
  };
  // A tag may have been renamed. The place to which its host wrote last has its present path.
  await copy(
    'tags',
    `(id) DO UPDATE SET host = excluded.host, path = excluded.path, settings_json = excluded.settings_json,
       description_json = excluded.description_json, words = excluded.words
     WHERE NOT EXISTS (SELECT FROM mnemo.hosts AS here, ${schema}.hosts AS there
       WHERE here.name = kept.host AND there.name = excluded.host AND here.until > there.until)`,
  );
  await copy('hosts', '(name) DO UPDATE SET until = greatest(kept.until, excluded.until)');
  await copy(
    'blocks',
    `(tag, series, first, serial) DO UPDATE SET last = excluded.last, count = excluded.count, data = excluded.data
     WHERE excluded.count > kept.count`,
  );
  await copy(
    'journal',
    `(host, time, id) DO UPDATE SET acknowledged_by = excluded.acknowledged_by, acknowledged_at = excluded.acknowledged_at
     WHERE kept.acknowledged_at IS NULL AND excluded.acknowledged_at IS NOT NULL`,
  );
  // An alarm may have gone to one place, and its acknowledgement to the other.
  await query(
    `UPDATE mnemo.journal AS raised SET acknowledged_by = seen."user", acknowledged_at = seen.time
     FROM mnemo.journal AS seen
     WHERE seen.kind = 'acknowledged' AND raised.kind = 'alarm' AND raised.episode = seen.episode
       AND raised.acknowledged_at IS NULL AND raised.host = seen.host`,
  );
  await removeStrays(transaction, strays);
}

/** Tables on which another program has built a view are only emptied. Those to which its keys refer are left whole. */
async function removeStrays({ query }: Transaction, strays: Strays): Promise<void> {
  const drop = `DROP TABLE ${namesOf(strays).join()}`;
  const empty = `TRUNCATE ${namesOf({ ...strays, hasVersion: false }).join()}`;
  const block = `BEGIN ${drop}; EXCEPTION WHEN dependent_objects_still_exist THEN
    BEGIN ${empty}; EXCEPTION WHEN feature_not_supported THEN NULL; END; END`;
  await query(`DO ${pg.escapeLiteral(block)}`);
}

function namesOf({ schema, hasVersion }: Strays): string[] {
  return [...TABLES, ...(hasVersion ? ['version'] : [])].map((table) => `${schema}.${table}`);
}
