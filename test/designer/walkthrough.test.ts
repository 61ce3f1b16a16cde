import { expect, test } from 'vitest';
import { colourAt, newPage, shape, styleOf, untilState } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { mnemo } from '../support/mnemo.ts';

const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 600" onload="start()">
  <rect id="tank" x="100" y="100" width="120" height="200" fill="#0000ff" stroke="#000"/>
  <text id="reading" x="100" y="350" font-size="30">0.0</text>
  <circle id="lamp" cx="400" cy="150" r="30" fill="#888888"/>
</svg>`;

test('from an empty project to a live screen', async () => {
  const designer = await openDesigner();
  const { page, host, folder, click, drag, dragFrom, press, button, tab, menu, type, field } = designer;
  const tag = async (path) => {
    await field('Search tags').fill(path);
    return page.getByRole('treeitem', { name: path, exact: true });
  };

  const choosing = page.waitForEvent('filechooser');
  await button('Import a drawing');
  await (
    await choosing
  ).setFiles({ name: 'plant.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(DRAWING) });
  await button('Import');
  await page.getByText('the event handler onload is kept, but never runs').waitFor();
  await button('Done');

  // A value, by dropping a tag.
  await tab('Tags');
  await dragFrom(await tag('Tank.Level'), [115, 340]);

  // A level, by its form, with completion and the live value.
  await click([160, 200]);
  await tab('Bindings');
  await button('Add to bindings');
  await menu('Proportion');
  await expect.poll(() => field('Value').evaluate((node) => node.matches(':focus'))).toBe(true);
  await page.keyboard.type('Tank.Le');
  await page.getByText('did you mean').or(page.getByText('has no "Le"')).waitFor();
  await page.getByRole('listbox', { name: 'Completions' }).getByText('Level').click();
  await press('Enter');
  await page.locator('mnemo-live-value').getByText('4', { exact: true }).waitFor();

  // A colour, by a table, with the tag picker and the colour picker.
  await click([400, 150]);
  await button('Add to bindings');
  await menu('Table');
  await button('Pick a tag');
  await page.keyboard.type('hot');
  await press('Enter');
  await button('Choose fill in row 1');
  await button('#d21f1f');

  // A pump, bound to one object, becomes a symbol for all three.
  await click([700, 550]);
  await press('o');
  await drag([270, 420], [330, 480]);
  await dragFrom(await tag('Station.P1.State'), [300, 450]);
  await click([300, 450], { button: 'right' });
  await menu('Make a symbol');
  await page.getByText('relative to Station.P1').waitFor();
  await field('Name').fill('Feed pump');
  await press('Enter');
  for (const x of [450, 600]) await dragFrom(page.getByRole('button', { name: 'Feed pump' }), [x, 450]);
  await type('Id', 'third');
  await tab('Tags');
  await dragFrom(await tag('Station.P2'), [450, 450]);
  await dragFrom(await tag('Station.P3'), [600, 450]);
  await page.getByRole('region', { name: 'Inherited' }).getByText('State == 0 · State == 1').waitFor();
  await page.getByRole('button', { name: 'No problems' }).waitFor();

  await button('Emulate');
  await type('Tank.Level', '7,5');
  await page.getByRole('combobox', { name: 'Station.P3.State', exact: true }).selectOption('Running');
  await field('Quality of Tank.Hot').selectOption('Lost');
  await expect.poll(() => designer.shape('reading').textContent()).toBe('7.5 m');
  expect(await styleOf(designer.shape('third', 'ellipse1'), 'fill')).toBe('rgb(255, 255, 255)');
  expect(await designer.shape('lamp').getAttribute('data-quality')).toBe('bad');
  expect((await host.tag('Tank.Level')).value).toBe(4);

  await designer.save('plant');
  expect((await mnemo(['check', folder])).output).toMatch(/^No problems/);
  const viewer = await newPage();
  await viewer.goto(`${host.url}/view/plant?kiosk`);
  await untilState(viewer, 'live');
  await host.set('Station.P2.State', 1);
  await host.set('Tank.Hot', true);
  const colours = () =>
    Promise.all(
      [
        [160, 210],
        [160, 230],
        [400, 150],
        [300, 450],
        [450, 450],
        [600, 450],
      ].map(([x, y]) => colourAt(viewer, x, y)),
    );
  await expect.poll(colours).toEqual(['#ffffff', '#0000ff', '#d21f1f', '#6b737d', '#ffffff', '#6b737d']);
  expect(await shape(viewer, 'reading').textContent()).toBe('4.0 m');
});
