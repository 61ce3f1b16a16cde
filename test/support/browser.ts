import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findBrowser } from '../../scripts/programs.js';
import { PASSWORD, runProject } from './mnemo.ts';
import { makeProject, OPEN_PROJECT } from './projects.ts';

let launching;
afterAll(async () => (await launching)?.close());

async function launchBrowser() {
  return chromium.launch({
    executablePath: await findBrowser(),
    args: ['--disable-background-networking', '--disable-lcd-text'],
  });
}

/** A page of its own, which fails the test if its scripts throw. */
export async function newPage(options = {}) {
  const browser = await (launching ??= launchBrowser());
  const context = await browser.newContext({ viewport: { width: 800, height: 600 }, ...options });
  context.setDefaultTimeout(15_000);
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return page;
}

export async function untilState(page, state) {
  await page.locator(`svg[data-screen][data-state="${state}"]`).first().waitFor({ state: 'attached' });
}

/** A form stays until the host has answered. A click behind it waits for that, but keys and `fill` do not. */
export function untilNoDialog(page) {
  return page.locator('dialog:modal').waitFor({ state: 'detached' });
}

/** A shape by its id, or by the ids of the clones around it and its own. */
export function shape(page, ...ids) {
  return page.locator(ids.map((id) => `[data-id="${id}"]`).join(' '));
}

export function styleOf(locator, property) {
  return locator.evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property);
}

/** Without the stroke, rounded to a tenth of a pixel. */
export function boxOf(locator) {
  return locator.evaluate((node) => {
    const { x, y, width, height } = node.getBoundingClientRect();
    return [x, y, width, height].map((value) => Math.round(value * 10) / 10 + 0);
  });
}

export async function colourAt(page, x, y) {
  const { data } = PNG.sync.read(await page.screenshot({ clip: { x, y, width: 1, height: 1 } }));
  return `#${data.subarray(0, 3).toString('hex')}`;
}

export async function signInAs(page, name) {
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
}

export async function useToken(page, host, token) {
  await page.context().addCookies([{ name: `mnemo_${host.port}`, value: token, url: host.url }]);
}

/** Shows one screen in a kiosk with all roles, over the tags given as YAML. In 800×600, a unit is a pixel. */
export async function showScreen(screen, tags = '', files = {}, pageOptions = {}) {
  const folder = makeProject({
    'project.yaml': `${OPEN_PROJECT}tags:\n${tags}`,
    'screens/main.svg': screen,
    ...files,
  });
  const host = await runProject(folder);
  const page = await newPage(pageOptions);
  await useToken(page, host, await host.allRoles());
  await page.goto(`${host.url}/view/main?kiosk`);
  await untilState(page, 'live');
  return { page, host, folder };
}

export function untilText(locator, text) {
  return expect.poll(async () => (await locator.textContent()).trim()).toBe(text);
}

export function untilValue(host, path, value) {
  return expect.poll(async () => (await host.tag(path)).value).toBe(value);
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Real fingers on a page with `hasTouch`. Each call is given all the points that are down. */
export async function fingers(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, points, timestamp) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      timestamp,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  return {
    down: (...points) => send('touchStart', points),
    move: (...points) => send('touchMove', points),
    up: () => send('touchEnd', []),
    /** One finger, lifted at speed. The events carry their own times, so a slow machine flicks as fast. */
    async flick([x, y], [toX, toY]) {
      const start = Date.now() / 1000;
      const timeOf = (step) => start + step * 0.008;
      await send('touchStart', [[x, y]], start);
      for (const step of [1, 2, 3, 4])
        await send('touchMove', [[x + ((toX - x) * step) / 4, y + ((toY - y) * step) / 4]], timeOf(step));
      await send('touchEnd', [], timeOf(5));
    },
  };
}
