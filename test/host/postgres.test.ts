import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  describe,
  expect,
  onTestFinished,
  test,
  vi,
} from 'vitest';
import { openJournal } from '../../runtime-host/records/journal/open-journal.ts';
import { MIGRATIONS } from '../../runtime-host/records/store/postgres/migrations.ts';
import { SharedDatabase } from '../../runtime-host/records/store/postgres/shared-database.ts';
import { StoreCalls } from '../../runtime-host/records/store/store-calls.ts';
import { RECORD_KINDS } from '../../shared/protocol/journal.ts';
import { freePort, startRelay } from '../support/network.ts';
import { makeCertificate } from '../support/peers.ts';
import {
  HAS_IPV6,
  HAS_PGBOUNCER,
  HAS_POSTGRES,
  postgresProgram,
  startPgBouncer,
  startPostgres,
} from '../support/postgres.ts';
import { temporaryFolder } from '../support/projects.ts';

const T0 = Date.parse('2030-01-15T00:00Z');
const MONTH = 31 * 86_400_000;
const SHARED = { isShared: true };
const ALL = { kinds: RECORD_KINDS, severities: [], limit: 100 };
const PASSWORD = 'p@ss/w:rd?#%ü +';
/** The migration of release 0.1, as it shipped. */
const RELEASED = `CREATE TABLE hosts (name text PRIMARY KEY, until bigint NOT NULL);
   CREATE TABLE tags (
     id bigint PRIMARY KEY,
     host text NOT NULL,
     path text COLLATE "C" NOT NULL,
     settings_json text NOT NULL,
     description_json text,
     words text NOT NULL
   );
   CREATE INDEX ON tags (host, path);
   CREATE TABLE blocks (
     tag bigint NOT NULL,
     series text NOT NULL,
     first bigint NOT NULL,
     serial bigint NOT NULL,
     last bigint NOT NULL,
     count integer NOT NULL,
     data bytea NOT NULL,
     PRIMARY KEY (tag, series, first, serial)
   ) PARTITION BY RANGE (first);
   CREATE TABLE journal (
     host text NOT NULL,
     time bigint NOT NULL,
     id bigint NOT NULL,
     kind text NOT NULL,
     severity integer NOT NULL,
     event text NOT NULL,
     path text COLLATE "C",
     caption text,
     "user" text,
     comment text,
     alarm text,
     condition text,
     episode text,
     before_json text,
     value_json text,
     result text,
     acknowledged_by text,
     acknowledged_at bigint,
     words text NOT NULL,
     PRIMARY KEY (host, time, id)
   ) PARTITION BY RANGE (time);
   CREATE INDEX ON journal (episode) WHERE kind = 'alarm' AND episode IS NOT NULL AND acknowledged_at IS NULL;`;

let folder, plain, secure;
beforeAll(async () => {
  if (!HAS_POSTGRES) return;
  folder = mkdtempSync(join(tmpdir(), 'mnemo-tls-'));
  for (const name of ['server', 'other']) makeCertificate(folder, name);
  plain = await startPostgres({
    access: ['host all guarded samehost scram-sha-256', 'host all all samehost trust', 'local all all trust'],
    settings: [`listen_addresses = '127.0.0.1${HAS_IPV6 ? ',::1' : ''}'`, "unix_socket_directories = '/tmp'"],
  });
  secure = await startPostgres({
    certificate: join(folder, 'server'),
    access: [
      'host all plant samehost trust',
      'host all guarded samehost scram-sha-256',
      'hostssl all tls_only samehost trust',
      'hostnossl all no_tls samehost trust',
      'hostssl all certified samehost trust clientcert=verify-ca',
    ],
    settings: ["ssl_ca_file = 'server.crt'", 'max_connections = 300'],
  });
  // The default search path leads a role that is named `mnemo` to the right schema by chance, so these have other names.
  const roles = ['plant', 'guarded', 'tls_only', 'no_tls', 'certified'];
  for (const { query, urlOf } of [plain, secure])
    await query(
      urlOf('postgres'),
      `${roles.map((role) => `CREATE ROLE ${role} LOGIN SUPERUSER PASSWORD '${PASSWORD}';`).join('')}
       CREATE ROLE modest LOGIN`,
    );
});
afterAll(async () => {
  await Promise.all([plain?.remove(), secure?.remove()]);
  if (folder) rmSync(folder, { recursive: true });
});
beforeEach(() => void vi.stubEnv('HOME', temporaryFolder()));
afterEach(() => void vi.unstubAllEnvs());

