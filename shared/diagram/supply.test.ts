import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lost } from '../../test/support/bindings.ts';
import { pipe, placed } from '../../test/support/diagram.ts';
import { bind, svg } from '../../test/support/projects.ts';
import { bindShapes } from '../bindings/bound-shape.ts';
import { Instantiator } from '../bindings/instances.ts';
import { parseSvg } from '../document/parse.ts';
import { PLAIN_NOTATION } from '../grammar/notation.ts';
import { BUILT_IN_PALETTE } from '../palette/palette.ts';
import { Network } from './network.ts';
import { Supply } from './supply.ts';

const PORTS = '<m:port name="in" x="-10" y="0" side="left"/><m:port name="out" x="10" y="0" side="right"/>';
const scope = (path) => `<m:scope path="${path}"/>`;

/** A skid holds a valve between two pipes, so supply goes through a clone inside a clone. */
const SYMBOLS = `<defs>
  <g id="valve">${bind(`${PORTS}<m:conducts when="me"/>`)}</g>
  <g id="feed">${bind(`${PORTS}<m:source when="me"/>`)}</g>
  <g id="wall">${bind(PORTS)}</g>
  <g id="check">${bind(`${PORTS}<m:conducts when="me" ports="in out" direction="forward"/>`)}</g>
  <g id="skid">${bind(PORTS)}${placed('inner', '#valve', 0, 5)}${pipe('left', 'skid/in', 'inner/in')}${pipe('right', 'inner/out', 'skid/out')}</g>
</defs>`;

function open(content, values) {
  const get = (path) => {
    const state = typeof values[path] === 'object' ? values[path] : { value: values[path], quality: 192 };
    return path in values
      ? { description: { path, dataType: 'bool' }, state: { time: 1, ...state } }
      : undefined;
  };
  const root = new Instantiator(parseSvg(svg(SYMBOLS + content))).root();
  const supply = new Supply(new Network(root), { get });
  supply.update(0);
  const states = () =>
    Object.fromEntries(
      supply.network.shapes
        .filter(({ instance }) => !instance.clone)
        .map((shape) => [shape.instance.element.id, supply.stateOf(shape)]),
    );
  const moment = { now: 0, notation: PLAIN_NOTATION, palette: BUILT_IN_PALETTE, drawn: () => undefined };
  const looks = () =>
    bindShapes(root, { get: (path) => supply.get(path), identity: null }).map((shape) =>
      shape.evaluate(moment),
    );
  return { supply, states, looks };
}

const LINE =
  placed('s', '#feed', 0, 0, scope('S')) +
  placed('v', '#valve', 100, 0, scope('V')) +
  pipe('before', 's/out', 'v/in') +
  pipe('after', 'v/out', '', 'M0 0', `<m:value prop="tooltip" of="$supplied ? 'live' : 'dead'"/>`);

test.for([
  [true, true, true, true],
  [true, false, true, false],
  [false, true, false, false],
  [true, lost(false), true, 'unknown'],
  [lost(true), true, 'unknown', 'unknown'],
  [lost(true), false, 'unknown', false],
])('source %j and valve %j give %j, then %j', ([S, V, before, after]) => {
  const { states, looks } = open(LINE, { S, V });
  expect(states()).toMatchObject({ before, v: before, after });
  expect(looks()).toMatchObject([
    after === 'unknown' ? { bad: true } : { bad: false, values: { tooltip: after ? 'live' : 'dead' } },
  ]);
});

test('a change gives only the paths whose supply has changed', () => {
  const values = { S: true, V: true, Other: true };
  const { supply } = open(LINE, values);
  values.V = false;
  expect(supply.update(0, ['Other'])).toBeUndefined();
  expect(supply.update(0, ['V']).map((path) => supply.get(path).state.value)).toEqual([false]);
});

test.for([
  ['a port that has gone', pipe('p', 'gone/out', '')],
  ['a source with a mistake', pipe('p', '', '', 'M0 0', '<m:source when="1 +"/>')],
  ['a tag that is missing', pipe('p', '', '', 'M0 0', '<m:source when="Missing"/>')],
])('%s leaves a pipe unknown, not dead', ([, content]) => {
  expect(open(LINE + content, { S: true, V: true }).states().p).toBe('unknown');
});

