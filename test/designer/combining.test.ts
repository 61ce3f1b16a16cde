import { expect, test } from 'vitest';
import { openDesigner } from '../support/designer.ts';
import { bind, svg } from '../support/projects.ts';

const HOT = bind('<m:value prop="visible" of="Tank.Hot"/>');

test('shapes are combined through their transforms and fill rules, and no binding goes unasked', async () => {
  const { page, click, press, button, geometry, save, shape } = await openDesigner({
    'screens/main.svg': svg(`<style>rect { fill: teal }</style>
      <rect id="a" width="100" height="50" transform="translate(100 100) scale(2 4)">${HOT}</rect>
      <path id="ring" d="M0 0h100v100h-100zM25 25h50v50h-50z" fill-rule="evenodd" transform="translate(250 150)"/>
      <circle id="b" cx="100" cy="100" r="40">${HOT}</circle>
      <text id="t" x="500" y="500" font-size="40">Words</text>
      <rect id="far" x="600" y="100" width="50" height="50"/>`),
  });
  const covers = (...points) =>
    shape('a').evaluate(
      (path, all) => all.map(([x, y]) => path.isPointInFill(new DOMPoint((x - 100) / 2, (y - 100) / 4))),
      points,
    );
  const withA = async (point, keys) => {
    await press('Escape');
    await click([200, 280]);
    await click(point, { key: 'Shift' });
    await press(keys);
  };

  await withA([340, 200], 'Alt+Shift+D');
  await expect.poll(() => shape('ring').count()).toBe(0);
  expect(await covers([200, 200], [260, 200], [290, 200], [340, 200])).toEqual([true, false, true, false]);
  expect(await shape('a').evaluate((path) => getComputedStyle(path).fill)).toBe('rgb(0, 128, 128)');
  await press('ControlOrMeta+z');
  await button('Union');
  await expect.poll(geometry).toEqual([100, 100, 250, 200]);
  expect(await covers([290, 200], [310, 200], [340, 200])).toEqual([true, false, true]);

  await withA([520, 490], 'Alt+Shift+U');
  await page.getByText('Only shapes with an area').waitFor();
  await withA([625, 125], 'Alt+Shift+I');
  await page.getByText('is empty, so nothing has changed').waitFor();

  await withA([80, 80], 'Alt+Shift+U');
  await button('Cancel');
  expect((await save()).match(/Tank\.Hot/g)).toHaveLength(2);
  await button('Union');
  await button('Drop them');
  await expect.poll(geometry).toEqual([60, 60, 290, 240]);
  expect((await save()).match(/Tank\.Hot/g)).toHaveLength(1);
});