const createDatabase = async (encoding = 'UTF8') =>
  (await plain.createDatabase(`ENCODING '${encoding}' TEMPLATE template0`)).replace('mnemo@', 'plant@');
const rowsOf = async (url, sql) => (await plain.query(url, sql)).map((row) => Object.values(row).join(' '));
const tablesIn = (url, schema) =>
  rowsOf(url, `SELECT tablename FROM pg_tables WHERE schemaname = '${schema}' ORDER BY 1`);
const connect = (url) => new SharedDatabase({ url, name: 'north' }).all('SELECT 1');

/** What a host's threads run. Called directly, it starts sooner and does not fall back on the data folder. */
function openStore(url, name = 'north') {
  const store = new StoreCalls({ dataFolder: temporaryFolder(), shared: { url, name } });
  onTestFinished(() => store.close());
  return store;
}

/** Runs a host that records notes and one sample of each tag, and sends them on. */
async function record(url, name, notes, tags) {
  const store = openStore(url, name);
  const entries = notes.map((note, index) => ({ time: T0 + index, kind: 'note', severity: 30, ...note }));
  store.write({ entries, alarms: new Map() });
  const settings = { deadband: 0, periods: [], keep: [] };
  store.writeSamples({
    plan: {
      tags: tags.map((tag) => ({ path: tag.path, settings, description: tag })),
      moves: new Map(),
      isFirst: true,
    },
    time: T0 + 1,
    tags: tags.map((_, index) => index),
    times: tags.map(() => T0),
    values: tags.map(() => 7),
    qualities: tags.map(() => 192),
  });
  store.seal();
  await store.forward('journal');
  await store.forward('archive');
}

async function valuesOf(store, path, host) {
  const [line] = await store.lines(SHARED, [{ path, host, from: T0, to: T0, most: 10 }]);
  return line?.points.map(({ value }) => value);
}

/** Makes the tables as release 0.1 did where `schema` led the search path, and then runs `sql` on them. */
function writeAsRelease(url, schema, sql = '', months = [1]) {
  const partitions = months.flatMap((month) =>
    ['blocks', 'journal'].map(
      (table) => `CREATE TABLE "${table}_2030_0${month}" PARTITION OF ${table}
        FOR VALUES FROM (${Date.UTC(2030, month - 1)}) TO (${Date.UTC(2030, month)});`,
    ),
  );
  return plain.query(
    url,
    `CREATE SCHEMA IF NOT EXISTS mnemo; CREATE SCHEMA IF NOT EXISTS ${schema}; SET search_path = ${schema};
     CREATE TABLE IF NOT EXISTS version (number integer NOT NULL); ${RELEASED}
     INSERT INTO version VALUES (1); ${partitions.join('')} ${sql}`,
  );
}

const journalRow = (id, event, { time = T0, kind = 'note', episode = '', user = 'anna' } = {}) =>
  `INSERT INTO journal (host, time, id, kind, severity, event, path, "user", episode, words)
   VALUES ('north', ${time}, ${id}, '${kind}', 30, '${event}', 'Café', '${user}', nullif('${episode}', ''), '${event}');`;
const blockRow = (serial, count, first = T0) =>
  `INSERT INTO blocks VALUES (1, '', ${first}, ${serial}, ${first + count}, ${count}, '${'x'.repeat(count)}');`;
const tagRow = (id, host, path) => `INSERT INTO tags VALUES (${id}, '${host}', '${path}', '{}', '{}', '');`;

