import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { serve } from '../support/mnemo.ts';
import { temporaryFolder } from '../support/projects.ts';

const FIREFOX = findProgram('firefox-esr') ?? findProgram('firefox');

// Playwright drives only its own build of Firefox.
test.skipIf(!FIREFOX)(
  'in Firefox the demo shows, commands, charts and plays back',
  { timeout: 120_000 },
  async () => {
    const host = await serve(['demo', '--port', '0', '--dir', temporaryFolder()]);
    const browser = await launch({
      browser: 'firefox',
      executablePath: FIREFOX,
      defaultViewport: { width: 1366, height: 768 },
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    const shape = (...ids) => `>>> ${ids.map((id) => `[data-id="${id}"]`).join(' ')}`;
    // Its own waiting does not see changes inside shadow roots.
    const find = (selector) => vi.waitUntil(() => page.$(selector), { timeout: 20_000 });
    const click = async (selector) => (await find(selector)).click();
    const untilText = (selector, text) =>
      expect.poll(() => page.$eval(selector, (node) => node.textContent.trim())).toBe(text);

    await page.goto(await host.link());
    await find('>>> [data-state="live"]');
    await click(shape('heating', 'controls2', 'start'));
    await untilText(shape('heating', 'pump2', 'pump-state'), 'Running');
    await click(shape('heating', 'outlet', 'value'));
    await find('>>> mnemo-trend >>> canvas');
    await click('>>> [aria-label="Open in Trends"]');
    await find('>>> mnemo-trend-lines >>> canvas');
    await click('>>> [aria-label="Playback"]');
    await find('>>> [data-state="playback"]');
    await untilText(shape('heating', 'pump1', 'pump-state'), 'Running');
    expect(errors).toEqual([]);
  },
);
