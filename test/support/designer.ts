import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { newPage, useToken } from './browser.ts';
import { runProject } from './mnemo.ts';
import { makeProject, OPEN_PROJECT } from './projects.ts';

export const PLANT = `${OPEN_PROJECT}
enums:
  PumpState: { 0: Stopped, 1: Running }
types:
  Pump:
    members:
      State: { type: int, enum: PumpState, initial: 0, writable: true }
tags:
  Tank:
    members:
      Level: { type: float, unit: m, minScale: 0, maxScale: 10, initial: 4, writable: true }
      Hot: { type: bool, initial: false, writable: true }
  Station:
    members: { P1: { type: Pump }, P2: { type: Pump }, P3: { type: Pump } }
`;

/** The designer in a browser, driven as a person would. Points are in the page's own units. */
export function drive(page, folder) {
  const canvas = page.locator('mnemo-canvas');
  const toClient = ([x, y]) =>
    canvas
      .locator('svg[data-screen]')
      .last()
      .evaluate(
        (root, point) => {
          const { x: left, y: top } = new DOMPoint(...point).matrixTransform(root.getScreenCTM());
          return [left, top];
        },
        [x, y],
      );
  const holding = async (key, action) => {
    if (key) await page.keyboard.down(key);
    await action();
    if (key) await page.keyboard.up(key);
  };
  const dragTo = async (to) => {
    await page.mouse.down();
    await page.mouse.move(...(await toClient(to)), { steps: 4 });
    await page.mouse.up();
  };
  const field = (label) => page.getByLabel(label, { exact: true });

  return {
    page,
    field,
    toClient,
    shape: (...ids) => canvas.locator(ids.map((id) => `[data-id="${id}"]`).join(' ')).first(),
    press: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    button: (name) => page.getByRole('button', { name, exact: true }).click(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    row: (name) => page.getByRole('treeitem', { name, exact: true }),
    menu: (name) => page.getByRole('menuitem', { name }).click(),
    click: async (point, { key = undefined, ...options } = {}) =>
      holding(key, async () => page.mouse.click(...(await toClient(point)), options)),
    async drag(from, to, key = undefined) {
      await page.mouse.move(...(await toClient(from)));
      await holding(key, () => dragTo(to));
    },
    async dragFrom(locator, to) {
      await locator.hover();
      await dragTo(to);
    },
    async type(label, text) {
      await field(label).last().click();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type(text);
      await field(label).last().blur();
    },
    /** The selection's X, Y, width and height as the inspector gives them, to the nearest unit. */
    geometry: () =>
      Promise.all(
        ['X', 'Y', 'Width', 'Height'].map(async (label) =>
          Math.round(Number(await field(label).inputValue())),
        ),
      ),
    model: () => readFileSync(join(folder, 'project.yaml'), 'utf8'),
    async apply() {
      await page.getByRole('button', { name: 'Apply', exact: true }).click();
      await expect.poll(() => field('Model state').textContent()).toBe('Applied');
    },
    async save(screen = 'main') {
      await page.keyboard.press('ControlOrMeta+s');
      await expect.poll(() => field('Save state').textContent()).toMatch(/^\s*Saved/);
      return readFileSync(join(folder, 'screens', `${screen}.svg`), 'utf8');
    },
  };
}

export async function openDesigner(files = {}) {
  const folder = makeProject({ 'project.yaml': PLANT, ...files });
  const host = await runProject(folder);
  const page = await newPage({ viewport: { width: 1600, height: 900 } });
  await useToken(page, host, await host.allRoles());
  await page.goto(`${host.url}/designer`);
  await page
    .locator(
      Object.keys(files).some((file) => file.startsWith('screens/'))
        ? 'mnemo-canvas svg[data-screen]'
        : 'mnemo-workbench',
    )
    .waitFor();
  return { ...drive(page, folder), host, folder };
}