describe.skipIf(!HAS_POSTGRES)('the schema', () => {
  const TABLES = ['blocks', 'blocks_2030_01', 'hosts', 'journal', 'journal_2030_01', 'tags', 'version'];

  test('the released migration is unchanged', () => expect(MIGRATIONS[0]).toBe(RELEASED));

  test.for(['options', 'session', 'transaction'])('holds all tables, with %s', async (way, { skip }) => {
    skip(way !== 'options' && !HAS_PGBOUNCER, 'PgBouncer is not installed');
    const direct = await createDatabase();
    const url =
      way === 'options' ? `${direct}?options=-c%20work_mem%3D8MB` : await startPgBouncer(direct, way);
    await record(url, 'north', [{ event: 'Hello' }], [{ path: 'A' }]);
    expect(await tablesIn(direct, 'mnemo')).toEqual(TABLES);
    expect(await tablesIn(direct, 'public')).toEqual([]);
    // A host of the release refuses any higher number.
    expect(await rowsOf(direct, 'SELECT * FROM mnemo.version')).toEqual(['1']);
    const store = openStore(url);
    expect(await store.records(SHARED, ALL)).toMatchObject({ records: [{ event: 'Hello' }] });
    expect(await valuesOf(store, 'A')).toEqual([7]);
    for (const part of ['journal', 'archive'] as const)
      await store.tidy(part, { journal: 1, changes: 1 }, T0 + 2 * MONTH);
    expect(await tablesIn(direct, 'mnemo')).toEqual(TABLES.filter((name) => !name.includes('2030')));

    const shared = new SharedDatabase({ url, name: 'north' });
    await expect(shared.all('SELECT 1 / ?', [0])).rejects.toThrow('division by zero');
    expect(await shared.all('SHOW statement_timeout')).toEqual([{ statement_timeout: '20s' }]);
    // The next client of a pooled connection inherits nothing.
    expect(await rowsOf(url, 'SHOW search_path')).toEqual(['"$user", public']);
  });

  test.for([
    ['public', ''],
    ['plant', ''],
    ['"Odd? one"', `?options=${encodeURIComponent('-c search_path="Odd?\\ one"')}`],
    ['public', '?options=-c+search_path%3Dmnemo'],
  ])('takes in what the release left in %s%s', async ([schema, options]) => {
    const url = await createDatabase();
    await writeAsRelease(url, schema, journalRow(1, 'Early') + blockRow(1, 1));
    expect(await openStore(url + options).records(SHARED, ALL)).toMatchObject({
      records: [{ event: 'Early' }],
    });
    expect(await tablesIn(url, 'mnemo')).toEqual(TABLES);
    expect(await tablesIn(url, schema.replaceAll('"', ''))).toEqual([]);
    expect(execFileSync(postgresProgram('pg_dump'), ['--schema=mnemo', url]).toString()).toContain('Early');
  });

  test('merges two places, and again when a host of the release has made its tables anew', async () => {
    const url = await createDatabase();
    await writeAsRelease(
      url,
      'mnemo',
      `INSERT INTO hosts VALUES ('north', 10), ('south', 50); ${tagRow(1, 'north', 'Former')} ${tagRow(2, 'south', 'Kept')}
       ${blockRow(1, 2)} ${blockRow(2, 5)} ${journalRow(1, 'Twice')} ${journalRow(2, 'Fire', { kind: 'alarm', episode: 'e' })}`,
    );
    await writeAsRelease(
      url,
      'public',
      `INSERT INTO hosts VALUES ('north', 20), ('south', 40), ('west', 5);
       ${tagRow(1, 'north', 'Renamed')} ${tagRow(2, 'south', 'Stale')} ${tagRow(3, 'west', 'New')}
       ${blockRow(1, 3)} ${blockRow(2, 4)} ${blockRow(3, 1, T0 + MONTH)} ${journalRow(1, 'Twice')} ${journalRow(3, 'Once', { time: T0 + MONTH })}`,
      [1, 2],
    );
    const store = openStore(url);
    await Promise.all([store.forward('journal'), connect(url), connect(url)]);
    expect(await rowsOf(url, 'SELECT * FROM mnemo.hosts ORDER BY 1')).toEqual([
      'north 20',
      'south 50',
      'west 5',
    ]);
    expect(await rowsOf(url, 'SELECT path FROM mnemo.tags ORDER BY id')).toEqual(['Renamed', 'Kept', 'New']);
    expect(await rowsOf(url, 'SELECT count, data FROM mnemo.blocks ORDER BY serial')).toEqual([
      '3 xxx',
      '5 xxxxx',
      '1 x',
    ]);

    await writeAsRelease(
      url,
      'public',
      journalRow(4, 'Seen', { kind: 'acknowledged', episode: 'e', user: 'night' }),
    );
    await store.tidy('journal', {}, T0);
    expect(
      (await store.records(SHARED, ALL)).records.map(({ event, acknowledgedBy }) => [event, acknowledgedBy]),
    ).toEqual([
      ['Once', null],
      ['Seen', null],
      ['Fire', 'night'],
      ['Twice', null],
    ]);
    expect(await tablesIn(url, 'public')).toEqual([]);
  });

  test('takes in a month that a host of the release added from another schema', async () => {
    const url = await createDatabase();
    await writeAsRelease(url, 'mnemo');
    await plain.query(url, 'ALTER TABLE mnemo.journal_2030_01 SET SCHEMA public');
    await record(url, 'north', [{ event: 'Hello' }], [{ path: 'A' }]);
    expect(await tablesIn(url, 'mnemo')).toEqual(TABLES);
  });

  test("leaves alone another program's tables, and a copy outside the search path", async () => {
    const url = await createDatabase();
    const names = ['blocks', 'hosts', 'journal', 'tags', 'version'];
    await plain.query(
      url,
      names
        .map((name) => `CREATE TABLE ${name} (number integer NOT NULL); INSERT INTO ${name} VALUES (9);`)
        .join(''),
    );
    await writeAsRelease(url, 'copy', journalRow(1, 'Copied'));
    await record(`${url}?options=-c%20search_path%3Dpublic`, 'north', [{ event: 'Hello' }], [{ path: 'A' }]);
    expect(await rowsOf(url, 'SELECT event FROM mnemo.journal')).toEqual(['Hello']);
    expect(await tablesIn(url, 'copy')).toEqual(TABLES);
    for (const name of names) expect(await rowsOf(url, `SELECT * FROM public.${name}`)).toEqual(['9']);
  });

  test("spares another program's view of the tables that it merges", async () => {
    const url = await createDatabase();
    await writeAsRelease(url, 'mnemo');
    await writeAsRelease(
      url,
      'public',
      `${journalRow(1, 'Early')} CREATE VIEW events AS SELECT event FROM journal`,
    );
    await connect(url);
    expect(await rowsOf(url, 'SELECT event FROM mnemo.journal')).toEqual(['Early']);
    expect(await rowsOf(url, 'SELECT * FROM events')).toEqual([]);
  });

  test('serves a role that owns only the schema, beside tables that it may not move', async () => {
    const url = await createDatabase();
    await writeAsRelease(url, 'public', 'ALTER SCHEMA mnemo OWNER TO modest');
    await record(
      `${url.replace('plant@', 'modest@')}?options=-c%20work_mem%3D8MB`,
      'north',
      [{ event: 'Hello' }],
      [{ path: 'A' }],
    );
    expect([await tablesIn(url, 'mnemo'), await tablesIn(url, 'public')]).toEqual([TABLES, TABLES]);
  });
});

