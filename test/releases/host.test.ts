import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { HAS_POSTGRES, startPostgres } from '../support/postgres.ts';
import { expectPinnedAnswers, openDatabaseAlone, openForAsking, openWithDatabase } from './ask.ts';
import { pinnedVersions, Release, RELEASES_FOLDER } from './release.ts';
import { ASKING, environmentAt } from './timeline.ts';

test('the first release is pinned', () => {
  expect(pinnedVersions()).toContain('0.1.0');
});

describe.each(pinnedVersions())('what release %s wrote', { timeout: 240_000 }, (version) => {
  const release = new Release(join(RELEASES_FOLDER, version));

  test('its data folder opens, and the routes and the socket answer as they did', async () => {
    const client = await openForAsking(release, release.copyProjectWithData());
    for (const group of ['past', 'present', 'socket', 'changes'] as const)
      await expectPinnedAnswers(release, group, client);
    expect(client.host.output()).not.toContain('damaged');
  });

  test('its backup restores whole', async () => {
    const client = await openForAsking(release, await release.restoreBackup(environmentAt(ASKING)));
    for (const group of ['past', 'present'] as const) await expectPinnedAnswers(release, group, client);
  });

  test('the commands give what they gave', async () => {
    const client = { folder: release.copyProjectWithData(), env: environmentAt(ASKING) };
    await expectPinnedAnswers(release, 'commands', client);
  });

  describe.skipIf(!HAS_POSTGRES)('its PostgreSQL', () => {
    let postgres;
    beforeAll(async () => {
      postgres = await startPostgres();
      return () => postgres.remove();
    });

    test('opens with an empty data folder', async () => {
      await expectPinnedAnswers(release, 'postgres', await openDatabaseAlone(release, postgres));
    });

    test('can be read by another host', async () => {
      await expectPinnedAnswers(release, 'other-host', await openDatabaseAlone(release, postgres, 'office'));
    });

    test('gets what the data folder had not sent yet, and nothing twice', async () => {
      const client = await openWithDatabase(release, release.copyProjectWithData(), postgres);
      await expectPinnedAnswers(release, 'past', client);
    });
  });
});
