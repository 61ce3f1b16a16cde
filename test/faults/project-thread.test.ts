import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, readout, svg, temporaryFolder, writeFiles } from '../support/projects.ts';
import { openSocket } from '../support/socket.ts';

const MODEL = `${OPEN_PROJECT}tags:
  Start: { type: bool, writable: true, pulse: 200ms }
  Level: { type: int, writable: true }
  Twice: { type: int, formula: Level * 2 }
`;
const SCREEN = svg(readout('level', 'Level'));

async function start() {
  const orders = temporaryFolder();
  const folder = makeProject({ 'project.yaml': MODEL, 'screens/main.svg': SCREEN });
  const preload = join(import.meta.dirname, '..', 'support', 'project-thread-faults.cjs');
  const host = await runProject(folder, {
    env: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}`, MNEMO_TEST_ORDERS: orders },
  });
  const token = await host.allRoles();
  const save = (name) =>
    host.request('PUT', `/api/screens/${name}`, {
      token,
      body: SCREEN,
      headers: { 'content-type': 'image/svg+xml' },
    });
  const hold = async () => {
    writeFiles(orders, { hold: '' });
    await expect.poll(() => existsSync(join(orders, 'held'))).toBe(true);
  };
  return { host, folder, orders, save, hold, letGo: () => rmSync(join(orders, 'hold')) };
}

test("while the project's thread is busy, the plant scans, ends pulses, beats and serves its screens", async () => {
  const { host, save, hold, letGo } = await start();
  await hold();
  let isSaved = false;
  const saving = save('second').finally(() => (isSaved = true));

  const { messages } = await openSocket(host);
  await host.set('Level', 4);
  await host.set('Start', true);
  await expect.poll(() => host.tag('Twice')).toMatchObject({ value: 8, good: true });
  await expect.poll(() => host.tag('Start')).toMatchObject({ value: false, good: true });
  await expect.poll(() => messages.filter(({ type }) => type === 'heartbeat').length).toBeGreaterThan(1);
  expect(await (await host.request('GET', '/api/screens/main')).text()).toBe(SCREEN);
  expect(isSaved).toBe(false);

  letGo();
  expect((await saving).status).toBe(201);
});

test("a crash of the project's thread fails the save in hand, keeps the values, and misses no edit", async () => {
  const { host, folder, orders, save, hold, letGo } = await start();
  await host.set('Level', 4);
  await hold();
  const saving = save('second');
  writeFiles(orders, { crash: '' });
  writeFiles(folder, { 'project.yaml': MODEL.replace('Level * 2', 'Level * 3') });
  letGo();

  expect((await saving).status).toBeGreaterThanOrEqual(500);
  await expect.poll(host.output).toContain('The test has ended this thread.');
  expect(await (await host.request('GET', '/api/screens/main')).text()).toBe(SCREEN);
  await expect.poll(() => host.tag('Twice')).toMatchObject({ value: 12, good: true });
  await expect.poll(async () => (await save('second')).status).toBe(201);
  writeFiles(folder, { 'project.yaml': MODEL });
  await expect.poll(() => host.tag('Twice')).toMatchObject({ value: 8 });
});
