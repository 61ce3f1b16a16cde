import { expect, test } from 'vitest';
import { newPage, shape, styleOf, untilText, untilValue, useToken } from '../support/browser.ts';
import { runProject } from '../support/mnemo.ts';
import { copyExample } from '../support/projects.ts';

test.each(['click', 'tap'])('the tank farm is run by %s', async (gesture) => {
  const host = await runProject(copyExample('tank-farm'));
  const page = await newPage({ viewport: { width: 1280, height: 720 }, hasTouch: gesture === 'tap' });
  const press = (id) => shape(page, id).first()[gesture]();
  const inFrame = (...ids) => shape(page, 'content', ...ids);
  await useToken(page, host, await host.allRoles());
  await page.goto(`${host.url}/?kiosk`);

  await untilText(inFrame('title'), 'North yard');
  await press('south');
  await untilText(inFrame('bay3', 'name'), 'T-203 Ethanol');
  await press('tank2');
  await untilText(inFrame('title'), 'T-202 Petrol');
  await press('north');
  await untilText(inFrame('title'), 'T-102 Diesel');

  const filledShare = () =>
    inFrame('tank-storage-level').evaluate((outline) => {
      const { y, height } = outline.getBBox();
      const surface = Math.min(
        ...Array.from(outline.parentNode.querySelector('clipPath > *').points, (point) => point.y),
      );
      return (y + height - surface) / height;
    });
  await expect
    .poll(async () => (await filledShare()) - (await host.tag('North.Tank2.Level')).value / 12)
    .toBeCloseTo(0, 1);
  await expect
    .poll(async () => {
      const flows = await Promise.all(['Inflow', 'Outflow'].map((flow) => host.tag(`North.Tank2.${flow}`)));
      const shown = await Promise.all(['filling', 'drawing'].map((id) => styleOf(inFrame(id), 'opacity')));
      return shown.join() === flows.map(({ value }) => Number(value > 0)).join();
    })
    .toBe(true);

  for (const id of ['lower', 'lower', 'lower', 'raise']) await press(id);
  await inFrame('draft').getByText('9.0').waitFor();
  expect((await host.tag('North.Tank2.Setpoint')).value).toBe(10);
  await press('apply');
  await untilText(inFrame('setpoint'), '9.0 m');

  await inFrame('draft').getByRole('button')[gesture]();
  for (const name of ['4', '.', '5', 'Set']) await page.getByRole('button', { name, exact: true })[gesture]();
  await inFrame('draft').getByText('4.5').waitFor();
  await press('apply');
  await untilValue(host, 'North.Tank2.Setpoint', 4.5);
  expect((await host.tag('South.Tank2.Setpoint')).value).toBe(10);
});
