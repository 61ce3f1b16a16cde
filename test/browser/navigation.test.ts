import { expect, test } from 'vitest';
import {
  boxOf,
  centreOf,
  fingers,
  shape,
  showScreen,
  untilState,
  untilText,
  untilValue,
} from '../support/browser.ts';
import { about, bind, readout, rect, svg, writeFiles } from '../support/projects.ts';

const TAGS = `
  A: { type: int, initial: 0, writable: true }
  P1: { caption: First pump, members: { Speed: { type: int, initial: 10, writable: true } } }
  P2: { caption: Second pump, members: { Speed: { type: int, initial: 20, writable: true } } }`;
const open = (pump, frame) =>
  `<m:open screen="plate" frame="${frame}"><m:arg name="pump" path="${pump}"/></m:open>`;
const PLATE = svg(
  about('<m:slot name="pump"/><m:local name="draft" from="$pump.Speed"/>', 'title="Pump"') +
    rect('more', '0 0 100 60', '<m:inc tag="$draft" value="5"/>') +
    readout('draft', '$draft', 100),
  'viewBox="0 0 200 120"',
);
const screenIn = (holder, name) => holder.locator(`svg[data-screen="${name}"][data-state="live"]`);

test('frames nest, and Back, Forward and reload keep the place', async () => {
  const tab = (state, x) =>
    rect(`tab${state}`, `${x} 0 100 50`, `<m:button group="tab" state="${state}" default="${state === 0}"/>`);
  const { page } = await showScreen(
    svg(
      `<g>${bind('<m:inc tag="A" value="1"/>')}${rect('outer', '0 100 800 500', '<m:frame name="outer" screen="middle"/>')}</g>${readout('count', 'A', 50)}`,
    ),
    TAGS,
    {
      'screens/plate.svg': PLATE,
      'screens/middle.svg': svg(
        about(
          `<m:button-set groups="middle.tab"><m:when states="0">${open('P1', 'inner')}</m:when><m:when states="1">${open('P2', 'inner')}</m:when></m:button-set>`,
        ) +
          tab(0, 0) +
          tab(1, 100) +
          rect('inner', '0 100 400 240', '<m:frame name="inner"/>'),
        'viewBox="0 0 800 500"',
      ),
    },
  );
  const draft = shape(page, 'outer', 'inner', 'draft');
  await untilText(draft, '10');
  expect(await boxOf(shape(page, 'more'))).toEqual([0, 200, 200, 120]);
  await shape(page, 'tab1').click();
  await untilText(draft, '20');
  expect(
    await Promise.all(['tab0', 'tab1'].map((id) => shape(page, id).getAttribute('aria-pressed'))),
  ).toEqual(['false', 'true']);
  expect(page.url()).toContain('?kiosk&');
  await page.reload();
  await untilText(draft, '20');
  await page.goBack();
  await untilText(draft, '10');
  await page.goForward();
  await untilText(draft, '20');
  await shape(page, 'more').click();
  await untilText(draft, '25');
  expect(await shape(page, 'count').textContent(), 'a click in a frame stays in it').toBe('0');
});

test('pop-ups open side by side, each with its own local, and move and close by mouse and keys', async () => {
  const { page } = await showScreen(
    svg(rect('one', '20 200 60 60', open('P1', 'popup')) + rect('two', '20 300 60 60', open('P2', 'popup'))),
    TAGS,
    { 'screens/plate.svg': PLATE },
  );
  const [first, second] = ['First pump', 'Second pump'].map((name) => page.getByRole('dialog', { name }));
  await shape(page, 'one').click();
  await shape(page, 'two').click();
  await screenIn(second, 'plate').waitFor();
  await shape(page, 'one').click();
  await shape(first, 'more').click();
  await untilText(shape(first, 'draft'), '15');
  expect(await shape(second, 'draft').textContent()).toBe('20');
  expect(await page.getByRole('dialog').count()).toBe(2);

  await page.mouse.move(...(await centreOf(first.getByRole('heading'))));
  await page.mouse.down();
  await page.mouse.move(799, 599, { steps: 3 });
  await page.mouse.up();
  expect(await boxOf(first), 'it stays within reach').toEqual([600, 432, 200, 168]);
  await page.keyboard.press('ArrowLeft');
  expect((await boxOf(first))[0]).toBe(584);
  await page.keyboard.press('Escape');
  await first.waitFor({ state: 'detached' });
  await page.keyboard.press('Enter');
  await untilText(shape(first, 'draft'), '10');

  await page.reload();
  await untilText(shape(second, 'draft'), '20');
  await second.getByRole('button', { name: 'Close' }).click();
  await second.waitFor({ state: 'detached' });
});

test('a screen is not opened inside itself, and one that is missing says so in its frame', async () => {
  const { page } = await showScreen(
    svg(
      rect('again', '0 0 90 90', '<m:open screen="main" frame="a"/>') +
        rect('a', '0 100 400 300', '<m:frame name="a" screen="main"/>') +
        rect('b', '400 100 400 300', '<m:frame name="b" screen="gone"/>'),
    ),
  );
  await shape(page, 'a').getByText('would contain itself').waitFor();
  await shape(page, 'b').getByText('There is no screen "gone"').waitFor();
  await shape(page, 'again').click();
  await page.locator('mnemo-prompts').getByText('The screen "main" would contain itself').waitFor();
});