describe.skipIf(!HAS_POSTGRES)('texts', () => {
  const HOST = 'Север ü';
  const EVENT = 'Öl → Бак 🔥 ¦ \\u2192 \x1aCBJC';
  const NOTES = [
    { event: EVENT, path: 'Цех.Насос', user: 'Пётр', value: '→🔥\ud800\0', kind: 'alarm', episode: 'э' },
    { event: 'a\ud800b\0c', path: 'Цех2', user: 'Zoë', kind: 'acknowledged', episode: 'э' },
  ];
  const TAG = { path: 'Цех.Насос', caption: 'Öl → Бак 🔥' };

  async function expectTexts(url) {
    const store = openStore(url, HOST);
    const found = async (query) =>
      (await store.records(SHARED, { ...ALL, ...query })).records.map(({ id }) => id);
    expect(await store.records(SHARED, ALL)).toMatchObject({
      records: [
        { ...NOTES[1], event: expect.stringMatching(/^a\uFFFD+b\uFFFDc$/) },
        { ...NOTES[0], acknowledgedBy: 'Zoë' },
      ],
    });
    for (const query of [{ path: 'Цех' }, { user: 'Пётр' }, { search: 'БАК öl → 🔥' }])
      expect(await found(query), JSON.stringify(query)).toEqual([1]);
    for (const search of ['←', '0431', 'aedb', '\ud800x\0'])
      expect(await found({ search }), search).toEqual([]);
    expect(await store.alarmFigures(SHARED, T0, T0 + 9)).toMatchObject({
      frequent: [{ message: EVENT }],
    });
    const office = openStore(url, 'office');
    expect(await office.archivedTags(SHARED, 'бак', 9)).toEqual([{ ...TAG, host: HOST }]);
    expect(await valuesOf(office, TAG.path, HOST)).toEqual([7]);
  }

  test.for(['UTF8', 'SQL_ASCII', 'WIN1252', 'WIN1251', 'LATIN1', 'EUC_JP'])(
    'come back whole from %s',
    async (encoding) => {
      const url = await createDatabase(encoding);
      await record(url, HOST, NOTES, [TAG]);
      await expectTexts(url);
      const [{ event, description }] = await plain.query(
        url,
        'SELECT event, description_json AS description FROM mnemo.journal, mnemo.tags ORDER BY time',
      );
      expect(event === EVENT).toBe(['UTF8', 'SQL_ASCII'].includes(encoding));
      // A host of the release parses this column of other hosts' tags.
      expect(JSON.parse(description)).toEqual(TAG);
    },
  );

  test.skipIf(!HAS_PGBOUNCER)(
    'come back whole through PgBouncer, and from a dump restored as UTF8',
    async () => {
      const url = await createDatabase('WIN1252');
      await record(await startPgBouncer(url, 'transaction'), HOST, NOTES, [TAG]);
      const restored = await createDatabase();
      const input = execFileSync(postgresProgram('pg_dump'), ['--schema=mnemo', url]);
      execFileSync(postgresProgram('psql'), ['-X', '-v', 'ON_ERROR_STOP=1', restored], { input });
      await expectTexts(restored);
    },
  );

  test('that the release wrote are read and found with the new ones', async () => {
    const url = await createDatabase('WIN1252');
    const early = 'é € \\u2192 %E2 &#8594; \x1a';
    await writeAsRelease(url, 'mnemo', journalRow(9, early, { user: 'Zoë' }));
    await record(url, 'north', [{ event: 'é € →', path: 'Café', user: 'Zoë' }], [{ path: 'A' }]);
    const { records } = await openStore(url).records(SHARED, {
      ...ALL,
      path: 'Café',
      user: 'Zoë',
      search: 'É €',
    });
    expect(records.map(({ event }) => event)).toEqual([early, 'é € →']);
  });

  test("half a character in a host's name does not stop its records", async () => {
    const url = await createDatabase();
    await record(url, 'north\ud83d', [{ event: 'Hello' }], [{ path: 'A' }]);
    expect((await openStore(url, 'north\ud83d').records(SHARED, ALL)).records).toHaveLength(1);
  });
});

