import { expect, test } from 'vitest';
import { openDesigner } from '../support/designer.ts';
import { bind, svg } from '../support/projects.ts';

const RIGHT = 'Shift+ArrowRight';
const DOWN = 'Shift+ArrowDown';

test('shapes are drawn, selected, resized and typed in with keys alone', async () => {
  const { page, press, geometry, save } = await openDesigner({ 'screens/main.svg': svg('') });
  const announced = () => page.locator('mnemo-canvas [aria-live]').textContent();
  const hasFocus = () => page.getByRole('application').evaluate((canvas) => canvas.matches(':focus'));

  await press('Shift+S', 'r', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowUp', 'Shift+ArrowUp');
  const [x, y] = (await announced()).split(', ').map(Number);
  await press('Enter', RIGHT, DOWN);
  await page.getByText('Enter ends the drag').waitFor();
  await press('ControlOrMeta+ArrowRight', 'Enter');
  await expect.poll(geometry).toEqual([x, y, 81, 80]);
  await press('ControlOrMeta+Shift+ArrowDown', 'ControlOrMeta+ArrowLeft');
  await expect.poll(announced).toBe(`rect1, Rectangle, at ${x}, ${y}, 80 by 90`);

  await press('o', DOWN, 'Enter', RIGHT, DOWN, 'Escape', 'Escape');
  await press('Shift+L', RIGHT, 'Enter', RIGHT, 'Enter', DOWN, 'Enter', 'Enter');
  await press('Enter', 'Tab', 'Tab', 'Tab', 'Enter', DOWN, 'Enter', 'Escape');
  await expect.poll(async () => (await geometry()).slice(2)).toEqual([80, 160]);
  await press('t', DOWN, DOWN, 'Enter', 'A', 'Escape', 'Enter', 'End', 'B', 'Escape');
  expect(await save()).toMatch(/<rect[^]*<polyline[^]*>AB<\/text>/);
  expect(await save()).not.toContain('ellipse');

  await press('Escape', 'Tab', 'Shift+Space', 'Tab', 'Tab');
  await expect.poll(announced).toMatch(/^AB, Text, .*2 selected$/);
  await press('F6');
  expect(await hasFocus()).toBe(false);
  await press('F6', 'Delete');
  expect(await save()).not.toMatch(/<rect|<text/);

  await press('Tab');
  await expect.poll(announced).toMatch(/^polyline1/);
  await press('Tab');
  expect(await hasFocus()).toBe(false);
});

test('Tab takes the crosshair from port to port, so keys can draw a pipe', async () => {
  const box = (id, x, port) =>
    `<rect id="${id}" x="${x}" y="100" width="80" height="80">${bind(`<m:port ${port} y="140"/>`)}</rect>`;
  const { page, press, save } = await openDesigner({
    'screens/main.svg': svg(
      box('a', 100, 'name="out" side="right" x="180"') + box('b', 500, 'name="in" side="left" x="500"'),
    ),
  });
  await page.getByRole('application').focus();
  await press('i', 'Tab', 'Enter', 'Tab', 'Enter');
  expect(await save()).toContain('<m:connect from="a/out" to="b/in"/>');
});
