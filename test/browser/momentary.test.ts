import { expect, test } from 'vitest';
import { centreOf, fingers, newPage, shape, untilState, untilValue, useToken } from '../support/browser.ts';
import { addUser, runProject } from '../support/mnemo.ts';
import { freePort, startDevice, startRelay } from '../support/network.ts';
import { makeProject, OPEN_PROJECT, rect, svg } from '../support/projects.ts';

function projectOn(device, attributes = '') {
  return makeProject({
    'project.yaml': `${OPEN_PROJECT}connections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${device.port}, poll: 100ms } }
tags:
  Jog: { type: bool, writable: true, io: { connection: plc, unitId: 1, coil: 0 } }
  Free: { type: bool, writable: true, initial: true }`,
    'screens/main.svg': svg(
      rect('jog', '0 100 200 200', `<m:momentary tag="Jog" ${attributes}/>`) +
        rect('next', '300 100 50 50', '<m:toggle tag="Free"/>'),
    ),
  });
}

async function jogging(attributes = '', pageOptions = {}) {
  const device = await startDevice();
  const host = await runProject(projectOn(device, attributes));
  const [relay, page] = [await startRelay(host.port), await newPage(pageOptions)];
  await useToken(page, host, await host.allRoles());
  await page.goto(`http://127.0.0.1:${relay.port}/?kiosk`);
  await untilState(page, 'live');
  await expect.poll(async () => (await host.tag('Jog')).good).toBe(true);
  const untilWrites = (...values) =>
    expect.poll(() => device.writes.map(([, , value]) => value)).toEqual(values);
  const hold = async () => {
    await shape(page, 'jog').hover();
    await page.mouse.down();
    await untilWrites(true);
  };
  return { device, host, relay, page, hold, untilWrites };
}

test('the coil is set for as long as the mouse, a finger or a key is down', async () => {
  const { page, device, hold, untilWrites } = await jogging('', { hasTouch: true });
  await hold();
  // Fifteen more polls are longer than the host would wait for a silent browser.
  const polls = device.coilReads + 15;
  await expect.poll(() => device.coilReads).toBeGreaterThan(polls);
  expect(device.coils.get(0)).toBe(true);
  await page.mouse.move(700, 500);
  await page.mouse.up();
  await untilWrites(true, false);

  const touch = await fingers(page);
  await touch.down(await centreOf(shape(page, 'jog')));
  await untilWrites(true, false, true);
  await touch.up();
  await untilWrites(true, false, true, false);

  await shape(page, 'jog').focus();
  await page.keyboard.down(' ');
  await untilWrites(true, false, true, false, true);
  await page.keyboard.press('Tab');
  await untilWrites(true, false, true, false, true, false);
});

test.each([
  ['the network goes silent', ({ relay }) => relay.freeze()],
  ['the page is closed', ({ page }) => page.close()],
  [
    'the operator is signed out',
    async ({ host }) => host.request('POST', '/api/logout', { token: await host.allRoles(), body: {} }),
  ],
  ['the host is stopped', ({ host }) => host.stop('SIGTERM')],
  ['its condition ceases to hold', ({ host }) => host.set('Free', false)],
])('it is released when %s', async (_cause, happen) => {
  const scene = await jogging('if="Free"');
  await scene.hold();
  await happen(scene);
  await scene.untilWrites(true, false);
});

test('a page that comes back does not release again what the host has let go', async () => {
  const { page, host, relay, hold, untilWrites } = await jogging();
  await hold();
  relay.freeze();
  await untilWrites(true, false);
  await untilState(page, 'stale');
  await page.mouse.up();
  await host.set('Jog', true);
  relay.thaw();
  await untilState(page, 'live');
  await shape(page, 'next').click();
  await untilValue(host, 'Free', false);
  await host.set('Jog', true);
  await untilWrites(true, false, true, true);
});

test('a host that was killed in mid-press is told to release once it is back', async () => {
  const device = await startDevice();
  const folder = projectOn(device);
  await addUser(folder, 'anna', 'operator');
  const [port, page] = [await freePort(), await newPage()];
  const host = await runProject(folder, { port });
  await useToken(page, host, await host.signIn('anna'));
  await page.goto(`${host.url}/?kiosk`);
  await expect.poll(async () => (await host.tag('Jog')).good).toBe(true);
  await untilState(page, 'live');
  await shape(page, 'jog').hover();
  await page.mouse.down();
  await expect.poll(() => device.coils.get(0)).toBe(true);
  await host.stop();
  await runProject(folder, { port });
  await expect.poll(() => device.coils.get(0)).toBe(false);
});

test('after a question, it gives one short pulse', async () => {
  const { page, untilWrites } = await jogging('confirm="Jog it?"');
  await shape(page, 'jog').click();
  await page.getByRole('button', { name: 'Confirm' }).click();
  await untilWrites(true, false);
});

test('it follows its own button, whatever the others do', async () => {
  const { page, hold, untilWrites } = await jogging();
  await hold();
  await page.mouse.down({ button: 'right' });
  await page.mouse.up();
  await untilWrites(true, false);
});

test('a command that the host has not answered is called unknown, not failed', async () => {
  const { page, relay } = await jogging();
  relay.freeze();
  await shape(page, 'next').click();
  await page.getByRole('alert').getByText('The result is unknown').waitFor();
});
