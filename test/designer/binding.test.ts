import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { styleOf } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { mnemo } from '../support/mnemo.ts';
import { bind, svg } from '../support/projects.ts';

const open = (content, files = {}) => openDesigner({ 'screens/main.svg': svg(content), ...files });
const scope = (path) => bind(`<m:scope path="${path}"/>`);
const square = (markup = '') =>
  `<rect id="a" x="100" y="100" width="100" height="100" fill="teal">${markup}</rect>`;

test('a binding is read and typed in the compact notation, and only its own line changes', async () => {
  const lines = (markup) =>
    `<text id="t" x="100" y="100" font-size="40">${markup}Text</text>\n<!-- kept -->\n<rect  x='1' />`;
  const { page, click, tab, button, field, type, save } = await open(
    lines(bind('<m:value prop="text" of="Tank.Level" format="%.1f"/>')),
  );
  await click([120, 90]);
  await tab('Bindings');
  await button('Compact notation');
  const line = page.getByRole('textbox', { name: 'Compact notation' });
  expect(await line.textContent()).toBe(`value{'Tank.Level'.'value'::f1;}`);
  await line.fill(`enum{"Hot"::'Tank.Hot'.'value' ::"Cold";}`);
  await page.getByText('At 32: expected ";" or "}"').waitFor();
  await line.fill(`enum{"Hot"::'Tank.Hot'.'value'; ::"Cold";}`);
  await line.blur();
  expect(await field('Text in row 2').inputValue()).toBe('Cold');
  await type('Text in row 2', 'Cool');
  expect(await save()).toBe(
    svg(
      lines(
        '<desc>Mnemo: text<m:enum><m:case when="Tank.Hot" text="Hot"/><m:otherwise text="Cool"/></m:enum></desc>',
      ),
    ),
  );
});

test('a table gains rows and properties, blinks and is reordered', async () => {
  const { click, tab, button, menu, field, type, save } = await open(
    square(bind('<m:enum><m:case when="Tank.Hot" fill="red"/></m:enum>')),
  );
  await click([150, 150]);
  await tab('Bindings');
  await button('Otherwise');
  await button('Row');
  await type('Condition 2', 'Tank.Level > 9');
  await field('Blink in row 2').selectOption('fast');
  await button('Property');
  await menu('Opacity');
  await button('Row 2');
  await menu('Move up');
  expect(await save()).toContain(
    '<m:enum><m:case when="Tank.Level > 9" blink="fast"/><m:case when="Tank.Hot" fill="red" opacity="1"/><m:otherwise/></m:enum>',
  );
});

test('the picker writes a path relative to the scope or absolute, and commands reach only the table', async () => {
  const { page, host, click, tab, button, menu, field, type, save } = await open(square(scope('Station.P1')));
  await click([150, 150]);
  await tab('Bindings');
  await button('Add to commands');
  await menu('Set a tag');
  const pick = async (isAbsolute) => {
    await page.getByRole('region', { name: 'Commands' }).getByLabel('Pick a tag').first().click();
    await page.getByLabel('Write the whole path').setChecked(isAbsolute);
    await page.getByRole('treeitem', { name: 'Station.P1.State' }).click();
    return field('Tag').textContent();
  };
  expect([await pick(true), await pick(false)]).toEqual(['@root.Station.P1.State', 'State']);
  await type('Value', '1');
  expect(await save()).toContain('<m:set tag="State" value="1"/>');

  await button('Emulate');
  await click([150, 150]);
  await expect
    .poll(() => page.getByRole('combobox', { name: 'Station.P1.State', exact: true }).inputValue())
    .toBe('1');
  await button('Live');
  await page.locator('svg[data-state="live"]').waitFor();
  await click([150, 150]);
  await page.getByText('Live shows real values, and sends nothing').waitFor();
  expect((await host.tag('Station.P1.State')).value).toBe(0);
});

test('a tag dropped on the empty page is a readout with its unit, which Live shows', async () => {
  const { page, host, tab, button, field, dragFrom, shape } = await open('');
  await tab('Tags');
  await field('Search tags').fill('level');
  await dragFrom(page.getByRole('treeitem', { name: 'Tank.Level' }), [300, 300]);
  await button('Live');
  await host.set('Tank.Level', 6);
  await expect.poll(() => shape('level').textContent()).toBe('6.0 m');
});

