import { expect, test } from 'vitest';
import { boxOf, centreOf, fingers, shape, showScreen, untilState, untilValue } from '../support/browser.ts';
import { runProject } from '../support/mnemo.ts';
import { bind, rect, svg } from '../support/projects.ts';

const TAGS = `
  P: { type: float, caption: Pressure, unit: bar, minScale: 0, maxScale: 10, initial: 5, writable: true }
  N: { type: int, minScale: 0, maxScale: 100, initial: 0, writable: true }
  Bits: { type: word, initial: 5, writable: true }
  Free: { type: bool, initial: true, writable: true }
  Unread: { type: float, minScale: 0, maxScale: 10, writable: true }`;
const BANDS = '<m:band level="warning" from="8"/><m:band level="alarm" from="9"/>';

test('meters place their value on the scale, and name the band that it is in', async () => {
  const { page, host } = await showScreen(
    svg(
      rect('gauge', '0 0 200 200', `<m:gauge of="P">${BANDS}</m:gauge>`) +
        rect('bar', '0 300 416 72', '<m:bar of="P"/>') +
        rect('pointer', '500 0 96 300', '<m:indicator of="P"/>'),
    ),
    TAGS,
  );
  const needle = () => shape(page, 'gauge').locator('path.needle').getAttribute('transform');
  const pointerAt = async () => (await centreOf(shape(page, 'pointer').locator('.pointer')))[1];
  await shape(page, 'gauge').getByText('5.00 bar').waitFor();
  expect(await needle()).toBe('rotate(0)');
  expect((await boxOf(shape(page, 'bar').locator('.fill')))[2]).toBe(200);
  const halfway = await pointerAt();

  for (const [value, level] of [
    [8, 'normal'],
    [8.5, 'warning'],
    [10, 'alarm'],
  ]) {
    await host.set('P', value);
    await shape(page, 'gauge').locator(`.reading.${level}`).getByText(value.toFixed(2)).waitFor();
  }
  expect(await needle()).toBe('rotate(120)');
  expect((await boxOf(shape(page, 'bar').locator('.fill')))[2]).toBe(400);
  expect(await pointerAt()).toBeLessThan(halfway - 80);
});

test('every widget shows a value that was never read as unknown, and all go bad without the host', async () => {
  const kinds = ['gauge of', 'bar of', 'indicator of', 'slider tag', 'switch tag', 'entry tag'].map(
    (kind) => `<m:${kind}="Unread"/>`,
  );
  const all = [
    ...kinds,
    '<m:selector tag="Unread"><m:option value="1"/></m:selector>',
    '<m:trend><m:pen of="Unread"/></m:trend>',
    '<m:bar-chart><m:series of="Unread"/><m:series of="P"/></m:bar-chart>',
  ];
  const { page, host } = await showScreen(
    svg(
      all
        .map((markup, index) =>
          rect(`w${index}`, `${(index % 3) * 260} ${Math.floor(index / 3) * 200} 250 190`, markup),
        )
        .join(''),
    ),
    TAGS,
  );
  for (const index of all.keys()) await shape(page, `w${index}`).getByText('???').waitFor();
  expect(
    await page.locator('[data-widget][data-quality="bad"]').count(),
    'the chart marks only its one bar',
  ).toBe(8);
  expect(await page.locator('path.needle, .pointer').count()).toBe(0);
  await host.stop();
  await untilState(page, 'stale');
  expect(await page.locator('[data-widget][data-quality="bad"]').count()).toBe(9);
});

test('a widget fills its box in a mm drawing, a stretched group and a mirrored clone, and follows the window', async () => {
  const { page } = await showScreen(
    svg(
      `<g transform="scale(2 1)">${rect('wide', '5 10 40 20', '<m:entry tag="P"/>')}</g><use id="flipped" href="#wide" transform="matrix(-2 0 0 1 200 50)"/>`,
      'width="200mm" height="150mm" viewBox="0 0 200 150"',
    ),
    TAGS,
  );
  const [plain, flipped] = [shape(page, 'wide').first(), shape(page, 'flipped')];
  expect(await boxOf(plain.getByRole('button'))).toEqual([40, 40, 320, 80]);
  const [label, pencil] = await Promise.all(['.label', '.icon'].map((part) => boxOf(flipped.locator(part))));
  expect(label[0]).toBeLessThan(pencil[0]);
  expect(pencil[2]).toBeCloseTo(pencil[3], 0);
  await page.setViewportSize({ width: 400, height: 300 });
  await expect.poll(() => boxOf(plain.getByRole('button'))).toEqual([20, 20, 160, 40]);
});

