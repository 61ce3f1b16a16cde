import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { openDesigner, PLANT } from '../support/designer.ts';
import { about, bind, readout, rect, svg, writeFiles } from '../support/projects.ts';

async function openModel(files = {}) {
  const designer = await openDesigner(files);
  await designer.button('Model');
  const pick = async (path) => {
    await designer.field('Search the model').fill(path);
    await designer.row(path).click();
  };
  return { ...designer, pick };
}

test('an inherited value is overridden, reset and undone, also once it runs', async () => {
  const { page, pick, type, button, apply, model, field, press, host } = await openModel();
  await pick('Station.P2.State');
  const initial = page.locator('.field', { has: field('Initial value') });
  expect([
    await initial.getAttribute('data-state'),
    await field('Initial value').getAttribute('placeholder'),
  ]).toEqual(['inherited', '0']);
  await type('Initial value', '1');
  await page.locator('.field[data-state="overridden"]').waitFor();
  await apply();
  expect((await host.tag('Station.P2.State')).value).toBe(1);
  await button('Reset initial value to that of Pump');
  await apply();
  expect(model()).toBe(PLANT);

  await press('ControlOrMeta+z');
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).first().click();
  await expect.poll(model).toContain('initial: 1');
});

test('a formula is completed and checked as it is typed, and a faulty one is not applied', async () => {
  const { page, pick, button, field, press, apply, model, host } = await openModel();
  await pick('Tank');
  await button('New tag…');
  await field('Name').fill('Twice');
  await button('Add');
  await button('Add formula');
  await field('Formula').click();
  await page.keyboard.type('2 * Lev');
  await page.locator('.fault').getByText('Lev').waitFor();
  await press('ControlOrMeta+s');
  await page.getByRole('alert').getByText('Nothing was changed').waitFor();
  expect(model()).toBe(PLANT);
  await field('Formula').click();
  await press('End', 'Control+Space');
  await page.getByRole('listbox').getByText('Level').click();
  await apply();
  expect((await host.tag('Tank.Twice')).value).toBe(8);
});

test("a draft outlasts a reload, and is refused over someone else's change until it is put on top", async () => {
  const { page, pick, type, button, apply, model, folder } = await openModel();
  await pick('Tank');
  await type('Caption', 'Mine');
  writeFiles(folder, { 'project.yaml': `${PLANT}  Theirs: { type: int }\n` });
  await page.getByText('Someone else has changed the model since').waitFor();
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.getByRole('button', { name: 'Discard mine' }).click();
  await other.close();
  await page.reload();
  await page.getByText('Someone else has changed the model since').waitFor();
  expect(await page.getByRole('button', { name: 'Apply' }).isDisabled()).toBe(true);
  await button('Put mine on top');
  await apply();
  expect(model()).toMatch(/caption: Mine[^]*Theirs/);
});

test('the grid takes a paste, shows absolute addresses and marks overlaps', async () => {
  const { page, pick, tab, apply, model } = await openModel({
    'project.yaml':
      'version: 1\nconnections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: 1 } }\ntags:\n  Hall: { base: { connection: plc, holding: 100 } }\n',
  });
  const line = (name) => page.getByRole('row', { name, exact: true });
  await page.context().grantPermissions(['clipboard-write']);
  await pick('Hall');
  await tab('Members and addresses');
  await page.evaluate(() =>
    navigator.clipboard.writeText('Flow\tREAL\tholding\t0\tFlow rate\r\nCount\tINT\t\t40102\t\r\n'),
  );
  await line('New tag').getByLabel('Name').click();
  await page.keyboard.press('ControlOrMeta+v');
  await line('Flow').getByText('plc:1 holding 100–101').waitFor();
  await line('Count').getByRole('img', { name: 'Overlaps Hall.Flow' }).waitFor();
  await line('Count').getByLabel('Address').fill('2');
  await page.keyboard.press('Enter');
  await line('Count').getByRole('img').waitFor({ state: 'detached' });
  await page.evaluate(() => navigator.clipboard.writeText('Count\t\t\t\t\tpcs'));
  await line('New tag').getByLabel('Name').click();
  await page.keyboard.press('ControlOrMeta+v');
  await apply();
  expect(model()).toContain('Count: { type: int, io: { holding: 2 }, unit: pcs }');
});

