import { expect, test } from 'vitest';
import { styleOf } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { expectSound, pipe, pipesOf, placed } from '../support/diagram.ts';
import { OPEN_PROJECT, svg } from '../support/projects.ts';

const MODEL = `${OPEN_PROJECT}include: [mnemo:equipment]
tags:
  P: { type: Motor, members: { State: { initial: 1 } } }
  V: { type: Valve, members: { State: { initial: 1 } } }
`;

const pump = (id, x, y, markup = '') =>
  placed(id, 'mnemo:process#pump', x, y, `<m:scope path="P"/>${markup}`);
const valve = (id, x, y) => placed(id, 'mnemo:process#valve', x, y, '<m:scope path="V"/>');
const PAIR = pump('a', 100, 200) + pump('b', 600, 200) + pipe('p', 'a/out', 'b/in', 'M124 200H576');

async function open(content, page = undefined) {
  const designer = await openDesigner({ 'project.yaml': MODEL, 'screens/main.svg': svg(content, page) });
  /** Saves, and gives each pipe as what it joins and where it runs. */
  const pipes = async () => {
    const saved = await designer.save();
    expectSound(saved);
    return Object.fromEntries(
      Object.entries(pipesOf(saved)).map(([id, { from = '-', to = '-', points }]) => [
        id,
        `${from} ${to}: ${points.join(' ')}`,
      ]),
    );
  };
  return { ...designer, pipes };
}

test('pipes follow what is moved, turned, flipped and aligned, each in one step of undo', async () => {
  const { drag, click, press, pipes, save } = await open(PAIR);
  const before = await save();
  await drag([600, 200], [600, 320]);
  expect(await pipes()).toEqual({ p: 'a/out b/in: 124,200 350,200 350,320 576,320' });
  await press('Shift+R');
  expect(await pipes()).toEqual({ p: 'a/out b/in: 124,200 600,200 600,296' });
  await press('Shift+V');
  expect((await pipes()).p).toMatch(/ 600,344$/);
  await press('ControlOrMeta+z', 'ControlOrMeta+z', 'ControlOrMeta+z');
  expect(await save()).toBe(before);

  // An axis snaps to its neighbour's, whatever words stand below it.
  await drag([600, 200], [640, 204]);
  expect(await pipes()).toEqual({ p: 'a/out b/in: 124,200 616,200' });
  await press('Shift+R', 'Shift+ArrowDown', 'Shift+R', 'Shift+R', 'Shift+R');
  await click([100, 200], { key: 'Shift' });
  await press('Alt+V');
  expect((await pipes()).p).toMatch(/: 124,(\d+) 616,\1$/);
});

test('a dragged run keeps its place until the pipe is routed anew, and an end goes to another port', async () => {
  const { drag, click, press, pipes } = await open(PAIR + pump('c', 600, 450));
  await drag([350, 200], [350, 100]);
  await drag([600, 200], [680, 260]);
  expect(await pipes()).toEqual({ p: 'a/out b/in: 124,200 140,200 140,100 560,100 560,260 656,260' });
  await click([350, 100]);
  await press('Shift+I');
  expect(await pipes()).toEqual({ p: 'a/out b/in: 124,200 390,200 390,260 656,260' });
  await drag([656, 260], [578, 452]);
  expect(await pipes()).toEqual({ p: 'a/out c/in: 124,200 350,200 350,450 576,450' });
  await drag([576, 450], [300, 350]);
  expect(await pipes()).toEqual({ p: 'a/out -: 124,200 300,200 300,350' });
});

test('a valve turns to go into an upright run, and its pipes become one again when it is deleted', async () => {
  const bent =
    pipe('p', 'a/out', 'b/in', 'M124 100H300V500H576', '<m:value prop="flow" of="P.State * 20"/>') +
    placed('dashes', '#p', 0, 0);
  const { drag, press, pipes, save } = await open(
    pump('a', 100, 100) +
      pump('b', 600, 500) +
      bent +
      pump('c', 600, 420) +
      pipe('q', 'c/in', 'p', 'M576 420H300') +
      valve('v', 500, 250),
  );
  await drag([490, 250], [296, 250]);
  expect(await pipes()).toEqual({
    p: 'a/out v/in: 124,100 300,100 300,226',
    p2: 'v/out b/in: 300,274 300,500 576,500',
    q: 'c/in p2: 576,420 300,420',
  });
  expect((await save()).match(/prop="flow"/g)).toHaveLength(2);
  expect((await save()).match(/href="#p2?"/g)).toEqual(['href="#p"', 'href="#p2"']);
  await press('Delete');
  expect(await pipes()).toEqual({
    p: 'a/out b/in: 124,100 300,100 300,500 576,500',
    q: 'c/in p: 576,420 300,420',
  });
  expect(await save()).not.toContain('p2');
});