test('a cached screen needs no request, also without the host, and one that has changed is fetched', async () => {
  const link = (to, text) =>
    svg(`${rect('go', '0 0 200 200', `<m:open screen="${to}"/>`)}<text y="400">${text}</text>`);
  const { page, folder, host } = await showScreen(link('other', 'Main'), '', {
    'screens/other.svg': link('main', 'Old'),
  });
  const fetched = [];
  await shape(page, 'go').click();
  await page.getByText('Old').waitFor();
  await expect
    .poll(() =>
      page.evaluate(
        () =>
          new Promise((resolve) => {
            indexedDB.open('mnemo-viewer').onsuccess = ({ target }) => {
              target.result.transaction('screens').objectStore('screens').count().onsuccess = (counted) =>
                resolve(counted.target.result);
            };
          }),
      ),
    )
    .toBe(2);
  page.on(
    'request',
    (request) => request.url().includes('/api/screens/') && fetched.push(request.url().split('/').at(-1)),
  );
  await page.reload();
  await shape(page, 'go').click();
  await page.getByText('Main', { exact: true }).waitFor();
  expect(fetched).toEqual([]);

  await page.goBack();
  writeFiles(folder, { 'screens/other.svg': link('main', 'New') });
  await page.getByText('New').waitFor();
  expect(fetched).toEqual(['other']);
  await host.stop();
  await untilState(page, 'stale');
  await shape(page, 'go').click();
  await page.locator('svg[data-screen="main"][data-state="stale"]').waitFor();
});

test('the menu lists the screens that can stand alone, and finds one by keys', async () => {
  const areas = Array.from({ length: 9 }, (_, index) => [
    `screens/areas/a${index}.svg`,
    svg(about('', `title="Area ${index}"`)),
  ]);
  const { page, host } = await showScreen(svg(''), '', {
    ...Object.fromEntries(areas),
    'screens/plate.svg': PLATE,
    'screens/part.svg': svg(about('', 'menu="hide"')),
  });
  await page.goto(`${host.url}/view/main`);
  await page.getByRole('button', { name: 'All screens' }).click();
  await expect.poll(() => page.locator('#list a').count()).toBe(10);
  await page.keyboard.type('rea 7');
  await page.keyboard.press('Enter');
  await screenIn(page, 'areas/a7').waitFor();
  expect(await page.title()).toContain('Area 7');
});

const KEY = svg(rect('key', '300 200 200 200', '<m:inc tag="A" value="1"/>'));

test('the wheel zooms about the pointer, a drag pans and is no click, and 0 shows the whole', async () => {
  const { page, host } = await showScreen(KEY, TAGS);
  await page.mouse.move(300, 200);
  await page.mouse.wheel(0, -200);
  await expect
    .poll(async () => (await boxOf(shape(page, 'key'))).map(Math.round))
    .toEqual([300, 200, 298, 298]);
  await page.mouse.move(400, 300);
  await page.mouse.down();
  await page.mouse.move(340, 260, { steps: 3 });
  await page.mouse.up();
  expect((await boxOf(shape(page, 'key'))).map(Math.round)).toEqual([240, 160, 298, 298]);
  await shape(page, 'key').click();
  await page.keyboard.press('0');
  await expect.poll(() => boxOf(shape(page, 'key'))).toEqual([300, 200, 200, 200]);
  await page.locator('[data-command="pending"]').waitFor({ state: 'detached' });
  expect((await host.tag('A')).value).toBe(1);
});

test('a pinch over a button zooms without pressing it, and a tap that wobbles still presses', async () => {
  const { page, host } = await showScreen(KEY, TAGS, {}, { hasTouch: true });
  const touch = await fingers(page);
  await touch.down([350, 300], [450, 300]);
  await touch.move([325, 300], [475, 300]);
  await touch.move([300, 300], [500, 300]);
  await touch.up();
  await page.getByRole('button', { name: '200%' }).waitFor();
  expect((await host.tag('A')).value).toBe(0);
  await touch.down([400, 300]);
  await touch.move([404, 303]);
  await touch.up();
  await untilValue(host, 'A', 1);
});

test('a kiosk follows a renamed screen and a renamed object, and finds its way home from one that is gone', async () => {
  const { page, host } = await showScreen(
    svg(''),
    '  Pump: { members: { Speed: { type: int, initial: 7 } } }',
    {
      'screens/plate.svg': svg(about('<m:slot name="p"/>') + readout('speed', '$p.Speed', 100)),
    },
  );
  const token = await host.allRoles();
  const rename = (more) =>
    host.request('POST', '/api/renames', { token, body: { kind: 'tag', name: 'Pump', to: 'Fan', ...more } });
  await page.goto(`${host.url}/view/plate?kiosk&slot.p=Pump`);
  await untilText(shape(page, 'speed'), '7');
  await rename({ token: (await (await rename()).json()).token });
  await host.request('PATCH', '/api/screens/plate', { token, body: { name: 'zone' } });
  await page.waitForURL(/view\/zone\?kiosk&slot.p=Fan$/);
  await untilText(shape(page.locator('svg[data-screen="zone"]'), 'speed'), '7');

  await host.request('DELETE', '/api/screens/zone', { token });
  await page.getByRole('button', { name: 'Go to the home screen' }).click();
  await page.locator('svg[data-screen="main"][data-state="live"]').waitFor();
});