test('a deletion names what it breaks, and a use leads to its shape', async () => {
  const { page, pick, button, field, model } = await openModel({
    'screens/main.svg': svg(readout('gauge', 'Tank.Level')),
  });
  await pick('Tank');
  await button('Delete…');
  await page.getByText('This breaks 1 place').waitFor();
  await button('Delete');
  await button('Apply');
  await page.getByText('Apply all the same?').waitFor();
  await button('Cancel');
  await button('Discard changes');
  expect(model()).toBe(PLANT);
  await pick('Tank.Level');
  await button('Where used');
  await page.getByRole('button', { name: '#gauge' }).click();
  expect(await field('Value').textContent()).toBe('Tank.Level');
});

test('the explorer watches only the rows in view, and writes, forces and releases', async () => {
  const { page, button, field, row, host } = await openDesigner({
    'project.yaml': `${PLANT}  Many: { type: int, count: 5000, initial: 5 }\n`,
  });
  const watched = [];
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => watched.push(JSON.parse(payload).paths?.length ?? 0)),
  );
  await page.reload();
  await button('Plant');
  await row('Tank').click();
  const level = row('Tank.Level');
  const operate = async (name, value) => {
    await level.hover();
    await level.getByRole('button', { name }).click();
    if (value !== undefined) await page.getByRole('dialog').getByRole('textbox').fill(value);
    if (value !== undefined) await page.keyboard.press('Enter');
  };
  await level.getByText('Good · 192').waitFor();
  await operate('Write…', '6.5');
  await level.getByText('6.5').waitFor();
  await operate('Force…', '99');
  await level.getByText('Forced · 216').waitFor();
  await operate('Release');
  await level.getByText('6.5').waitFor();

  await page.mouse.wheel(0, 200_000);
  await row('Many5000').getByText('5', { exact: true }).waitFor();
  expect(Math.max(...watched)).toBeLessThan(60);
  await field('Search the plant').fill('many499');
  await page.getByText('11 found').waitFor();
  await field('Search the plant').fill('service.forced');
  await row('Service.Forced').getByText('Good').waitFor();
  await field('Search the plant').fill('many499');
  await row('Many499').getByText('Good').waitFor();
  await host.stop();
  await page.locator('[aria-label="Many499"][data-quality="bad"]').getByText('5', { exact: true }).waitFor();
});

test('the tags that a screen lacks are created from how it uses them', async () => {
  const { page, button, model } = await openDesigner({
    'screens/main.svg': svg(
      readout('flow', 'Line.Flow') +
        rect(
          'lamp',
          '0 0 9 9',
          '<m:enum><m:case when="!Line.Ready" fill="red"/></m:enum><m:toggle tag="Line.Run"/>',
        ) +
        rect('bar', '0 0 9 9', '<m:proportion prop="height" of="Line.Flow"/>') +
        `<use id="v" href="mnemo:process#valve">${bind('<m:scope path="Line.Inlet"/>')}</use>`,
    ),
  });
  await page.getByRole('button', { name: /\d problems/ }).click();
  await button('Create the missing tags…');
  await button('Create');
  await page.getByRole('button', { name: 'No problems' }).waitFor();
  expect(model()).toContain(`Flow: { type: float, minScale: 0, maxScale: 100 }
      Inlet: { type: Valve }
      Ready: { type: bool }
      Run: { type: bool, writable: true }`);
});

test('an array dropped on the page becomes a row of symbols, and a list dropped on one repeats it', async () => {
  const { page, tab, row, dragFrom, button, field, save, shape, press } = await openDesigner({
    'project.yaml': `${PLANT}  Fan: { type: Pump, count: 3 }\n  Pumps: { collect: { type: Pump, under: Station } }\n`,
    'screens/main.svg': svg(
      `<defs><g id="box">${bind('<m:expects type="Pump"/>')}<rect width="60" height="60"/></g></defs>`,
    ),
  });
  const scopes = async () => Array.from((await save()).matchAll(/scope path="([^"]+)"/g), ([, path]) => path);
  await tab('Tags');
  await dragFrom(row('Fan'), [100, 100]);
  expect(await field('Symbol').locator('option').first().textContent()).toBe('box · this screen');
  await button('Place');
  expect(await scopes()).toEqual(['Fan1', 'Fan2', 'Fan3']);
  const [first, second] = await Promise.all(['box1', 'box2'].map((id) => shape(id).boundingBox()));
  expect([second.y - first.y, second.x > first.x + first.width]).toEqual([0, true]);
  await dragFrom(row('Pumps'), [300, 130]);
  expect(await scopes()).toEqual(['Fan1', 'Fan2', 'Pumps.Item1', 'Pumps.Item2', 'Pumps.Item3']);
  await press('ControlOrMeta+z');
  expect(await scopes()).toHaveLength(3);
  await page.getByRole('button', { name: 'No problems' }).waitFor();
});