test('a slider sends one value when it is let go, and shows the tag until then', async () => {
  const { page, host } = await showScreen(
    svg(
      `<g>${bind('<m:set tag="Bits" value="0"/>')}${rect('slider', '0 0 440 80', '<m:slider tag="N" step="10"/>')}</g>`,
    ),
    TAGS,
  );
  const [, y] = await centreOf(page.getByRole('slider'));
  await page.mouse.move(20, y);
  await page.mouse.down();
  await page.mouse.move(300, y, { steps: 5 });
  await page.getByText('→ 70').waitFor();
  expect(await page.locator('.reading b').textContent()).toBe('0');
  expect((await host.tag('N')).value).toBe(0);
  await page.mouse.up();
  await untilValue(host, 'N', 70);
  await page.getByText('→').waitFor({ state: 'detached' });

  await page.getByRole('slider').press('ArrowRight');
  await untilValue(host, 'N', 80);
  await page.locator('.reading b').getByText('80').waitFor();
  await page.keyboard.down('ArrowLeft');
  await page.keyboard.press('Escape');
  await page.keyboard.up('ArrowLeft');
  expect(await page.getByRole('slider').inputValue()).toBe('80');
  expect((await host.tag('Bits')).value, 'the group around it was not clicked').toBe(5);
});

test.each([
  ['tag="Bits" mask="2"', 'Bits', 5, 7, 5],
  ['tag="N" threshold="50" on-value="80" off-value="10"', 'N', 49, 80, 10],
  ['tag="N" on-value="3" off-value="7"', 'N', 7, 3, 7],
  ['tag="Free"', 'Free', false, true, false],
])('a switch with %s', async (attributes, tag, start, on, off) => {
  const { page, host } = await showScreen(
    svg(rect('switch', '0 0 160 48', `<m:switch ${attributes}/>`)),
    TAGS,
  );
  await host.set(tag, start);
  await page.getByRole('switch', { checked: false }).click();
  await untilValue(host, tag, on);
  await page.getByRole('switch', { checked: true }).press('Space');
  await untilValue(host, tag, off);
});

test('a selector asks first, keeps its choice when refused, and obeys its condition', async () => {
  const options =
    '<m:option value="0" label="Off"/><m:option value="1" label="Slow"/><m:option value="200" label="Too fast"/>';
  const { page, host } = await showScreen(
    svg(rect('mode', '0 0 300 80', `<m:selector tag="N" if="Free" confirm="Sure?">${options}</m:selector>`)),
    TAGS,
  );
  const choose = async (name) => {
    await page.getByRole('button', { name }).click();
    await page.getByRole('button', { name: 'Confirm' }).click();
  };
  await choose('Slow');
  await page.getByRole('button', { name: 'Slow', pressed: true }).waitFor();
  await choose('Too fast');
  await page.getByRole('alert').getByText('above the most').waitFor();
  expect(await shape(page, 'mode').getAttribute('data-command')).toBe('failed');
  await page.getByRole('button', { name: 'Slow', pressed: true }).waitFor();
  await host.set('Free', false);
  await page.locator('[data-id="mode"][aria-disabled="true"]').waitFor();
  await page.getByRole('button', { name: 'Off' }).click({ force: true });
  await page.getByRole('alert').getByText('This control is disabled').waitFor();
});

