import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  chownSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { networkInterfaces, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { onTestFinished, vi } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { freePort } from './network.ts';

const DEBIAN = '/usr/lib/postgresql';
const INITDB = [
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN) : []).map((version) => join(DEBIAN, version, 'bin', 'initdb')),
  findProgram('initdb'),
].find((path) => path && existsSync(path));
const PGBOUNCER = [findProgram('pgbouncer'), '/usr/sbin/pgbouncer'].find((path) => path && existsSync(path));
/** Both servers refuse to run as root. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

export const HAS_POSTGRES = INITDB !== undefined;
export const HAS_PGBOUNCER = HAS_POSTGRES && PGBOUNCER !== undefined;
export const HAS_IPV6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');

/** The path of a program that comes with the server, such as `psql`. */
export const postgresProgram = (name) => join(dirname(INITDB), name);

function serverFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mnemo-pg-'));
  if (USER.uid) chownSync(folder, USER.uid, USER.gid);
  return folder;
}

async function query(url, sql) {
  const client = new pg.Client(url);
  client.on('error', () => undefined);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

function untilUp(url) {
  return vi.waitUntil(() => query(url, 'SELECT 1').catch(() => false), { timeout: 30_000 });
}

/**
 * A cluster of its own on loopback. The caller ends it with `remove`.
 * `certificate` turns TLS on: it is the path of a `.pem` and a `.key` file, without the ending.
 * `access` has the lines of pg_hba.conf for roles other than `mnemo`, and `settings` those of postgresql.conf.
 */
export async function startPostgres({ certificate = '', access = [], settings = [] } = {}) {
  const folder = serverFolder();
  const port = await freePort();
  const options = { ...USER, cwd: folder, stdio: 'ignore' };
  execFileSync(
    INITDB,
    ['-D', folder, '-U', 'mnemo', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
    options,
  );
  for (const [from, to] of certificate ? Object.entries({ pem: 'server.crt', key: 'server.key' }) : []) {
    copyFileSync(`${certificate}.${from}`, join(folder, to));
    chmodSync(join(folder, to), 0o600);
    if (USER.uid) chownSync(join(folder, to), USER.uid, USER.gid);
  }
  const lines = [
    "listen_addresses = '127.0.0.1'",
    "unix_socket_directories = ''",
    `ssl = ${certificate ? 'on' : 'off'}`,
    ...settings,
  ];
  appendFileSync(join(folder, 'postgresql.conf'), lines.join('\n'));
  if (access.length > 0)
    writeFileSync(join(folder, 'pg_hba.conf'), ['host all mnemo samehost trust', ...access].join('\n'));

  const urlOf = (database) => `postgres://mnemo@127.0.0.1:${port}/${database}`;
  let [server, closed, count] = [undefined, undefined, 0];
  const start = async () => {
    server = spawn(postgresProgram('postgres'), ['-D', folder, '-p', String(port), '-F'], options);
    closed = once(server, 'close');
    await untilUp(urlOf('postgres'));
  };
  /** As in a crash: nothing is finished. */
  const stop = () => {
    server.kill('SIGQUIT');
    return closed;
  };
  await start();
  return {
    port,
    urlOf,
    start,
    stop,
    query,
    /** `clauses` follow the name in CREATE DATABASE. */
    async createDatabase(clauses = '') {
      const name = `plant${++count}`;
      await query(urlOf('postgres'), `CREATE DATABASE ${name} ${clauses}`);
      return urlOf(name);
    },
    async remove() {
      await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** PgBouncer with its default settings, in front of a database until the test ends. Resolves to the URL through it. */
export async function startPgBouncer(url, mode) {
  const folder = serverFolder();
  const through = new URL(url);
  const serverPort = through.port;
  through.port = String(await freePort());
  writeFileSync(join(folder, 'users.txt'), `"${through.username}" ""`);
  const lines = [
    '[databases]',
    `* = host=127.0.0.1 port=${serverPort}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${through.port}`,
    'unix_socket_dir =',
    'auth_type = trust',
    'auth_file = users.txt',
    `pool_mode = ${mode}`,
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'));
  const server = spawn(PGBOUNCER, ['pgbouncer.ini'], { ...USER, cwd: folder, stdio: 'ignore' });
  const closed = once(server, 'close');
  onTestFinished(async () => {
    server.kill('SIGKILL');
    await closed;
    rmSync(folder, { recursive: true, force: true });
  });
  await untilUp(through.href);
  return through.href;
}
