import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newPage, shape, styleOf, untilText, useToken } from '../support/browser.ts';
import { CORPUS, HAS_CORPUS, NO_CORPUS } from '../support/corpus.ts';
import { mnemo, runProject } from '../support/mnemo.ts';
import { startDevice } from '../support/network.ts';
import { temporaryFolder } from '../support/projects.ts';

const SAMPLE = join(CORPUS, '..', 'pump-house');

test('the sample project beside the corpus checks clean and runs as it stands', async (context) => {
  context.skip(!HAS_CORPUS || !existsSync(SAMPLE), NO_CORPUS);
  const folder = temporaryFolder();
  cpSync(SAMPLE, folder, { recursive: true });
  expect(await mnemo(['check', folder])).toMatchObject({
    code: 0,
    output: expect.stringContaining('No problems'),
  });

  const device = await startDevice();
  device.holding.set(0, 1600).set(10, 1).set(11, 1400).set(21, 2920);
  const [host, page] = [await runProject(folder, { env: { PLC_PORT: device.port } }), await newPage()];
  await useToken(page, host, await host.allRoles());
  await page.goto(`${host.url}/view/main`);
  await untilText(shape(page, 'content', 'level'), '4.0 m');
  expect(await styleOf(shape(page, 'pump1', 'body'), 'fill')).toBe('rgb(0, 128, 0)');

  await shape(page, 'show-detail').click();
  await untilText(shape(page, 'draft'), '1400 rpm');
  await shape(page, 'pick-standby').click();
  await untilText(shape(page, 'title'), 'Standby pump');
  for (const id of ['faster', 'faster', 'slower']) await shape(page, id).click();
  await untilText(shape(page, 'draft'), '2950 rpm');
  expect(device.writes).toEqual([]);
  await shape(page, 'apply').click();
  await shape(page, 'jog').click();
  await expect
    .poll(() => device.writes)
    .toEqual([
      ['holding', 21, 2950],
      ['coil', 111, true],
      ['coil', 111, false],
    ]);
});
