import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newPage, shape, untilState, untilText, useToken } from '../support/browser.ts';
import { runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, readout, rect, svg } from '../support/projects.ts';

const PLANT = `${OPEN_PROJECT}tags:
  Level: { type: float, initial: 1, writable: true, minScale: 0, maxScale: 10, archive: { change: {} } }
  Flow: { type: float, formula: Level * 2, archive: { change: {} } }
  Plain: { type: int, initial: 5, writable: true, alarms: { high: { when: me > 5, message: Too high } } }
`;
const SCREEN = svg(
  readout('level', 'Level', 50) +
    readout('plain', 'Plain', 100) +
    rect('fill', '0 200 99 99', '<m:set tag="Level" value="9"/>'),
);

async function open() {
  const host = await runProject(makeProject({ 'project.yaml': PLANT, 'screens/main.svg': SCREEN }));
  const page = await newPage({ viewport: { width: 1366, height: 768 } });
  await useToken(page, host, await host.allRoles());
  await page.goto(host.url);
  await untilState(page, 'live');
  for (const value of [2, 3]) await host.set('Level', value);
  return { host, page, button: (name) => page.getByRole('button', { name, exact: true }) };
}

test('a value opens its trend, which takes more pens, zooms, pans, and shows as bars, XY and a table', async () => {
  const { host, page, button } = await open();
  await shape(page, 'level').click({ button: 'right' });
  await button('Add a pen…').click();
  await page.keyboard.type('flow');
  await page.getByRole('dialog').getByRole('button', { name: 'Flow' }).click();
  const chart = page.locator('mnemo-trend');
  const readings = async () => (await chart.locator('.reading b').allTextContents()).map(parseFloat);
  await host.set('Level', 4);
  await expect.poll(readings).toEqual([4, 8]);

  await chart.hover();
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => Number(await page.getByLabel('Period').inputValue())).toBeLessThan(3_600_000);
  await button('Now').click();
  await page.mouse.move(400, 500);
  await page.mouse.down();
  await page.mouse.move(700, 500, { steps: 4 });
  await page.mouse.up();
  // Before the host started there is nothing, and the present values must not stand in.
  await expect.poll(readings).toEqual([NaN, NaN]);
  await button('Now').click();

  for (const [view, plots] of [
    ['Bars', 2],
    ['XY plot', 1],
  ]) {
    await page.getByLabel('View').selectOption(view);
    await expect.poll(() => page.locator('mnemo-figure-plot canvas').count()).toBe(plots);
  }
  await page.getByLabel('View').selectOption('Table');
  await expect.poll(() => page.getByRole('rowgroup').getByRole('row').count()).toBe(8);
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export as CSV').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/Z,,Level,4,,192\n.*Z,,Flow,2,,200\n/);

  await page.reload();
  await button('Trends').click();
  await button('Remove Flow').waitFor();
});

test('playback shows the past alone, sends nothing, and leaves live alarms on', async () => {
  const { host, page, button } = await open();
  await button('Playback').click();
  await untilState(page, 'playback');
  await untilText(shape(page, 'level'), '???');
  for (const value of ['1', '2', '3']) {
    await expect
      .poll(async () => {
        const shown = (await shape(page, 'level').textContent()).trim();
        if (shown !== value) await button('Next change').click();
        return shown;
      })
      .toBe(value);
  }
  await untilText(shape(page, 'plain'), '???');
  expect(await page.title()).toContain('Playback');

  await shape(page, 'fill').click({ force: true });
  await page.getByText('Commands are off').waitFor();
  await host.set('Plain', 6);
  await button('Silence').waitFor();
  expect((await host.tag('Level')).value).toBe(3);

  // A second start gives the same bar another playback to follow.
  await button('Playback').click();
  await page.getByRole('slider', { name: 'Time' }).press('Home');
  await untilText(shape(page, 'level'), '???');
  await page.getByLabel('Speed').selectOption('600');
  await button('Play').click();
  await untilText(shape(page, 'level'), '3');
  await button('Back to live').click();
  await untilState(page, 'live');
  await untilText(shape(page, 'plain'), '6');
});
