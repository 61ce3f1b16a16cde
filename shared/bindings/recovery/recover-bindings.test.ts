import { expect, test } from 'vitest';
import { about, bind, svg } from '../../../test/support/projects.ts';
import { parseSvg } from '../../document/parse.ts';
import { bindShapes } from '../bound-shape.ts';
import { Instantiator } from '../instances.ts';
import { describeLost } from './lost-bindings.ts';
import { recoverBindings } from './recover-bindings.ts';

const reads = (path, prop = 'opacity') => bind(`<m:value prop="${prop}" of="${path}"/>`);
const scope = (path) => bind(`<m:scope path="${path}"/>`);

function recover(before, after, options = {}) {
  const next = parseSvg(svg(after));
  const { restored, lost } = recoverBindings(parseSvg(svg(before)), next, options);
  const shapes = bindShapes(new Instantiator(parseSvg(next.source)).root(), {
    get: () => undefined,
    identity: null,
  });
  const reading = shapes.map(({ instance, paths }) => `${instance.element.id}:${[...paths]}`);
  return {
    reading,
    restored: restored.length,
    lost: lost.map((each) => `${each.reason} ${describeLost(each)}`),
  };
}

test('the scopes of nested groups that were ungrouped are handed down in order', () => {
  const members = `<rect id="a">${reads('X')}</rect><rect id="b">${scope('@1.Other')}${reads('X')}</rect><rect id="plain"/>`;
  expect(
    recover(`<g id="outer">${scope('A')}<g id="inner">${scope('B')}${members}</g></g>`, members),
  ).toEqual({ reading: ['a:A.B.X', 'b:A.Other.X'], restored: 2, lost: [] });
});

test('a group that moved as one is made again', () => {
  const members = '<rect id="a"/><rect id="b"/>';
  expect(recover(`<g id="g">${reads('X', 'rotate')}${members}</g>`, members).reading).toEqual(['g:X']);
  expect(
    recover(`<g id="g">${reads('X', 'rotate')}${members}</g>`, '<rect id="a"/><path/><rect id="b"/>').lost,
  ).toEqual(['unplaced #g: rotate']);
});

test("an unlinked clone gets its scope back, in place of its original's", () => {
  const original = `${scope('Own')}${reads('X')}`;
  const symbol = `<defs><rect id="s">${original}</rect></defs>`;
  expect(
    recover(`${symbol}<use id="c" href="#s">${scope('P')}</use>`, `${symbol}<rect id="c">${original}</rect>`)
      .reading,
  ).toEqual(['c:P.X']);
});

test('a description that was typed over in an editor does not cost the binding', () => {
  expect(
    recover(`<rect id="a">${reads('X')}</rect>`, '<rect id="a"><desc>The tank</desc></rect>').reading,
  ).toEqual(['a:X']);
});

test('a deliberate edit is respected', () => {
  const before = `<rect id="a">${reads('X')}</rect><rect id="b">${reads('Y')}</rect>`;
  expect(
    recover(before, `<rect id="a">${reads('Z', 'fill')}</rect><rect id="renamed">${reads('Y')}</rect>`),
  ).toEqual({ reading: ['a:Z', 'renamed:Y'], restored: 0, lost: [] });
  expect(recover(before, `<rect id="a"/><rect id="b">${reads('Y')}</rect>`)).toEqual({
    reading: ['b:Y'],
    restored: 0,
    lost: ['removed #a: opacity'],
  });
});

test('a binding is not guessed onto one of several shapes, nor onto one that cannot show it', () => {
  const before = `<rect id="a" inkscape:label="Pump">${reads('X')}</rect><text id="t">${reads('Y', 'text')}</text>`;
  const after = '<rect inkscape:label="Pump"/><rect inkscape:label="Pump"/><path id="t"/>';
  expect(recover(before, after, { isArtwork: true }).lost).toEqual([
    'unplaced #t: text',
    'unplaced "Pump" (#a): opacity',
  ]);
});

test('a save from an editor that had an older version open keeps what was bound since', () => {
  const opened = `<rect id="a">${reads('Old')}</rect><rect id="b"/>`;
  const since = `<rect id="a">${reads('New')}</rect><rect id="b">${reads('Added')}</rect>`;
  expect(recover(since, `${opened}<circle/>`, { editedFrom: parseSvg(svg(opened)) }).reading).toEqual([
    'a:New',
    'b:Added',
  ]);
});

test('such a save brings back no deleted command, and drops no local', () => {
  const trip = bind('<m:set tag="Trip" value="1"/>');
  const opened = `<rect id="a">${trip}</rect><rect id="b">${reads('X')}${trip}</rect>`;
  const since = `${about('<m:local name="draft"/>')}<rect id="a"/><rect id="b">${reads('X')}</rect>`;
  const next = parseSvg(svg(opened));
  const { restored } = recoverBindings(parseSvg(svg(since)), next, { editedFrom: parseSvg(svg(opened)) });
  expect(restored).toEqual([
    '#a: click, which stays deleted',
    '#b: click, which stays deleted',
    "the screen's own settings",
  ]);
  expect(next.source).not.toContain('Trip');
  expect(next.source).toMatch(/<m:local name="draft"\/>.*of="X"/s);
});

test('such a save keeps a command that has been moved to a new group', () => {
  const trip = bind('<m:set tag="Trip" value="1"/>');
  const opened = `<rect id="stop">${trip}</rect>`;
  const since = `<g id="button">${trip}<rect id="stop"/></g>`;
  const next = parseSvg(svg(opened));
  recoverBindings(parseSvg(svg(since)), next, { editedFrom: parseSvg(svg(opened)) });
  expect(next.byId('button').source.match(/Trip/g)).toHaveLength(1);
  expect(next.byId('stop').source).not.toContain('Trip');
});

test('a command is not put on a shape that has another label, or only the same generated id', () => {
  const start = bind('<m:set tag="Run" value="true"/>');
  const artwork = (before, after) => recover(before, after, { isArtwork: true });
  expect(
    artwork(`<rect id="key" inkscape:label="Start">${start}</rect>`, '<rect id="key" inkscape:label="Stop"/>')
      .restored,
  ).toBe(0);
  expect(artwork(`<rect id="rect1" x="5">${start}</rect>`, '<rect id="rect1" width="800"/>').lost).toEqual([
    'removed #rect1: click',
  ]);
  expect(
    artwork(`<rect id="rect1" x="5">${start}</rect>`, '<rect id="rect1" x="5" fill="red"/>').restored,
  ).toBe(1);
});

test('an ungrouped group is taken neither for its symbol nor for its twin, though they share a label', () => {
  const group = (id, content) => `<g id="${id}" data-name="Pump">${content}</g>`;
  const part = (id) => `<rect id="${id}">${reads('State')}</rect>`;
  for (const other of [`<defs>${group('pump', part('a'))}</defs>`, group('twin', scope('P1') + part('a'))]) {
    const { reading, lost } = recover(group('two', scope('P2') + part('b')) + other, part('b') + other);
    expect([reading[0], lost]).toEqual(['b:P2.State', []]);
    expect(reading).not.toContain('a:P2.State');
  }
});
