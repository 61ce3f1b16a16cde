import { expect, onTestFinished, test } from 'vitest';
import { startSimulatedPlc } from '../../runtime-host/engineering/demo/simulated-plc.ts';
import { newPage, shape, signInAs, styleOf, untilState } from '../support/browser.ts';
import { addUser, runProject, serve } from '../support/mnemo.ts';
import { freePort, startRelay } from '../support/network.ts';
import { copyExample, temporaryFolder } from '../support/projects.ts';

const PUMPS = [
  ['hot-water', 'pump1'],
  ['hot-water', 'pump2'],
  ['heating', 'pump1'],
  ['heating', 'pump2'],
];
const DESK = { viewport: { width: 1366, height: 768 } };

const statesOf = (page) => Promise.all(PUMPS.map((pump) => shape(page, ...pump, 'pump-state').textContent()));
const marksOf = (page) =>
  Promise.all(PUMPS.map((pump) => shape(page, ...pump, 'pump-body').getAttribute('data-quality')));
const startButton = (page) => shape(page, 'heating', 'controls2', 'start');

async function openSubstation({ withPlc = true } = {}) {
  const plcPort = await freePort();
  const startPlc = async () => {
    const plc = await startSimulatedPlc(plcPort);
    onTestFinished(() => plc.stop());
    return plc;
  };
  const plc = withPlc ? await startPlc() : undefined;
  const folder = copyExample('heat-substation');
  const startHost = (port = 0) => runProject(folder, { port, env: { PLC_PORT: String(plcPort) } });
  const host = await startHost();
  const page = await newPage(DESK);
  const relay = await startRelay(host.port);
  await page.goto(`http://127.0.0.1:${relay.port}/`);
  await untilState(page, 'live');
  const signIn = async (name, role) => {
    await addUser(folder, name, role);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await signInAs(page, name);
  };
  return { page, host, plc, relay, startPlc, startHost, signIn };
}

test('the demo starts, and Start runs a pump through Modbus and raises the pressure', async () => {
  const host = await serve(['demo', '--port', '0', '--dir', temporaryFolder()]);
  const page = await newPage(DESK);
  await page.goto(await host.link());
  await expect.poll(() => statesOf(page)).toEqual(['Running', 'Stopped', 'Stopped', 'Stopped']);
  const pressure = async () => Number(await shape(page, 'heating', 'outlet', 'value').textContent());
  expect(await pressure()).toBeLessThan(5);
  await startButton(page).click();
  await expect.poll(() => statesOf(page)).toEqual(['Running', 'Stopped', 'Stopped', 'Running']);
  await expect.poll(pressure).toBeGreaterThan(6);

  await shape(page, 'heating', 'pump2', 'pump-body').click();
  await page.getByRole('dialog', { name: 'Pump 2' }).getByRole('button', { name: 'Stop' }).click();
  await expect.poll(() => statesOf(page)).toEqual(['Running', 'Stopped', 'Stopped', 'Stopped']);
});

test('with no PLC everything is marked and no pressure reads 0; with one, each pump shows its own state', async () => {
  const { page, startPlc } = await openSubstation({ withPlc: false });
  expect(await marksOf(page)).toEqual(['bad', 'bad', 'bad', 'bad']);
  expect(await shape(page, 'value').allTextContents()).toEqual(Array(6).fill('???'));
  await expect.poll(() => page.locator('path.bad').getAttribute('d')).toMatch(/^M/);

  const plc = await startPlc();
  await expect.poll(() => statesOf(page)).toEqual(['Running', 'Stopped', 'Stopped', 'Stopped']);
  await expect.poll(() => page.locator('[data-quality]').count()).toBe(0);
  expect(await styleOf(shape(page, 'hot-water', 'pump1', 'pump-body'), 'fill')).toBe('rgb(255, 255, 255)');
  expect(await styleOf(shape(page, 'hot-water', 'pump2', 'pump-body'), 'fill')).toBe('rgb(107, 115, 125)');

  await plc.stop();
  await expect.poll(() => marksOf(page)).toEqual(['bad', 'bad', 'bad', 'bad']);
  expect(await statesOf(page)).toEqual(Array(4).fill('???'));
  expect(await styleOf(shape(page, 'hot-water', 'outlet', 'value'), 'fill')).toBe('rgb(123, 127, 133)');
  await startPlc();
  await expect.poll(() => marksOf(page)).toEqual([null, null, null, null]);
});

