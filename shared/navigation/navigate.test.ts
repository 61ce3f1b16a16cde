import fc from 'fast-check';
import { expect, test } from 'vitest';
import { about, rect, svg } from '../../test/support/projects.ts';
import { parseSvg } from '../document/parse.ts';
import { placeFromQuery, placeToQuery } from './address.ts';
import { Navigation, MOST_POPUPS } from './navigate.ts';
import { outlineOf } from './outline.ts';
import { MAIN, paneOf, panesIn } from './place.ts';

const buttons = (group, count, usual = 0) =>
  Array.from({ length: count }, (_, state) =>
    rect(
      group + state,
      '0 0 9 9',
      `<m:button group="${group}" state="${state}" default="${state === usual}"/>`,
    ),
  ).join('');
const frame = (name, screen = '') =>
  rect(name, '0 0 9 9', `<m:frame name="${name}" ${screen && `screen="${screen}"`}/>`);
const row = (states, screen, where = 'content', arg = '') =>
  `<m:when states="${states}"><m:open screen="${screen}" frame="${where}">${arg && `<m:arg name="tank" path="${arg}"/>`}</m:open></m:when>`;

async function station(screens, query = '') {
  const load = async ({ screen, args }) => outlineOf(parseSvg(svg(screens[screen] ?? '')), args);
  const arrival = new Navigation(placeFromQuery('main', query), load);
  await arrival.arrive();
  let { place } = arrival;
  return {
    query: () => placeToQuery(place).join('&'),
    shows: () =>
      panesIn(place)
        .map(([route, { screen, args }]) => `${route.at(-1)}:${[screen, ...Object.values(args)].join(' ')}`)
        .slice(1),
    async make(move) {
      const navigation = new Navigation(place, load);
      await navigation.make({ from: [MAIN], args: {}, ...move });
      place = navigation.place;
    },
  };
}

const FARM = {
  main:
    about(
      `<m:button-set groups="main.area bar.view">${row('* 0', 'plan')}${row('0 1', 'tank', 'content', 'T1')}${row('1 1', 'tank', 'content', 'T2')}${row('1 *', 'late')}</m:button-set>`,
    ) +
    buttons('area', 3) +
    frame('bar', 'bar') +
    frame('content'),
  bar: buttons('view', 3),
};
const press = (group, state, from = [MAIN]) => ({ kind: 'press', group, state, from });

test('a set watches groups in any screen on display, applies at load, and takes the first row that matches', async () => {
  const { shows, make } = await station(FARM);
  expect(shows()).toEqual(['bar:bar', 'content:plan']);
  await make(press('area', 1));
  expect(shows()).toContain('content:plan');
  await make(press('view', 1, [MAIN, 'bar']));
  expect(shows()).toContain('content:tank T2');
  await make(press('area', 0));
  expect(shows()).toContain('content:tank T1');
  await make(press('area', 2));
  expect(shows(), 'with no row, nothing changes').toContain('content:tank T1');
});

test('what was opened into a frame by hand survives a reload, and the pressed button leads back', async () => {
  const first = await station(FARM);
  await first.make({ kind: 'open', screen: 'help', frame: 'content' });
  const reloaded = await station(FARM, first.query());
  expect(reloaded.shows()).toContain('content:help');
  await reloaded.make(press('area', 0));
  expect(reloaded.shows()).toContain('content:plan');
});

test('an address with only the states of groups is enough', async () => {
  const { shows } = await station(
    FARM,
    'group.area=1&frame.bar=bar&frame.bar/group.view=1&frame.gone=x&group.area2=9',
  );
  expect(shows()).toEqual(['bar:bar', 'content:tank T2']);
});

test.each([
  [{ screen: 'main', frame: 'inner' }, 'contains-itself'],
  [{ screen: 'main', from: [MAIN, 'content'] }, 'contains-itself'],
  [{ screen: 'other', frame: 'nowhere' }, 'no-frame'],
])('%j is refused', async (move, reason) => {
  const { make } = await station({ main: frame('content', 'middle'), middle: frame('inner') });
  await expect(make({ kind: 'open', ...move })).rejects.toMatchObject({ reason });
});

test('frames that start with each other stop at the first repeat', async () => {
  const { shows } = await station({ main: frame('a', 'other'), other: frame('b', 'main') });
  expect(shows()).toEqual(['a:other', 'b:main']);
});

test('sets that replace their screens with each other are cut off', async () => {
  const bounce = (name, to) =>
    about(
      `<m:button-set groups="${name}.g"><m:when states="*"><m:open screen="${to}"/></m:when></m:button-set>`,
    ) + buttons('g', 1);
  await expect(
    station({ main: bounce('main', 'other'), other: bounce('other', 'main') }),
  ).rejects.toMatchObject({ reason: 'endless' });
});

test('an object has one pop-up, and the oldest gives way when there are too many', async () => {
  const { make, shows } = await station({});
  for (const index of [0, 0, ...Array(MOST_POPUPS + 1).keys()])
    await make({ kind: 'open', screen: 'plate', frame: 'popup', args: { pump: `P${index}` } });
  expect(shows().map((each) => each.split(' ')[1])).toEqual(
    Array.from({ length: MOST_POPUPS }, (_, index) => `P${index + 1}`),
  );
});

test('any place, written as an address and passed through a URL, reads back the same', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aЖ /&=%#+?.😀'), minLength: 1, maxLength: 5 });
  const name = fc.constantFrom('a', 'b-1', 'Ж');
  const { pane } = fc.letrec((tie) => ({
    pane: fc
      .tuple(
        text,
        fc.dictionary(name, text, { noNullPrototype: true }),
        fc.array(fc.tuple(name, fc.integer())),
        fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(fc.tuple(name, tie('pane')), { maxLength: 2 })),
      )
      .map(([screen, args, groups, frames]) => ({
        ...paneOf({ screen, args }),
        groups: new Map(groups),
        frames: new Map(frames),
      })),
  }));
  fc.assert(
    fc.property(pane, pane, (main, popup) => {
      const place = new Map([
        [MAIN, main],
        ['3', popup],
      ]);
      const { search } = new URL(`http://localhost/?${placeToQuery(place).join('&')}`);
      expect(placeFromQuery(main.screen, search)).toEqual(place);
    }),
  );
});

test('a set that names a missing frame does not keep its screen from loading', async () => {
  const main =
    about(`<m:button-set groups="main.area">${row('0', 'a', 'gone')}</m:button-set>`) +
    buttons('area', 2) +
    frame('content', 'b');
  expect((await station({ main })).shows()).toEqual(['content:b']);
});