test('ports that touch need no pipe, and a clone may overrule its symbol', () => {
  const row = (markup) =>
    placed('s', '#feed', 0, 0, scope('S')) +
    placed('v', '#valve', 20, 0, scope('V') + markup) +
    placed('w', '#wall', 40, 0);
  expect(open(row(''), { S: true, V: true }).states().w).toBe(true);
  expect(open(row('<m:conducts when="!me"/>'), { S: true, V: true }).states().w).toBe(false);
});

test('a clone of a joined pipe is a picture of it, and reads its supply', () => {
  const overlay = placed('dashes', '#before', 0, 0, '<m:value prop="flow" of="$supplied ? 20 : 0"/>');
  const { states, looks } = open(overlay + LINE, { S: true, V: false });
  expect(Object.keys(states())).not.toContain('dashes');
  expect(looks()[0]).toMatchObject({ bad: false, values: { flow: 20 } });
});

test('a pipe can end on a part of a clone', () => {
  const content =
    placed('s', '#feed', 0, 0, scope('S')) +
    placed('k', '#skid', 100, 0, scope('V')) +
    pipe('feed1', 's/out', 'k/in');
  const taps = pipe('near', 'k/left', '') + pipe('far', 'k/inner/out', '');
  expect(open(content + taps, { S: true, V: false }).states()).toMatchObject({ near: true, far: false });
});

test("a screen's own local named supplied keeps its meaning", () => {
  const local = '<metadata><m:screen><m:local name="supplied"/></m:screen></metadata>';
  const root = new Instantiator(parseSvg(svg(local + SYMBOLS + LINE))).root();
  expect(new Network(root).shapes.map(({ instance }) => instance.scope.variables.get('supplied'))).toEqual(
    Array(4).fill('$supplied'),
  );
});

test('it agrees with a plain search through every way that the bad values could be', () => {
  const equipment = fc.record({
    symbol: fc.constantFrom('feed', 'valve', 'valve', 'skid', 'check', 'wall'),
    value: fc.constantFrom(true, true, false, 'bad'),
  });
  const end = fc.record({
    kind: fc.constantFrom('in', 'out', 'in', 'out', 'tee', 'free'),
    which: fc.nat(99),
  });
  const check = (things, ends) => {
    const addressOf = ({ kind, which }) =>
      ({ tee: `p${which % ends.length}`, free: '' })[kind] ?? `e${which % things.length}/${kind}`;
    const pipes = ends.map((both) => both.map(addressOf));

    const search = (isOn) => {
      const reached = new Set(
        things.flatMap(({ symbol }, at) =>
          symbol === 'feed' && isOn[at] ? [`e${at}/in`, `e${at}/out`] : [],
        ),
      );
      for (const node of reached) {
        const [, kind, at, port] = /^(\w)(\d+)\/?(.*)/.exec(node);
        const { symbol } = kind === 'e' ? things[at] : {};
        pipes.forEach((both, index) => both.includes(node) && reached.add(`p${index}`));
        if (kind === 'p') for (const address of pipes[at].filter(Boolean)) reached.add(address);
        if (isOn[at] && (symbol === 'valve' || symbol === 'skid' || (symbol === 'check' && port === 'in')))
          reached.add(`e${at}/in`).add(`e${at}/out`);
      }
      return new Set([...reached].map((node) => node.split('/')[0]));
    };
    const worlds = things
      .reduce(
        (all, { value }) =>
          all.flatMap((world) => (value === 'bad' ? [true, false] : [value]).map((each) => [...world, each])),
        [[]],
      )
      .map(search);
    const truthOf = (id) =>
      worlds.every((world) => world.has(id)) ? true : worlds.some((world) => world.has(id)) && 'unknown';

    const content = [
      ...things.map(({ symbol }, at) => placed(`e${at}`, `#${symbol}`, at * 100, 0, scope(`T${at}`))),
      ...pipes.map(([from, to], at) => pipe(`p${at}`, from, to)),
    ];
    const values = Object.fromEntries(
      things.map(({ value }, at) => [`T${at}`, value === 'bad' ? lost(at % 2 === 0) : value]),
    );
    const ids = [...things.map((_, at) => `e${at}`), ...pipes.map((_, at) => `p${at}`)];
    expect(open(content.join(''), values).states()).toEqual(
      Object.fromEntries(ids.map((id) => [id, truthOf(id)])),
    );
  };
  const pipes = fc.array(fc.tuple(end, end), { minLength: 4, maxLength: 16, size: 'max' });
  fc.assert(fc.property(fc.array(equipment, { minLength: 2, maxLength: 9 }), pipes, check), {
    seed: 17,
    numRuns: 250,
  });
});
