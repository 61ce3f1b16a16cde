import { expect, test } from 'vitest';
import { openDesigner } from '../support/designer.ts';
import { svg } from '../support/projects.ts';

const SODIPODI = 'xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"';
const positions = (source) => Array.from(source.matchAll(/position="([^"]*)"/g), ([, position]) => position);

test('guides come from the rulers and from Inkscape, take shapes, and go again', async () => {
  const { page, drag, click, press, toClient, geometry, save, type, button } = await openDesigner({
    'screens/main.svg': svg(
      `<sodipodi:namedview ${SODIPODI}><sodipodi:guide position="290,0" orientation="1,0"/></sodipodi:namedview>
      <rect id="a" x="100" y="100" width="40" height="40"/>`,
      'width="400mm" height="300mm" viewBox="10 20 400 300"',
    ),
  });
  const { x: left, y: top } = await page.getByRole('application').boundingBox();
  const dragInView = async (from, to) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 4 });
    await page.mouse.up();
  };
  const lines = page.locator('mnemo-canvas .page-guide');
  await expect.poll(() => lines.count()).toBe(1);

  // The new guide snaps to the shape's lower edge, which is 180 above the foot of the page.
  await dragInView([left + 300, top + 10], await toClient([200, 141]));
  expect(positions(await save())).toEqual(['290,0', '0,180']);
  await drag([200, 140], [200, 240]);
  const level = 320 - Number(positions(await save())[1].split(',')[1]);
  expect(level).toBeCloseTo(240, 0);

  await drag([120, 120], [281, 221]);
  expect(await geometry()).toEqual([260, 200, 40, 40]);
  await press('Escape');
  await type('Page height', '400');
  expect(420 - Number(positions(await save())[1].split(',')[1])).toBeCloseTo(level, 2);

  await click([300, 60]);
  await press('Delete');
  await dragInView(await toClient([60, 240]), [left + 300, top + 10]);
  expect(positions(await save())).toEqual([]);
  await press('ControlOrMeta+z', 'ControlOrMeta+z');
  await expect.poll(() => lines.count()).toBe(2);
  await button('Guides');
  await expect.poll(() => lines.count()).toBe(0);
});
