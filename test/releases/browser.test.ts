import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { shape, untilState, untilText } from '../support/browser.ts';
import { drive } from '../support/designer.ts';
import { openForAsking } from './ask.ts';
import { openPage, writeStorage } from './browser-storage.ts';
import { pinnedVersions, Release, RELEASES_FOLDER } from './release.ts';
import { ASKING } from './timeline.ts';

describe.each(pinnedVersions())('what release %s kept in the browser', { timeout: 120_000 }, (version) => {
  const release = new Release(join(RELEASES_FOLDER, version));

  async function open(changes = {}) {
    const client = await openForAsking(release, release.copyProjectWithData());
    const page = await openPage(client, ASKING);
    await writeStorage(page, client, { ...release.json('browser'), ...changes });
    return { ...client, ...drive(page, client.folder) };
  }

  test('the viewer has its language, cached screens, sound, journal columns and pens', async () => {
    const { page, host, button } = await open();
    // With no screen to be had from the host, what shows has come from the cache.
    await page.route('**/api/screens/**', (route) => route.abort());
    await page.goto(host.url);
    await untilState(page, 'live');
    expect(await page.locator('html').getAttribute('lang')).toBe('uk');
    await untilText(shape(page, 'level'), '8,5 m');
    await untilText(shape(page, 'recipe'), 'Porter, "тёмный"');
    await untilText(shape(page, 'pump1', 'state'), 'Running');

    await page.goto(`${host.url}/?lang=en`);
    await button('Journal');
    const headings = async () =>
      (await page.getByRole('columnheader').allTextContents()).map((text) => text.trim());
    await expect.poll(headings).toContain('Result');
    expect(await headings()).not.toContain('Time');

    await page.reload();
    await button('Trends');
    await page.getByRole('button', { name: /^Remove .*Level/ }).waitFor();
    await page.getByRole('button', { name: /^Remove .*Volume/ }).waitFor();

    await page.reload();
    await button('Alarm list');
    await page.locator('mnemo-panel nav').getByRole('button', { name: 'Sound' }).click();
    expect(await page.getByLabel('Sound the horn').isChecked()).toBe(false);
    expect(await page.getByLabel('Say each new alarm').isChecked()).toBe(true);
    expect(await page.getByLabel('Rate').inputValue()).toBe('1.5');
  });

  test.each([
    ['in the same tab', {}],
    ['in a new tab', { sessionStorage: {} }],
  ])('the designer has its preferences and unsaved drafts %s', async (_where, changes) => {
    const { page, host, shape, field, button, save, apply, model } = await open(changes);
    await page.goto(`${host.url}/designer`);
    await page.getByRole('option', { name: 'hall' }).click();
    await expect.poll(() => shape('wall').getAttribute('x')).toBe('320');
    expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
    expect(await field('Grid size').inputValue()).toBe('20');
    expect(await page.getByRole('checkbox', { name: 'Rulers' }).isChecked()).toBe(false);
    expect(await save('hall')).toContain('<rect id="wall" x="320"');

    await button('Model');
    await apply();
    expect(model()).toContain('caption: Draft tank');
  });
});
