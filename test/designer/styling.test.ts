import { expect, test } from 'vitest';
import { styleOf } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { svg } from '../support/projects.ts';

const open = (content) => openDesigner({ 'screens/main.svg': svg(content) });

test('styles show as they look on the page, and are written as Inkscape reads them', async () => {
  const { page, click, field, type, button, shape, save } = await open(
    `<linearGradient id="turned" gradientTransform="rotate(90)"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".5"/></linearGradient>
    <g transform="scale(4)"><rect id="small" width="25" height="25" stroke="#000" stroke-width="2"/></g>
    <rect x="200" width="100" height="100" fill="url(#turned)"/><text x="0" y="300" font-size="60">Boiler</text>`,
  );
  const untilField = (label, text) => expect.poll(() => field(label).last().inputValue()).toBe(text);
  await click([50, 50], { key: 'Control' });
  await untilField('Stroke width', '8');
  await type('Stroke width', '6');
  await type('Fill', '0066ff80');
  await untilField('Fill', '#0066ff80');
  await button('Choose fill');
  await type('Fill opacity', '25');
  await button('#d21f1f');
  expect(await styleOf(shape('small'), 'fill-opacity')).toBe('0.25');

  await click([250, 50]);
  await untilField('Gradient angle', '90');
  await untilField('Stop 2 colour', '#0000ff80');
  await type('Stop 1 colour', '#00ff0040');

  await click([40, 280]);
  await field('Font').selectOption('Another font…');
  await page.getByRole('dialog').getByRole('textbox').fill('No Such Face');
  await button('Use');
  await page.getByText('This computer lacks No Such Face').waitFor();
  const saved = await save();
  for (const part of [
    'stroke-width="1.5" fill="#d21f1f" fill-opacity="0.25"',
    'stop-color="#00ff00" stop-opacity="0.25"',
    'stop-color="#0000ff" stop-opacity="0.5"',
    `font-family="'No Such Face', sans-serif"`,
  ])
    expect(saved).toContain(part);
});

test('a pipe never runs back over itself, a new layer takes the selection, and the page is fitted to the drawing', async () => {
  const { page, click, press, button, row, save } = await open(
    '<g><g><text x="0" y="400">Feed</text></g></g><rect x="-200" y="-100" width="50" height="50"/>',
  );
  await press('i');
  for (const point of [
    [100, 300],
    [400, 200],
    [450, 500],
  ])
    await click(point, { key: 'Control' });
  await press('Enter', 'ControlOrMeta+k');
  await page.keyboard.type('new layer');
  await press('Enter');
  await page.getByRole('dialog', { name: 'New layer' }).getByRole('textbox').fill('Pipes');
  await button('Add');
  await row('Pipes').waitFor();
  await row('Feed').waitFor();
  await click([700, 50]);
  await button('Fit the page to the drawing');
  const saved = await save();
  expect(saved).toMatch(
    /inkscape:label="Pipes">\s*<path id="pipe1" d="M100,300 L400,300 L400,200 L450,200 L450,500"/,
  );
  expect(saved).toContain('viewBox="-216 -116 682 632"');
});