describe.skipIf(!HAS_POSTGRES)('the URL', () => {
  const SECRET = encodeURIComponent(PASSWORD);
  const STATE =
    "SELECT coalesce((SELECT 'TLS' FROM pg_stat_ssl WHERE pid = pg_backend_pid() AND ssl), 'plain') || ' ' || coalesce(inet_server_port(), 0) AS state";
  const urlOf = (server, role, query = '', host = '127.0.0.1') =>
    `postgres://${role}@${host}:${server.port}/postgres?${query}`;
  const root = (name) => `sslrootcert=${join(folder, `${name}.pem`)}`;
  const ours = (url) => new SharedDatabase({ url, name: 'north' }).all(STATE).then(([{ state }]) => state);

  /** Mnemo must reach the same server as psql and in the same way, or be refused as psql is. */
  async function expectAsPsql(url, expected = '') {
    const { status, stdout } = spawnSync(postgresProgram('psql'), ['-XwAtc', STATE, url], {
      encoding: 'utf8',
    });
    const theirs = status === 0 ? stdout.trim() : 'refused';
    expect(theirs, url).toContain(expected);
    const own = await ours(url).catch((error) => `refused: ${error.message}`);
    expect.soft(own, url).toMatch(new RegExp(`^${theirs}(:|$)`));
  }

  test.for(['', 'disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'])(
    'sslmode=%s means what it does to psql',
    async (mode) => {
      const query = mode && `sslmode=${mode}`;
      const places = [
        [plain, 'plant'],
        [secure, 'plant'],
        [secure, 'tls_only'],
        [secure, 'no_tls'],
      ];
      for (const [server, role] of places) await expectAsPsql(urlOf(server, role, query));
      if (!mode) return;
      await expectAsPsql(urlOf(secure, 'tls_only', `${query}&${root('server')}`));
      await expectAsPsql(urlOf(secure, 'plant', `${query}&${root('server')}`, 'localhost'));
      await expectAsPsql(urlOf(secure, 'plant', `${query}&${root('other')}`));
      vi.stubEnv('PGSSLMODE', mode);
      for (const server of [plain, secure]) await expectAsPsql(urlOf(server, 'plant'));
      await expectAsPsql(urlOf(secure, 'plant', 'sslmode=disable'), 'plain');
    },
  );

  test('certificates are found where psql finds them', async () => {
    const client = `sslcert=${join(folder, 'server.pem')}&sslkey=${join(folder, 'server.key')}`;
    await expectAsPsql(urlOf(secure, 'certified', 'sslmode=require'), 'refused');
    await expectAsPsql(urlOf(secure, 'certified', `sslmode=require&${client}`), 'TLS');
    mkdirSync(join(process.env.HOME, '.postgresql'));
    copyFileSync(join(folder, 'other.pem'), join(process.env.HOME, '.postgresql', 'root.crt'));
    await expectAsPsql(urlOf(secure, 'plant', 'sslmode=require'), 'refused');
    vi.stubEnv('PGSSLROOTCERT', join(folder, 'server.pem'));
    await expectAsPsql(urlOf(secure, 'plant', 'sslmode=verify-full'), 'TLS');
  });

  test('one that asks for TLS without naming a mode is verified in full, as in the release', async () => {
    await expect(ours(urlOf(secure, 'plant', root('server')))).resolves.toContain('TLS');
    for (const query of ['ssl=true', root('other')])
      for (const server of [plain, secure])
        await expect(ours(urlOf(server, 'plant', query))).rejects.toThrow(/TLS|certificate/);
    await expect(ours(urlOf(secure, 'plant', 'sslmode=no-verify'))).resolves.toContain('TLS');
  });

  test('a host says at its start that a mode no longer verifies the server', async () => {
    const notices = [];
    for (const mode of ['require', 'verify-full']) {
      const shared = { url: urlOf(secure, 'plant', `sslmode=${mode}`), name: 'north' };
      await (await openJournal(temporaryFolder(), (text) => notices.push(text), { shared })).close();
    }
    expect(notices).toEqual([expect.stringMatching(/sslmode=require.*use sslmode=verify-full/)]);
  });

  test('its other forms mean what they do to psql', async () => {
    const { port } = plain;
    const closed = await freePort();
    const standby = await plain.createDatabase();
    const name = standby.split('/').at(-1);
    await plain.query(standby, `ALTER DATABASE ${name} SET default_transaction_read_only = on`);
    await secure.query(secure.urlOf('postgres'), `CREATE DATABASE ${name}`);
    await plain.query(plain.urlOf('postgres'), 'CREATE DATABASE "a/b ü#"');
    for (const url of [
      `postgresql://guarded:${SECRET}@127.0.0.1:${port}/postgres`,
      `postgres://guarded:${SECRET.replace('%3F%23', '?#').replace('%3A', ':')}@127.0.0.1:${port}/postgres`,
      `postgres://?host=127.0.0.1&port=${port}&user=guarded&dbname=postgres&password=${SECRET.replace('%2B', '+')}`,
      `postgres://plant@127.0.0.1:${port}/a%2Fb%20%C3%BC%23`,
      `postgres://plant@%2Ftmp:${port}/postgres?sslmode=require`,
      `postgres://plant@/postgres?host=/tmp&port=${port}&sslmode=verify-full`,
      `postgres://plant@127.0.0.1:${closed},127.0.0.1:${port}/postgres`,
      `postgres://plant@/postgres?host=127.0.0.1,127.0.0.1&port=${closed},${secure.port}`,
      `postgres://plant@127.0.0.1:${port},127.0.0.1:${secure.port}/${name}?target_session_attrs=read-write`,
      urlOf(secure, 'plant', `hostaddr=127.0.0.1&sslmode=verify-ca&${root('server')}`, 'localhost'),
      urlOf(secure, `guarded:${SECRET}`, 'sslmode=require&channel_binding=require'),
      ...(HAS_IPV6 ? [urlOf(plain, 'plant', '', '[::1]')] : []),
    ])
      await expectAsPsql(url, ' ');
    for (const url of [urlOf(plain, `guarded:${SECRET}`), urlOf(secure, 'plant')])
      await expectAsPsql(`${url}channel_binding=require`, 'refused');
    // Without a host, the socket comes before localhost.
    expect(await ours(`postgres://plant@:${port}/postgres`)).toBe('plain 0');
  });

  test('connect_timeout says how long a silent server is waited for', async () => {
    const relay = await startRelay(plain.port);
    relay.freeze();
    await expect(ours(urlOf(relay, 'plant', 'connect_timeout=2'))).rejects.toThrow('no answer within 2 s');
  });

  test.for([
    ['guarded:hunter2@HERE/postgres', 'password authentication failed'],
    ['guarded@HERE/postgres', 'asks for a password'],
    ['guarded:hunter2/hunter2@HERE/postgres', '%2F'],
    ['guarded:hunter2/a?hunter2@HERE/postgres', '%2F'],
    ['guarded:hunter2@127.0.0.1:hunter2/postgres', 'port'],
    ['guarded:hunter2@[::1/postgres', 'brackets'],
    ['guarded:hunter2@HERE/postgres?sslmode=hunter2', 'sslmode must be'],
    ['guarded:hunter2@HERE/postgres?sslmode=require', 'does not offer TLS'],
    ['guarded:hunter2@HERE/postgres?sslmode=require&sslrootcert=/none', 'sslrootcert cannot be read'],
    ['guarded:hunter2@HERE/postgres?connect_timeout=soon', 'connect_timeout must be'],
    ['guarded:hunter2@HERE/postgres?service=plant', 'service'],
    ['guarded:hunter2@HERE/postgres?gssencmode=require', 'gssencmode'],
    ['guarded:hunter2@HERE/postgres?target_session_attrs=standby', 'target_session_attrs'],
  ])('%s is refused with its cause, and without the password', async ([url, cause]) => {
    const message = await ours(`postgres://${url.replace('HERE', `127.0.0.1:${plain.port}`)}`).catch(String);
    expect(message).toContain(cause);
    expect(message).not.toContain('hunter2');
  });
});
