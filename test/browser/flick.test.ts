import { expect, test } from 'vitest';
import { centreOf, fingers, shape, showScreen, untilValue } from '../support/browser.ts';
import { rect, svg } from '../support/projects.ts';

const TAGS = `  Count: { type: int, initial: 0, writable: true }
  Jog: { type: bool, initial: false, writable: true }
  Speed: { type: int, initial: 50, writable: true, minScale: 0, maxScale: 100 }
  Fault: { type: bool, count: 50, initial: true, alarms: { on: { when: me } } }`;
const SCREEN = svg(
  rect('key', '20 130 100 100', '<m:inc tag="Count" value="1"/>') +
    rect('jog', '140 130 100 100', '<m:momentary tag="Jog"/>') +
    rect('slider', '20 20 400 90', '<m:slider tag="Speed"/>') +
    rect('trend', '440 20 340 210', '<m:trend><m:pen of="Speed"/></m:trend>') +
    rect('list', '0 320 800 280', '<m:alarm-list/>'),
);

async function open() {
  const { page, host } = await showScreen(SCREEN, TAGS, {}, { hasTouch: true });
  await page.getByRole('slider').waitFor();
  await page.locator('mnemo-trend canvas').waitFor();
  return { page, host, touch: await fingers(page) };
}

test.each([
  ['the ground', [100, 270]],
  ['a held button', [190, 180]],
  ['a trend', [500, 120]],
])('a tap just after a flick over %s presses', async (_, [x, y]) => {
  const { page, host, touch } = await open();
  await touch.flick([x, y], [x + 200, y]);
  await touch.down(await centreOf(shape(page, 'key')));
  await touch.up();
  await untilValue(host, 'Count', 1);
});

test('a flick still moves a slider and scrolls a list', async () => {
  const { page, host, touch } = await open();
  const [x, y] = await centreOf(page.getByRole('slider'));
  await touch.flick([x, y], [x + 240, y]);
  await untilValue(host, 'Speed', 100);

  const last = page.getByRole('rowgroup').getByRole('row').last();
  const lastIndex = async () => Number(await last.getAttribute('aria-rowindex'));
  const before = await lastIndex();
  await touch.flick([400, 580], [400, 380]);
  await expect.poll(lastIndex).toBeGreaterThan(before);
});