test("only an operator commands, only in remote mode, and only that pump's coil is pulsed", async () => {
  const { page, plc, signIn } = await openSubstation();
  const seen = [];
  const add = plc.coils.add.bind(plc.coils);
  plc.coils.add = (address) => (seen.push(address), add(address));
  const refusedWith = async (reason) => {
    await startButton(page).click({ force: true });
    await page.getByRole('alert').getByText(reason).waitFor();
  };

  await refusedWith('Sign in to operate');
  await signIn('admin', 'admin');
  await refusedWith('needs the role "operator"');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await signIn('operator', 'operator');

  const [, heating] = plc.substation.circuits;
  heating.remote = false;
  await expect.poll(() => shape(page, 'heating', 'mode', 'mode-badge-word').textContent()).toBe('Local');
  await refusedWith('disabled');
  heating.remote = true;

  // This pump takes the command but does not start, so the symbol must not change either.
  heating.pumps[1].start = () => undefined;
  await startButton(page).click();
  await expect.poll(() => [seen, [...plc.coils]]).toEqual([[22], []]);
  expect((await statesOf(page))[3]).toBe('Stopped');
  heating.pumps[1].running = true;
  await expect.poll(async () => (await statesOf(page))[3]).toBe('Running');
});

test('a host that goes silent shows as stale, a command to it is never delivered, and the screen comes back fresh', async () => {
  const { page, plc, relay, signIn } = await openSubstation();
  await signIn('operator', 'operator');
  await startButton(page).hover();
  await expect.poll(() => startButton(page).getAttribute('aria-disabled')).toBeNull();

  relay.freeze();
  await startButton(page).click();
  await untilState(page, 'stale');
  await page.getByText('No connection to the host').waitFor();
  await page.getByText('the host was lost before it answered').waitFor();
  expect(await startButton(page).getAttribute('aria-disabled')).toBe('true');
  await startButton(page).click({ force: true });
  await page.getByText('Commands are off while the screen is not live').waitFor();

  plc.substation.circuits[0].pumps[0].stop();
  plc.substation.circuits[1].pumps[1].start = () => expect.unreachable('a late command reached the pump');
  relay.thaw();
  await untilState(page, 'live');
  await expect.poll(() => statesOf(page)).toEqual(['Stopped', 'Stopped', 'Stopped', 'Stopped']);
  expect([...plc.coils]).toEqual([]);
  expect(await page.getByText('No connection to the host').count()).toBe(0);
});

test('after the host is killed and started again, the operator is still signed in', async () => {
  const { page, host, startHost, signIn } = await openSubstation();
  await signIn('operator', 'operator');
  await host.stop();
  await untilState(page, 'stale');
  await startHost(host.port);
  await untilState(page, 'live');
  await startButton(page).click();
  await expect.poll(async () => (await statesOf(page))[3]).toBe('Running');
});

/** The colours that a lamp shows over more than a whole cycle of blinking. */
function coloursOf(lamp) {
  return lamp.evaluate(async (node) => {
    const seen = new Set();
    for (
      const end = performance.now() + 1600;
      performance.now() < end;
      await new Promise(requestAnimationFrame)
    )
      seen.add(getComputedStyle(node).fill === 'rgb(210, 31, 31)' ? 'red' : 'grey');
    return [...seen].sort().join(' ');
  });
}