test('a copy takes the pipes between its equipment, and a deletion takes those that end on it', async () => {
  const { drag, click, press, pipes } = await open(
    PAIR + pump('c', 300, 100) + pipe('q', 'c/out', 'p', 'M324 100H400V200'),
  );
  await click([100, 200]);
  await click([600, 200], { key: 'Shift' });
  await drag([100, 200], [100, 400], 'Alt');
  expect(await pipes()).toMatchObject({
    p: 'a/out b/in: 124,200 576,200',
    p2: 'a2/out b2/in: 124,400 576,400',
  });
  await press('ControlOrMeta+x', 'ControlOrMeta+v');
  await expect.poll(pipes).toMatchObject({ p2: 'a2/out b2/in: 124,400 576,400' });

  await click([600, 200]);
  await press('Delete');
  expect(await pipes()).toEqual({
    p2: 'a2/out b2/in: 124,400 576,400',
    q: 'c/out -: 324,100 400,100 400,200',
  });
});

test('pipes stay joined through a new id, a group, unlinking and making a symbol', async () => {
  const { click, press, type, field, pipes, drag, save } = await open(
    pump('a', 100, 200, '<m:source/>') + PAIR.slice(pump('a', 100, 200).length),
  );
  await click([600, 200]);
  await type('Id', 'lift');
  expect(await pipes()).toEqual({ p: 'a/out lift/in: 124,200 576,200' });
  await click([600, 200]);
  await press('ControlOrMeta+g', 'ControlOrMeta+Alt+k');
  await field('Name').fill('Skid');
  await press('Enter');
  await expect.poll(pipes).toEqual({ p: 'a/out skid1/lift/in: 124,200 576,200' });
  await click([100, 200]);
  await press('Alt+Shift+C');
  await drag([100, 200], [100, 300]);
  expect((await pipes()).p).toMatch(/^pump\/out skid1\/lift\/in: 124,300 /);
  expect(await save()).toMatch(/<m:conducts [^>]*>(\s*<m:param [^>]*>)*<m:source\/>/);
});

test('plain artwork in millimetres gets ports, and its lines become pipes', async () => {
  const artwork = `<g transform="translate(10 0)"><rect id="silo" x="10" y="20" width="30" height="60" fill="#ccc"/>
    <circle id="mill" cx="150" cy="50" r="15" fill="#ccc"/></g><path id="main" d="M20 120H180" fill="none" stroke="#c00" stroke-width="2"/>`;
  const { page, click, drag, press, menu, pipes, shape, button } = await open(
    artwork,
    'width="200mm" height="150mm" viewBox="0 0 200 150"',
  );
  await press('i');
  await drag([49.5, 50], [146, 50]);
  expect(await pipes()).toEqual({ pipe1: 'silo/right mill/left: 50,50 145,50' });
  await drag([35, 30], [35, 45], 'Control');
  expect((await pipes()).pipe1).toMatch(/: 50,6[45][.\d]* .* 145,50$/);

  await click([160, 50], { button: 'right' });
  await menu('Add a port');
  await drag([175, 50], [160, 65], 'Alt');
  await drag([160, 65], [160, 120]);
  expect((await pipes()).pipe2).toBe('mill/right main: 160,65 160,120');
  expect(await styleOf(shape('pipe2'), 'stroke')).toBe('rgb(204, 0, 0)');

  await click([60, 120], { button: 'right' });
  await menu('source of supply');
  await button('Emulate');
  const running = (id) => page.locator(`.running [data-id="${id}"]`).getAttribute('data-supplied');
  await expect
    .poll(() => Promise.all(['main', 'pipe2', 'pipe1'].map(running)))
    .toEqual(['true', 'true', 'false']);
});

test('in a large drawing, pipes follow while the drag goes on', async () => {
  const filler = Array.from(
    { length: 2100 },
    (_, index) => `<rect x="${index % 700}" y="590" width="1" height="1"/>`,
  ).join('');
  const { page, toClient, pipes } = await open(`<g>${filler}</g>${PAIR}`);
  await page.mouse.move(...(await toClient([600, 200])));
  const to = await toClient([600, 320]);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  expect(await page.locator('[data-mnemo-ghost] polyline').getAttribute('points')).toBe(
    '124,200 350,200 350,320 576,320',
  );
  await page.mouse.up();
  expect(await pipes()).toEqual({ p: 'a/out b/in: 124,200 350,200 350,320 576,320' });
});
