import { cpSync, existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { format } from 'prettier';
import { create } from 'tar';
import { expect, onTestFinished, test } from 'vitest';
import { mnemo } from '../../support/mnemo.ts';
import { startPostgres } from '../../support/postgres.ts';
import { temporaryFolder, writeFiles } from '../../support/projects.ts';
import { answersTo, openDatabaseAlone, openForAsking } from '../ask.ts';
import { newProjectPath, Release, RELEASES_FOLDER } from '../release.ts';
import { ASKING, environmentAt, END_OF_PAST, preload } from '../timeline.ts';
import { expectAllAsked } from './coverage.ts';
import { dumpDatabase } from './dump-database.ts';
import { recordingEnvironment, runPlant } from './run-plant.ts';

async function writeJson({ folder }: Release, name: string, content) {
  const text = await format(JSON.stringify(content), { parser: 'json', printWidth: 140 });
  writeFiles(folder, { [`${name}.json`]: text });
}

async function recordFiles(release: Release, postgres) {
  const project = newProjectPath();
  cpSync(join(RELEASES_FOLDER, 'recorder/project'), project, { recursive: true });
  const url = await postgres.createDatabase();
  const until = async () => Number((await postgres.query(url, 'SELECT until FROM mnemo.hosts'))[0]?.until);
  const { credentials, browser } = await runPlant(project, { url, until });
  await writeJson(release, 'credentials', credentials);
  await writeJson(release, 'browser', browser);
  writeFiles(release.folder, { 'postgres.sql': dumpDatabase(url) });

  // The data folder is packed first, so that it is exactly as the kill left it.
  const cwd = join(project, '.mnemo');
  await create(
    { file: join(release.folder, 'data.tar.gz'), cwd, gzip: true, portable: true },
    readdirSync(cwd),
  );
  const filter = (path: string) => basename(path) !== '.mnemo';
  cpSync(project, join(release.folder, 'project'), { recursive: true, filter });
  const env = recordingEnvironment(END_OF_PAST);
  const backup = await mnemo(['backup', project, join(release.folder, 'backup.tar.gz')], { env });
  expect(backup).toMatchObject({ code: 0 });
}

async function recordAnswers(release: Release, postgres) {
  const record = async (group, client) =>
    writeJson(release, `answers/${group}`, await answersTo(group, client));

  const TRAFFIC_FILE = join(temporaryFolder(), 'traffic.json');
  const watching = {
    ...environmentAt(ASKING, preload(new URL('watch-traffic.cjs', import.meta.url))),
    TRAFFIC_FILE,
  };
  const client = await openForAsking(release, release.copyProjectWithData(), watching);
  for (const group of ['past', 'present', 'socket', 'changes']) await record(group, client);
  await client.host.stop('SIGTERM');
  expectAllAsked(TRAFFIC_FILE);

  await record('commands', { folder: release.copyProjectWithData(), env: environmentAt(ASKING) });
  await record('postgres', await openDatabaseAlone(release, postgres));
  await record('other-host', await openDatabaseAlone(release, postgres, 'office'));
}

test('the installation in MNEMO_BIN is pinned', async () => {
  expect(process.env.MNEMO_BIN, 'set MNEMO_BIN to the bin/mnemo.js of the release').toBeDefined();
  const version = (await mnemo(['--version'], { env: environmentAt(ASKING) })).output.trim();
  const target = join(RELEASES_FOLDER, version);
  expect(existsSync(target), `release ${version} is pinned already, and a pin is never replaced`).toBe(false);

  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const release = new Release(temporaryFolder());
  await recordFiles(release, postgres);
  await recordAnswers(release, postgres);
  cpSync(release.folder, target, { recursive: true });
});