test('a problem is listed as the checker words it, and a click goes to the shape', async () => {
  const { page, field, type } = await open(square(bind('<m:proportion prop="level" of="Tank.Levle"/>')));
  await page.getByRole('button', { name: '1 problem' }).click();
  await page.getByRole('button', { name: 'unknown tag "Tank.Levle"; did you mean "Tank.Level"?' }).click();
  expect(await field('Id').inputValue()).toBe('a');
  await type('Value', 'Tank.Level');
  await page.getByRole('button', { name: 'No problems' }).waitFor();
});

test('a symbol is edited through a clone, and through a library every screen follows', async () => {
  const pumps = `<defs><g id="pump"><circle id="body" r="40" fill="grey">${bind('<m:value prop="tooltip" of="State"/>')}</circle></g></defs>
    <use id="one" href="#pump" x="200" y="200">${scope('Station.P1')}</use><use id="two" href="#pump" x="400" y="200">${scope('Station.P2')}</use>`;
  const { page, folder, click, drag, tab, button, type, shape, save, geometry } = await open(pumps, {
    'screens/other.svg': svg(''),
  });
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const recolour = async (colour) => {
    await click([200, 230]);
    await type('Fill', colour);
  };
  await click([200, 200], { clickCount: 2 });
  await page.getByText('Editing the symbol "pump"').waitFor();
  await drag([200, 200], [200, 230], 'Control');
  await recolour('gold');
  expect(await styleOf(shape('two', 'body'), 'fill')).toBe('rgb(255, 215, 0)');
  await button('Save to a library…');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect.poll(() => read('screens/main.svg')).toContain('<m:symbol library="project" name="pump"/>');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(read('symbols/project.svg')).toMatch(/inkscape:groupmode="layer"[^>]*>\s*<g id="pump"/);
  await click([400, 230]);
  expect(await geometry()).toEqual([360, 190, 80, 80]);

  await page.getByRole('option', { name: 'other' }).click();
  await page.locator('mnemo-canvas svg[data-screen="other"]').waitFor();
  await tab('Symbols');
  await page.getByRole('region', { name: 'project' }).getByRole('button', { name: 'pump' }).dblclick();
  await type('X', '160');
  await type('Y', '190');
  await click([200, 230], { clickCount: 2 });
  await button('Edit');
  await page.getByText('Editing the symbol').waitFor();
  await recolour('navy');
  await button('Save to a library…');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect.poll(() => read('screens/main.svg')).toContain('fill="navy"');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await tab('Bindings');
  await button('Add to scope');
  await type('Object', 'Station.P3');
  await save('other');
  expect((await mnemo(['check', folder])).output).toMatch(/^No problems/);
});

test("the screen's own scope, and a binding on a span of a text, can be edited", async () => {
  const { page, click, tab, button, type, save } = await open(
    `<text x="100" y="100" font-size="40"><tspan>${bind('<m:value prop="text" of="Hot"/>')}Text</tspan></text>`,
  );
  await tab('Bindings');
  await button('Add to scope');
  await type('Object', 'Tank');
  await click([120, 90]);
  await type('Value', 'Level');
  await page.locator('mnemo-live-value').getByText('4', { exact: true }).waitFor();
  expect(await save()).toMatch(/<m:scope path="Tank"\/>[^]*<tspan><desc>.*of="Level"/);
});

test("compact notation keeps a half-made command's question and condition, and a dropped object ends a clone's maps", async () => {
  const { page, click, tab, button, field, dragFrom, save } = await open(
    `<defs><rect id="unit" width="80" height="80"/></defs>
    <rect id="key" x="100" y="100" width="80" height="80">${bind('<m:set tag="" value="true" if="Tank.Hot" confirm="Start?"/>')}</rect>
    <use href="#unit" x="300" y="100">${bind('<m:scope path="Station.P1"/><m:map member="State" to="@root.Station.P3.State"/>')}</use>`,
  );
  await click([140, 140]);
  await tab('Bindings');
  await button('Compact notation');
  await page.getByRole('textbox', { name: 'Compact notation' }).fill(`set{'Tank.Level'.'value'::1}`);
  await page.keyboard.press('Enter');
  await tab('Tags');
  await field('Search tags').fill('P2');
  await dragFrom(page.getByRole('treeitem', { name: /P2/ }).first(), [340, 140]);
  const saved = await save();
  expect(saved).toContain('<m:set tag="Tank.Level" value="1" if="Tank.Hot" confirm="Start?"/>');
  expect(saved).toContain('<m:scope path="Station.P2"/></desc>');
});
