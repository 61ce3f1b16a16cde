import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { vi } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { freePort } from './network.ts';

const DEBIAN = '/usr/lib/postgresql';
const INITDB = [
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN) : []).map((version) => join(DEBIAN, version, 'bin', 'initdb')),
  findProgram('initdb'),
].find((path) => path && existsSync(path));

export const HAS_POSTGRES = INITDB !== undefined;

/** A cluster of its own on loopback. The caller ends it with `remove`. */
export async function startPostgres() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'mnemo-pg-')), await freePort()];
  // It refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, stdio: 'ignore' };
  execFileSync(
    INITDB,
    ['-D', folder, '-U', 'mnemo', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
    options,
  );

  const urlOf = (database) => `postgres://mnemo@127.0.0.1:${port}/${database}`;
  const query = async (url, sql) => {
    const client = new pg.Client(url);
    client.on('error', () => undefined);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  };
  let [server, closed, count] = [undefined, undefined, 0];
  const start = async () => {
    server = spawn(
      join(dirname(INITDB), 'postgres'),
      ['-D', folder, '-p', String(port), '-h', '127.0.0.1', '-k', '', '-F'],
      options,
    );
    closed = once(server, 'close');
    const isUp = () => query(urlOf('postgres'), 'SELECT 1').catch(() => false);
    await vi.waitUntil(isUp, { timeout: 30_000 });
  };
  /** As in a crash: nothing is finished. */
  const stop = () => {
    server.kill('SIGQUIT');
    return closed;
  };
  await start();
  return {
    start,
    stop,
    query,
    async createDatabase() {
      const name = `plant${++count}`;
      await query(urlOf('postgres'), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    async remove() {
      await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