test("a slot's new name goes to its uses on the screen", async () => {
  const { page, field, save } = await openDesigner({
    'screens/main.svg': svg(about('<m:slot name="pump" type="Pump"/>') + readout('state', '$pump.State + 1')),
  });
  await page.getByRole('group', { name: '$pump' }).getByLabel('Name', { exact: true }).fill('unit1');
  await field('Name').blur();
  expect(await save()).toContain('of="$unit1.State + 1"');
});

test('an alarm and the severity ranges are set in forms, and run', async () => {
  const { page, pick, type, button, apply, model, host } = await openModel();
  await pick('Station.P2.State');
  await button('Alarm');
  await page.getByLabel('Raised').selectOption('In certain states');
  await type('Name of the alarm', 'stopped');
  await type('States', '0');
  await type('Message', 'Pump stopped');
  await page.getByRole('checkbox', { name: 'Acknowledge' }).uncheck();
  await apply();
  expect(parse(model()).tags.Station.members.P2.members.State.alarms).toEqual({
    stopped: { kind: 'state', states: '0', message: 'Pump stopped', acknowledge: false },
  });
  expect((await host.get('/api/alarms')).alarms).toMatchObject([
    { path: 'Station.P2.State', state: 'acknowledged' },
  ]);

  await page.getByLabel('Search the model').fill('');
  await page.getByRole('treeitem', { name: 'Project' }).click();
  await type('High from', '700');
  await apply();
  expect((await host.get('/api/project')).severities.slice(0, 2)).toMatchObject([
    { from: 700 },
    { name: 'Medium', to: 699 },
  ]);
});

test('an archive and a report are set in forms', async () => {
  const { page, pick, type, button, field, apply, model, host } = await openModel();
  await pick('Station.P2.State');
  await button('Add archive');
  await type('Deadband', '0.5');
  await page.getByRole('checkbox', { name: 'Periodic' }).check();
  await type('Keep', 'min, max');
  await page.getByLabel('Search the model').fill('');
  await page.getByRole('treeitem', { name: 'Project' }).click();
  await button('Report');
  await field('Tag 1').click();
  await page.keyboard.insertText('Station.P2.State');
  await apply();
  expect(parse(model()).tags.Station.members.P2.members.State.archive).toEqual({
    change: { deadband: 0.5 },
    periodic: { every: ['1h'], keep: ['min', 'max'] },
  });
  expect((await host.get('/api/reports/report1')).columns).toMatchObject([
    { tag: { path: 'Station.P2.State' } },
  ]);
});

test("undo and redo do not put a draft on top of someone else's change", async () => {
  const { page, pick, type, press, folder } = await openModel();
  const outdated = page.getByText('Someone else has changed the model since');
  await pick('Tank');
  await type('Caption', 'Mine');
  writeFiles(folder, { 'project.yaml': `${PLANT}  Theirs: { type: int }\n` });
  await outdated.waitFor();
  await press('ControlOrMeta+z');
  await outdated.waitFor({ state: 'detached' });
  await press('ControlOrMeta+Shift+z');
  await outdated.waitFor();
});

test('the first limit brings its alarm in the same step, and the last takes it away', async () => {
  const { page, pick, type, button, field, press, apply, model, host } = await openModel();
  const alarm = page.getByRole('group', { name: 'Alarm limits' });
  await pick('Tank.Level');
  await button('Add limits');
  await type('High alarm', '3');
  await alarm.waitFor();
  await page.getByText('Added the alarm "limits"').waitFor();
  await press('ControlOrMeta+z');
  await alarm.waitFor({ state: 'detached' });
  expect(await field('High alarm').inputValue()).toBe('');
  await press('ControlOrMeta+Shift+z');
  await apply();
  expect((await host.get('/api/alarms')).alarms).toMatchObject([
    { path: 'Tank.Level', message: 'High alarm' },
  ]);

  const warning = page.getByRole('group', { name: 'Limits', exact: true }).getByText('raise no alarm');
  await button('Remove the alarm limits');
  await warning.waitFor();
  await button('Alarm');
  await alarm.getByLabel('Masked').check();
  await apply();
  expect(await warning.count()).toBe(0);

  await field('High alarm').click();
  await press('ControlOrMeta+a', 'Backspace', 'Enter');
  await alarm.waitFor({ state: 'detached' });
  await apply();
  expect(parse(model())).toEqual(parse(PLANT));
});