test('a trend draws each pen on its own scale, with a limit, and its cursor reads the past', async () => {
  const pens =
    '<m:pen of="P" colour="#0000ff"/><m:pen of="N" colour="#00ff00"/><m:limit value="2.5" level="alarm"/>';
  const { page, host } = await showScreen(
    svg(rect('trend', '0 0 800 400', `<m:trend span="20s">${pens}</m:trend>`)),
    TAGS,
  );
  await host.set('N', 75);
  await page.getByText('75', { exact: true }).waitFor();
  await page.evaluate(() => document.fonts.ready);
  await page.locator('.u-over').waitFor();

  /** How far up the plot a colour is drawn, some way from its right edge. */
  const sharesOf = async ([red, green, blue]) => {
    const [x, y, width, height] = await boxOf(page.locator('.u-over'));
    const [, top] = await boxOf(page.locator('canvas'));
    const rows = await page.locator('canvas').evaluate(
      (canvas, [from, ...colour]) => {
        const fineness = canvas.width / canvas.getBoundingClientRect().width;
        const { data } = canvas.getContext('2d').getImageData(from * fineness, 0, 10, canvas.height);
        const matches = (row) =>
          [...Array(10).keys()].some(
            (column) =>
              data[(row * 10 + column) * 4 + 3] > 100 &&
              colour.every((part, index) => Math.abs(data[(row * 10 + column) * 4 + index] - part) < 30),
          );
        return [...Array(canvas.height).keys()].filter(matches).map((row) => row / fineness);
      },
      [x + width - 40, red, green, blue],
    );
    return [...new Set(rows.map((row) => Math.round((1 - (row + top - y) / height) * 20) / 20))];
  };
  await expect.poll(() => sharesOf([0, 255, 0])).toEqual([0.75]);
  expect(await sharesOf([0, 0, 255])).toEqual([0.5]);
  expect(await sharesOf([200, 30, 30])).toEqual([0.25]);

  const [x, y, width] = await boxOf(page.locator('.u-over'));
  await host.set('P', 9);
  await page.getByText('9.00').waitFor();
  await page.mouse.move(x + width - 30, y + 100);
  await page.getByText('5.00').waitFor();
  await page.mouse.move(x + 5, y + 100);
  await page.getByText('???').first().waitFor();
});

test('a clock shows the time of its zone', async () => {
  const { page } = await showScreen(
    svg(rect('clock', '0 0 200 60', '<m:clock zone="Asia/Tokyo"/>')),
    '',
    {},
    { locale: 'en-GB' },
  );
  await page.clock.setFixedTime('2030-01-31T20:30:15Z');
  await page.getByText('05:30:15').waitFor();
  await page.getByText('1 Feb 2030').waitFor();
});

test('a pinch with a finger on a slider writes nothing', async () => {
  const { page, host } = await showScreen(
    svg(
      rect('slider', '100 100 400 80', '<m:slider tag="S"/>') +
        rect('mark', '600 400 99 99', '<m:set tag="T" value="1"/>'),
    ),
    '  S: { type: int, minScale: 0, maxScale: 100, initial: 50, writable: true }\n  T: { type: int, writable: true }',
    {},
    { hasTouch: true },
  );
  const [x, y] = await centreOf(page.getByRole('slider'));
  const touch = await fingers(page);
  await touch.down([x, y]);
  await touch.down([x, y], [x + 100, 400]);
  await touch.move([x - 80, y], [x + 100, 400]);
  await touch.up();
  await shape(page, 'mark').tap();
  await untilValue(host, 'T', 1);
  expect((await host.tag('S')).value).toBe(50);
  await page.getByRole('slider').tap({ position: { x: 12, y: 20 } });
  await untilValue(host, 'S', 0);
});

test('a held Enter and a double click each give one command', async () => {
  const { page, host } = await showScreen(
    svg(
      rect('switch', '0 0 160 48', '<m:switch tag="Free"/>') +
        rect(
          'choice',
          '0 100 300 72',
          '<m:selector tag="N"><m:option value="1" label="One"/><m:option value="2" label="Two"/></m:selector>',
        ),
    ),
    TAGS,
  );
  await page.getByRole('switch').focus();
  for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await page.getByRole('button', { name: 'One' }).dblclick();
  await page.getByRole('button', { name: 'Two' }).click();
  const paths = async () => (await host.get('/api/journal?kind=command')).records.map(({ path }) => path);
  await untilValue(host, 'N', 2);
  await expect.poll(paths).toEqual(['N', 'N', 'Free']);
});

test('a list whose code cannot be fetched says so, and is there when the host is back', async () => {
  const { page, host, folder } = await showScreen(
    svg(rect('go', '0 0 99 99', '<m:open screen="list"/>')),
    TAGS,
    {
      'screens/list.svg': svg(rect('list', '0 0 800 300', '<m:alarm-list/>')),
    },
  );
  await page.route('**/mnemo-alarm-list-*.js', (route) => route.abort(), { times: 1 });
  await shape(page, 'go').click();
  await shape(page, 'list').getByText('This could not be loaded').waitFor();
  await host.stop('SIGTERM');
  await runProject(folder, { port: host.port });
  await page.getByRole('table', { name: 'Alarm list' }).waitFor();
});
