import { expect, test } from 'vitest';
import { newPage, shape, untilState, useToken } from '../support/browser.ts';
import { runProject } from '../support/mnemo.ts';
import { startDevice, startRelay } from '../support/network.ts';
import { makeProject, OPEN_PROJECT, readout, svg, writeFiles } from '../support/projects.ts';
import { standInForSound } from '../support/sound.ts';

async function open(files, address = '/') {
  const folder = makeProject({ 'screens/main.svg': svg(''), ...files });
  const host = await runProject(folder);
  const network = await startRelay(host.port);
  const page = await newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(standInForSound);
  await useToken(page, host, await host.allRoles());
  await page.goto(`http://127.0.0.1:${network.port}${address}`);
  await untilState(page, 'live');
  return { folder, host, network, page, button: (name) => page.getByRole('button', { name }) };
}

test('a lost PLC, and a silent unit behind it, show in the bar and as one alarm that leads to their screen', async () => {
  const silentUnits = [];
  const line = await startRelay((await startDevice({ silentUnits })).port);
  const { page, button, host } = await open({
    'project.yaml': `${OPEN_PROJECT}home: main
connections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${line.port}, poll: 100ms, timeout: 300ms, alarm: { onDelay: 500ms } } }
tags: { Level: { type: int, count: 2, io: { connection: plc, holding: 0 }, stride: { unitId: 1 } } }`,
    'screens/tank.svg': svg(readout('level', 'Level1')),
  });
  const status = page.locator('mnemo-top-bar').getByRole('status');
  const waiting = () => page.locator('mnemo-alarm-banner li').allTextContents();
  await status.getByText('Connected').waitFor();

  silentUnits.push(2);
  await status.getByText('No answer from plc').waitFor();
  await expect.poll(waiting).toEqual([expect.stringMatching(/Device not answering.*unit 2/s)]);
  await button('Acknowledge Device not answering').click();
  await expect.poll(waiting).toEqual([]);

  line.freeze();
  await expect.poll(waiting).toEqual([expect.stringMatching(/Connection lost.*plc.*no answer/s)]);
  expect((await host.get('/api/alarms')).alarms).toHaveLength(1);
  await page.getByTitle('Show on its screen').click();
  await shape(page, 'level').waitFor();

  silentUnits.pop();
  line.thaw();
  await status.getByText('Connected').waitFor();
});

test('a lost host sounds the horn until it is silenced, even in a project without alarms', async () => {
  const { page, button, network } = await open({});
  const beeps = () => page.evaluate(() => window.heard.beeps);
  for (let loss = 0; loss < 2; loss++) {
    const before = await beeps();
    network.freeze();
    await page.getByText('No connection to the host').click();
    await expect.poll(beeps).toBeGreaterThan(before);
    await button('Silence').click();
    await button('Silence').waitFor({ state: 'detached' });
    network.thaw();
    await untilState(page, 'live');
  }
});

test('a kiosk says that a file is damaged until an engineer dismisses it, and that the model is broken until it is mended', async () => {
  const { page, button, folder } = await open({ '.mnemo/sessions.json': '' }, '/?kiosk');
  const bar = page.locator('mnemo-damage-bar');
  await bar.getByText('sessions.json was damaged').waitFor();
  writeFiles(folder, { 'project.yaml': 'tags: {' });
  await bar.getByText('The last good model keeps running').waitFor();
  await button('Dismiss').click();
  await expect.poll(() => bar.locator('p').count()).toBe(1);
  writeFiles(folder, { 'project.yaml': OPEN_PROJECT });
  await bar.waitFor({ state: 'detached' });
});