test('fire and power loss blink until an operator acknowledges them, and the journal has the newest first', async () => {
  const { page, host, plc, signIn } = await openSubstation();
  const untilLamps = (...colours) =>
    expect
      .poll(() => Promise.all(['fire', 'power-loss'].map((id) => coloursOf(shape(page, id, 'lamp')))))
      .toEqual(colours);
  const untilStates = (...states) =>
    expect.poll(async () => (await host.get('/api/alarms')).alarms.map(({ state }) => state)).toEqual(states);
  plc.substation.fire = true;
  await untilStates('unacknowledged');
  plc.substation.powerLoss = true;
  await untilLamps('grey red', 'grey red');
  await page.getByRole('button', { name: 'Journal' }).click();
  const rows = page.getByRole('table', { name: 'Journal' }).getByRole('rowgroup').getByRole('row');
  await expect
    .poll(async () => (await rows.allTextContents()).slice(0, 2).join())
    .toMatch(/300.*Power loss.*500.*Fire/s);
  await page.keyboard.press('Escape');

  await shape(page, 'fire').click({ force: true });
  await page.getByRole('alert').getByText('Sign in').waitFor();
  await signIn('admin', 'admin');
  await shape(page, 'fire').click({ force: true });
  await page.getByRole('alert').getByText('needs the role "operator"').waitFor();
  await untilStates('unacknowledged', 'unacknowledged');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await signIn('operator', 'operator');

  await shape(page, 'fire').click();
  await page.getByRole('button', { name: 'Acknowledge Power loss' }).click();
  await untilLamps('red', 'red');
  plc.substation.fire = false;
  await untilStates('acknowledged');
  plc.substation.fire = true;
  await untilStates('unacknowledged', 'acknowledged');
  plc.substation.fire = false;
  await untilStates('returned', 'acknowledged');
  await untilLamps('grey red', 'red');
  await shape(page, 'fire').click();
  await untilLamps('grey', 'red');
});

test('an outlet pressure of 15.4 warns, 10 and 9.8 do not, and all are archived with the deadband of their type', async () => {
  const { page, host, plc, signIn } = await openSubstation();
  const press = async (bar) => {
    Object.defineProperty(plc.substation.circuits[1], 'outletPressure', { value: bar, configurable: true });
    await expect
      .poll(() => shape(page, 'heating', 'outlet', 'value').textContent())
      .toContain(bar.toFixed(1));
    return (await host.get('/api/alarms')).alarms;
  };
  expect([await press(10), await press(9.8)]).toEqual([[], []]);
  expect(await press(15.4)).toMatchObject([{ path: 'Heating.Outlet', condition: 'highWarning' }]);
  await shape(page, 'heating', 'outlet', 'alarm-badge-low').waitFor();
  await press(15.46);
  await press(15.6);
  const { points } = await host.get('/api/history/Heating.Outlet');
  expect(points.slice(-4).map(({ value }) => value)).toEqual([10, 9.8, 15.4, 15.6]);

  await signIn('operator', 'operator');
  await shape(page, 'heating', 'outlet', 'value').click();
  const faceplate = page.getByRole('dialog', { name: 'Outlet pressure' });
  await faceplate.getByRole('button', { name: 'Acknowledge' }).click();
  await faceplate.getByText('In alarm').waitFor();
});

test('from its first minute the demo has trends, a report, and a past that plays back from a journal record', async () => {
  const host = await serve(['demo', '--port', '0', '--dir', temporaryFolder()]);
  const page = await newPage(DESK);
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  await page.goto(await host.link());
  await untilState(page, 'live');
  await shape(page, 'heating', 'outlet', 'value').click({ button: 'right' });
  const chart = page.locator('mnemo-trends mnemo-trend');
  let moves = 0;
  const readAt = async (x) => {
    await chart.hover({ position: { x, y: 200 + (++moves % 2) } });
    return Number(await chart.locator('.reading b').textContent());
  };
  await expect.poll(() => readAt(200)).toBeCloseTo(9, 0);

  await button('Reports').click();
  await page
    .locator('mnemo-reports')
    .getByRole('row', { name: /Whole period.*\d\.\d/ })
    .waitFor();
  await page.emulateMedia({ media: 'print' });
  expect(
    await Promise.all(
      ['body > mnemo-report-sheet', 'mnemo-viewer'].map((part) => page.locator(part).isVisible()),
    ),
  ).toEqual([true, false]);
  await page.emulateMedia({ media: 'screen' });

  await button('Journal', page.locator('mnemo-panel')).click();
  await button('Play back from here', page.getByRole('row', { name: /Alarm.*Power loss/ })).click();
  await untilState(page, 'playback');
  expect(await statesOf(page)).toEqual(Array(4).fill('Stopped'));
  expect(await coloursOf(shape(page, 'power-loss', 'lamp'))).toBe('grey red');
  await button('Previous change').click();
  await expect.poll(() => statesOf(page)).toEqual(['Running', 'Stopped', 'Stopped', 'Running']);
});
