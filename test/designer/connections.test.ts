import { expect, test } from 'vitest';
import { openDesigner } from '../support/designer.ts';
import { freePort, startDevice } from '../support/network.ts';
import { startOpcUaPeer } from '../support/peers.ts';

test('a Modbus connection is tested before it is applied, and a byte order is chosen by its live value', async () => {
  const device = await startDevice();
  device.holding.set(1, 0x3fc0);
  const { page, button, row, type, field, apply, model, host } = await openDesigner({
    'project.yaml': `version: 1
access: { anonymous: view }
connections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${await freePort()}, poll: 100ms } }
tags: { Flow: { type: float, io: { connection: plc, holding: 0 } } }\n`,
  });
  const inPlant = page.getByRole('region', { name: 'In the plant' });
  await button('Model');
  await row('plc').click();
  await inPlant.getByText('the connection was refused').waitFor();
  await type('Port', String(device.port));
  await button('Test');
  await field('Test result').getByText('Unit 1 answers').waitFor();
  await apply();
  await inPlant.getByText('Online').waitFor();
  await inPlant
    .locator('.field', { hasText: /^\s*Requests/ })
    .getByText(/^[1-9]/)
    .waitFor();
  await field('Driver').selectOption('modbus-rtu');
  await button('List the serial ports');
  await page.getByRole('menuitem').first().waitFor();
  await page.keyboard.press('Escape');
  await button('Discard changes');

  await row('Flow').click();
  await button('Try the byte orders…');
  await page.getByRole('button', { name: /CDAB.*1\.5$/ }).click();
  await apply();
  expect(model()).toContain('holding: 0, order: CDAB');
  await expect.poll(() => host.tag('Flow')).toMatchObject({ value: 1.5, good: true });
});

test("a connection's alarm is on until it is turned off, and takes a severity", async () => {
  const { page, button, row, type, apply, model } = await openDesigner({
    'project.yaml': `version: 1\nconnections:\n  plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${await freePort()}, alarm: true }\n`,
  });
  await button('Model');
  await row('plc').click();
  await type('Severity', '900');
  await apply();
  expect(model()).toContain('alarm: { severity: 900 }');
  await page.getByRole('checkbox', { name: 'Alarm' }).uncheck();
  await apply();
  expect(model()).toContain('alarm: false');
});

test(
  "an OPC UA server's certificate is trusted, and its nodes are picked as tags",
  { timeout: 120_000 },
  async () => {
    const port = await freePort();
    await startOpcUaPeer({ port, isSecure: true });
    const { page, button, row, type, field, apply, model, host } = await openDesigner({
      'project.yaml': 'version: 1\naccess: { anonymous: view }\n',
    });
    await button('Model');
    await button('New connection');
    await page.getByRole('dialog').getByLabel('Driver').selectOption('opcua');
    await button('Add');
    await type('Endpoint', `opc.tcp://127.0.0.1:${port}`);
    await field('Security').selectOption('encrypt');
    await type('User', 'hall');
    await type('Password', 'secret');
    await button('Test');
    await field('Test result').getByText('is not trusted yet').waitFor({ timeout: 30_000 });
    await button('Trust…');
    await button('Trust');
    await apply();
    await page.getByRole('region', { name: 'In the plant' }).getByText('Online').waitFor({ timeout: 30_000 });

    await button('Browse…');
    await page.getByRole('checkbox', { name: 'Tank' }).click();
    await page.getByRole('checkbox', { name: 'Recipe' }).uncheck();
    await button('Add 5 tags');
    await apply();
    expect(model()).toMatch(
      /Level: \{ type: float, caption: Water level, io: \{ connection: plc, node: .?nsu=urn:plant;s=Level/,
    );
    await expect.poll(() => host.tag('Tank.Level')).toMatchObject({ value: 1.5, good: true });

    await field('Search the model').fill('Tank.Mode');
    await row('Tank.Mode').click();
    await button('Pick its node…');
    await button('Open Tank');
    await page.getByRole('radio', { name: 'Serial' }).check();
    await button('Choose');
    await apply();
    await expect.poll(() => host.tag('Tank.Mode')).toMatchObject({ value: 7, good: true });
  },
);
