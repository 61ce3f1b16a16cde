import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../../scripts/programs.js';
import { ROOT } from '../../scripts/sources.js';
import { newPage, untilState } from '../support/browser.ts';
import { launch, runProject } from '../support/mnemo.ts';
import { freePort } from '../support/network.ts';
import { copyExample, writeFiles } from '../support/projects.ts';

/** The words of a unit's command, from the one after `program`. */
function commandOf(unit, program) {
  const words = /^ExecStart=(.*)$/m.exec(readFileSync(join(ROOT, 'deploy', unit), 'utf8'))[1].split(' ');
  return words.slice(words.indexOf(program) + 1);
}

test("the service's command logs JSON without secrets, serves metrics, and ends cleanly", async () => {
  const folder = copyExample('tank-farm');
  const run = launch(
    commandOf('mnemo.service', 'mnemo').map(
      (word) => ({ '/var/lib/mnemo/plant': folder, 8420: '0' })[word] ?? word,
    ),
  );
  onTestFinished(() => void run.child.kill('SIGKILL'));
  const lines = () =>
    run.output
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await expect
    .poll(lines)
    .toContainEqual(expect.objectContaining({ event: 'started', level: 'info', project: 'Tank farm' }));
  const [url] = lines().find(({ urls }) => urls).urls;
  const metrics = await (await fetch(`${url}/metrics`)).text();
  expect(metrics).toMatch(/^# TYPE mnemo_scan_overruns_total counter$/m);
  expect(metrics).toMatch(/^mnemo_alarms\{state="shelved"\} 0$/m);
  expect(metrics).toMatch(/^process_resident_memory_bytes \d+$/m);

  writeFiles(folder, { 'screens/broken.svg': '<svg' });
  await expect.poll(lines).toContainEqual(
    expect.objectContaining({
      event: 'problem',
      level: 'error',
      line: 1,
      file: expect.stringContaining('broken.svg'),
    }),
  );
  run.child.kill('SIGTERM');
  expect([(await run.closed)[0], run.output.includes('token')]).toEqual([0, false]);
});

test("the kiosk's browser shows the screen and the banner, and may sound untouched", async () => {
  const host = await runProject(copyExample('tank-farm'));
  const words = commandOf('mnemo-kiosk.service', 'chromium');
  const browser = await chromium.launch({
    executablePath: await findBrowser(),
    args: words.filter((word) => /^--(?!ozone)/.test(word)),
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  // Asked from outside, the page would count as touched.
  await page.addInitScript(() => {
    const context = new AudioContext();
    void context.resume().then(() => console.log('may sound'));
  });
  const allowed = page.waitForEvent('console', (message) => message.text() === 'may sound');
  await page.goto(words.at(-1).replace('8420', String(host.port)));
  await allowed;
  await untilState(page, 'live');
  await page.getByText('No unacknowledged alarms').waitFor();
  expect(await page.locator('mnemo-top-bar').count()).toBe(0);
});

test("the viewer's first load is under 150 kB with gzip, its font included, and all from the host", async () => {
  const host = await runProject(copyExample('heat-substation'), {
    env: { PLC_PORT: String(await freePort()) },
  });
  const page = await newPage();
  const addresses = [];
  page.on('request', (request) => addresses.push(request.url()));
  await page.goto(host.url);
  await untilState(page, 'live');
  await page.evaluate(() => document.fonts.ready);
  expect(addresses.filter((address) => !address.startsWith(host.url))).toEqual([]);
  let size = 0;
  for (const address of addresses.filter((each) => !each.includes('/api/')))
    size += Number(
      (await fetch(address, { method: 'HEAD', headers: { 'accept-encoding': 'gzip' } })).headers.get(
        'content-length',
      ),
    );
  expect(size).toBeGreaterThan(50_000);
  expect(size).toBeLessThan(150_000);
});
