import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newPage, shape, styleOf, untilState } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { rect, svg } from '../support/projects.ts';

const bound = (name) =>
  rect('lamp', '300 100 80 80', `<m:enum><m:otherwise fill="var(--${name})"/></m:enum>`);

test('a colour is picked, changed for day and night, and seen at once in a viewer', async () => {
  const files = { 'screens/main.svg': svg(rect('box', '100 100 80 80') + bound('running')) };
  const { page, host, click, button, field, type, press, save, model, ...designer } =
    await openDesigner(files);
  const viewer = await newPage();
  await viewer.goto(`${host.url}/view/main`);
  await untilState(viewer, 'live');
  const fill = () => styleOf(designer.shape('box'), 'fill');

  await click([140, 140]);
  await button('Choose fill');
  await button('running');
  expect(await field('Fill').inputValue()).toBe('running');
  await button('Choose fill');
  await type('Fill opacity', '50');
  await button('Edit the palette');
  await type('running by day', 'green');
  await expect.poll(fill).toBe('rgb(0, 128, 0)');
  await expect.poll(() => styleOf(shape(viewer, 'lamp'), 'fill')).toBe('rgb(0, 128, 0)');
  await type('running by night', '#004000');
  await button('Night');
  await expect.poll(fill).toBe('rgb(0, 64, 0)');
  expect(model()).toMatch(/running:\s.*day: ['"]#008000['"].*night: ['"]#004000['"]/s);
  await type('fault by day', 'maroon');
  await button('Reset fault');
  await type('pipe by night', 'silver');
  await page.getByRole('button', { name: 'Reset pipe' }).waitFor();
  await field('pipe by night').fill('');
  await press('Enter');
  await expect.poll(model).not.toMatch(/fault|pipe/);
  await type('running by day', 'greeen');
  await page.getByText('"greeen" is not an opaque colour').waitFor();
  await button('Close');
  await press('Shift+N');
  expect(await fill()).toBe('rgb(0, 128, 0)');
  expect(await save()).toContain('fill="#008000" style="-mnemo-fill:running #008000" fill-opacity="0.5"');

  await type('Fill', 'runing');
  await page.getByText('did you mean "running"?').waitFor();
  await type('Fill', 'teal');
  expect(await save()).not.toContain('-mnemo-fill');
});

test('a colour is added from the picker, renamed with its uses, and deleted', async () => {
  const { page, folder, click, button, field, press, save, model, ...designer } = await openDesigner({
    'screens/main.svg': svg(rect('box', '100 100 80 80')),
    'screens/other.svg': svg(bound('hot-water')),
    'symbols/own.svg': svg(
      '<g id="dot"><circle r="9" fill="var(--hot-water)" stroke="var(--hot-water)"/></g>',
    ),
    'tests/a.yaml': `version: 1
scenarios:
  - { name: a, steps: [open: other, expect-shape: { lamp: { fill: 'var(--hot-water)' } }] }`,
  });
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  await click([140, 140]);
  await button('Choose fill');
  await button('Add #cccccc to the palette');
  await field('Name').fill('hot water');
  await press('Enter');
  await expect.poll(() => field('Fill').inputValue()).toBe('hot-water');
  await save();

  await button('Edit the palette of colours');
  await button('Rename hot-water');
  await page.getByLabel('New name').fill('steam');
  await page.getByText('5 changes in 5 files').waitFor();
  await button('Rename');
  await field('steam by day').waitFor();
  expect(model()).toContain('steam:');
  expect(read('screens/main.svg')).toContain('-mnemo-fill:steam #cccccc');
  expect(read('screens/other.svg')).toContain('fill="var(--steam)"');
  expect(read('symbols/own.svg')).toContain('fill="var(--steam)" stroke="var(--steam)"');
  expect(read('tests/a.yaml')).toContain('var(--steam)');
  await expect.poll(() => styleOf(designer.shape('box'), 'fill')).toBe('rgb(204, 204, 204)');

  await button('Delete steam');
  await page.getByText('This breaks 4 places.').waitFor();
  await button('Delete');
  await expect.poll(() => styleOf(designer.shape('box'), 'fill')).toBe('rgb(255, 0, 255)');
  expect(model()).not.toContain('steam');
});

test('a new screen, and what is drawn on it, turns dark at night', async () => {
  const { page, button, press, drag, click, ...designer } = await openDesigner();
  await press('Alt+N');
  await page.getByLabel('Name').fill('main');
  await press('Enter');
  await page.locator('mnemo-canvas svg[data-screen]').waitFor();
  await press('r');
  await drag([100, 100], [200, 200]);
  await press('t');
  await click([300, 150]);
  await page.keyboard.type('Boiler');
  await press('Escape', 'Escape');
  await button('Preview night colours');
  expect(await designer.field('Background').inputValue()).toBe('ground');
  expect(await styleOf(designer.shape('rect1'), 'stroke')).toBe('rgb(163, 172, 183)');
  expect(await styleOf(designer.shape('text1'), 'fill')).toBe('rgb(223, 227, 232)');
});

test('an inherited palette colour survives ungrouping, and a paste in the other theme', async () => {
  const group =
    '<g fill="#ffffff" style="-mnemo-fill:running #ffffff"><rect id="box" width="80" height="80"/></g>';
  const { click, press, save } = await openDesigner({ 'screens/main.svg': svg(group) });
  await click([40, 40]);
  await press('ControlOrMeta+Shift+g', 'Shift+N', 'ControlOrMeta+c', 'Shift+N', 'ControlOrMeta+v');
  const saved = await save();
  expect(saved).not.toContain('<g');
  expect(saved.match(/style="-mnemo-fill:running #ffffff" fill="#ffffff"/g)).toHaveLength(2);
});
