import { StoreFault } from '../store.ts';
import type { Transaction } from './connections.ts';
import { MIGRATIONS } from './migrations.ts';
import { findStrays, mergeStrays, movePartitions, moveStrays } from './stray-tables.ts';

/** Hosts take turns at changing the schema. */
export const LOCK = "SELECT pg_advisory_xact_lock(hashtext('mnemo'))";

/** Brings the schema `mnemo` up to date, and gathers in it what release 0.1 has stored elsewhere. */
export async function prepareSchema(transaction: Transaction): Promise<void> {
  const { query } = transaction;
  await query(LOCK);
  // A role that may not create schemas can be given this one.
  if ((await query("SELECT FROM pg_namespace WHERE nspname = 'mnemo'")).length === 0)
    await query('CREATE SCHEMA mnemo');
  const strays = await findStrays(transaction);
  // Moving takes no time however large the tables are, but it needs their names to be free.
  const isNew = (await query("SELECT WHERE to_regclass('mnemo.version') IS NULL")).length > 0;
  const moved = isNew ? strays.find(({ hasVersion }) => hasVersion) : undefined;
  if (moved) await moveStrays(transaction, moved);
  await migrate(transaction);
  await movePartitions(transaction);
  for (const each of strays) if (each !== moved) await mergeStrays(transaction, each);
}

async function migrate({ query }: Transaction): Promise<void> {
  await query('CREATE TABLE IF NOT EXISTS mnemo.version (number integer NOT NULL)');
  const version = (await query<{ number: number }>('SELECT number FROM version'))[0]?.number ?? 0;
  if (version > MIGRATIONS.length)
    throw new StoreFault('PostgreSQL: a newer Mnemo wrote this database; upgrade this host');
  for (const migration of MIGRATIONS.slice(version)) await query(migration);
  if (version < MIGRATIONS.length)
    await query(`DELETE FROM version; INSERT INTO version VALUES (${MIGRATIONS.length})`);
}
