import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectSound, pipe, pipesOf, placed } from '../../test/support/diagram.ts';
import { bind, svg } from '../../test/support/projects.ts';
import { checkScreen } from '../bindings/check-screen.ts';
import { setAttributes } from '../document/edits.ts';
import { parseSvg } from '../document/parse.ts';
import { readDiagram } from './diagram.ts';
import { followPorts } from './follow.ts';
import { rejoinDuplicates } from './rejoin.ts';

const PORTS = '<m:port name="in" x="-20" y="0" side="left"/><m:port name="out" x="20" y="0" side="right"/>';
const BOX = `<defs><g id="box">${bind(PORTS)}<rect x="-20" y="-20" width="40" height="40"/></g></defs>`;
const box = (id, x, y, more = '') => placed(id, '#box', x, y, '', more);

const follow = (document) => followPorts(readDiagram(document), { makesWay: true, marksNew: true });

function routed(content, page = undefined) {
  const document = parseSvg(svg(BOX + content, page));
  follow(document);
  return document;
}

function move(document, id, x, y) {
  setAttributes(document.byId(id), { x: String(x), y: String(y) });
  follow(document);
}

const pointsOf = (document, id = 'p') => pipesOf(document)[id].points.join(' ');

describe('a new route', () => {
  test.for([
    ['straight', box('b', 300, 100), '120,100 280,100'],
    ['with its step in the middle', box('b', 300, 200), '120,100 200,100 200,200 280,200'],
    ['between ports that nearly touch', box('b', 150, 104), '120,100 125,100 125,104 130,104'],
    [
      'round an elbow',
      box('b', 0, 0, 'transform="translate(300 200) rotate(90)"'),
      '120,100 300,100 300,180',
    ],
    ['back to what lies behind', box('b', 100, 200), '120,100 136,100 136,150 64,150 64,200 80,200'],
    ['to what is flipped', box('b', -100, 200, 'transform="scale(-1 1)"'), '120,100 136,100 136,200 120,200'],
  ])('runs %s', ([, other, points]) => {
    expect(pointsOf(routed(box('a', 100, 100) + other + pipe('p', 'a/out', 'b/in')))).toBe(points);
  });

  test('goes around equipment, and is straight again once that has gone', () => {
    const document = routed(
      box('a', 100, 100) + box('b', 400, 100) + box('c', 250, 110) + pipe('p', 'a/out', 'b/in'),
    );
    expect(pipesOf(document).p.points).toHaveLength(6);
    expectSound(document);
    move(document, 'c', 250, 400);
    move(document, 'b', 420, 100);
    expect(pointsOf(document)).toBe('120,100 400,100');
  });

  test('makes way for equipment that is put on it', () => {
    const document = routed(
      box('a', 100, 100) + box('b', 400, 100) + box('c', 250, 300) + pipe('p', 'a/out', 'b/in'),
    );
    move(document, 'c', 250, 100);
    expect(pipesOf(document).p.points).toHaveLength(6);
    expectSound(document);
  });

  test('does not lie on another pipe', () => {
    const ends = box('a', 100, 100) + box('b', 400, 300) + box('c', 100, 160) + box('d', 400, 360);
    const { p, q } = pipesOf(routed(ends + pipe('p', 'a/out', 'b/in') + pipe('q', 'c/out', 'd/in')));
    expect(p.points[1][0] - q.points[1][0]).toBeGreaterThanOrEqual(12);
  });

  test('is stored in the coordinates of its path, in a page of millimetres and a scaled symbol', () => {
    const symbol = `<symbol id="s" viewBox="0 0 10 10">${bind('<m:port name="in" x="0" y="5" side="left"/>')}<rect width="10" height="10"/></symbol>`;
    const document = routed(
      `${symbol}${box('a', 100, 100, 'transform="scale(.25)"')}<use id="b" xlink:href="#s" x="100" y="15" width="40" height="20"/>
      <g transform="translate(10 5) scale(2)">${pipe('p', 'a/out', 'b/in')}</g>`,
      'width="200mm" height="100mm" viewBox="0 0 200 100"',
    );
    expect(document.byId('p').attributes.d).toBe('M10,10 L50,10');
  });

  test('finds a port inside a nested drawing whose size is a percentage', () => {
    const nested = `<svg x="50%" width="25%" height="200" viewBox="0 0 100 100">${box('b', 40, 50)}</svg>`;
    expect(pointsOf(routed(box('a', 100, 100) + nested + pipe('p', 'a/out', 'b/in')))).toBe(
      '120,100 440,100',
    );
  });

  test('meets its ports, and passes through nothing, wherever equipment stands', () => {
    const cell = fc.record({ at: fc.nat(24), dx: fc.nat(30), dy: fc.nat(30), turn: fc.nat(3) });
    const port = fc.tuple(fc.nat(99), fc.constantFrom('in', 'out'));
    const cells = fc.uniqueArray(cell, { selector: ({ at }) => at, minLength: 2, maxLength: 12 });
    const check = (boxes, ends) => {
      const equipment = boxes.map(({ at, dx, dy, turn }, index) =>
        box(
          `b${index}`,
          0,
          0,
          `transform="translate(${(at % 5) * 110 + dx} ${Math.floor(at / 5) * 110 + dy}) rotate(${turn * 90})"`,
        ),
      );
      const pipes = ends.map((both, index) =>
        pipe(`p${index}`, ...both.map(([which, name]) => `b${which % boxes.length}/${name}`)),
      );
      const document = routed(equipment.join('') + pipes.join(''));
      expectSound(document);
      const { source } = document;
      expect(follow(document)).toEqual([]);
      expect(document.source).toBe(source);
    };
    fc.assert(fc.property(cells, fc.array(fc.tuple(port, port), { minLength: 1, maxLength: 6 }), check), {
      seed: 17,
      numRuns: 150,
    });
  });
});

describe("a person's bends", () => {
  const DETOUR = 'M120 100H160V300H340V100H380';
  const detoured = (d = DETOUR) =>
    routed(box('a', 100, 100) + box('b', 400, 100) + pipe('p', 'a/out', 'b/in', d));

  test('are left as they are written while the ends meet', () => {
    expect(detoured().byId('p').attributes.d).toBe(DETOUR);
  });

  test.for([
    ['plain', DETOUR],
    ['rounded', 'M120 100H150Q160 100 160 110V290Q160 300 170 300H340V100H380'],
  ])('stay when equipment moves: %s', ([, d]) => {
    const document = detoured(d);
    move(document, 'a', 60, 140);
    expect(pointsOf(document)).toBe('80,140 160,140 160,300 340,300 340,100 380,100');
  });

  test('stay as far as they can when equipment passes the first of them', () => {
    const document = detoured();
    move(document, 'a', 220, 100);
    expectSound(document);
    expect(pointsOf(document)).toMatch(/,300 340,300 340,100 380,100$/);
  });

  test('move along when both ends do', () => {
    const document = detoured();
    setAttributes(document.byId('a'), { x: '110', y: '150' });
    move(document, 'b', 410, 150);
    expect(pointsOf(document)).toBe('130,150 170,150 170,350 350,350 350,150 390,150');
  });

  test('are told from routed ones, even when another program has set them', () => {
    const document = routed(box('a', 100, 100) + box('b', 300, 200) + pipe('p', 'a/out', 'b/in'));
    setAttributes(document.byId('p'), { d: 'm 120,100 h 30 v 100 h 130' });
    move(document, 'b', 400, 250);
    expect(pointsOf(document)).toBe('120,100 150,100 150,250 380,250');
  });
});

describe('tees and crossings', () => {
  const UP = 'transform="rotate(90)"';
  const trunk = box('a', 100, 200) + box('b', 500, 200) + pipe('p', 'a/out', 'b/in');

  test('a branch follows its trunk, and slides along it to stay straight', () => {
    const document = routed(box('c', 50, -300, UP) + pipe('q', 'c/out', 'p') + trunk);
    expect(pointsOf(document, 'q')).toBe('300,70 300,200');
    move(document, 'c', 50, -350);
    expect(pointsOf(document, 'q')).toBe('350,70 350,200');
    setAttributes(document.byId('a'), { y: '260' });
    move(document, 'b', 500, 260);
    expect(pointsOf(document, 'q')).toBe('350,70 350,260');
  });

  test('a pipe that carries on from the end of another stays there', () => {
    const document = routed(
      box('b', 500, 200) + pipe('p', '', '', 'M100 200H300') + pipe('q', 'p', 'b/in', 'M300 200H480'),
    );
    expect(pointsOf(document, 'q')).toBe('300,200 480,200');
  });

  test('pipes that end on each other settle', () => {
    const document = routed(
      box('a', 100, 100) +
        box('b', 300, 200) +
        pipe('p', 'a/out', 'q', 'M120 100H200') +
        pipe('q', 'b/in', 'p', 'M280 200H200'),
    );
    expect(pipesOf(document).p.points[0]).toEqual([120, 100]);
  });

  test('the pipe that comes to cross another gets the gap, and loses it when they part', () => {
    const document = routed(
      trunk + box('c', 50, -300, UP) + box('d', 130, -300, UP) + pipe('q', 'c/out', 'd/in'),
    );
    move(document, 'd', 350, -300);
    expect([document.byId('p').attributes.d, document.byId('q').attributes.d]).toEqual([
      'M120,200 L480,200',
      'M300,70 L300,193 M300,207 L300,330',
    ]);
    setAttributes(document.byId('a'), { y: '500' });
    move(document, 'b', 500, 500);
    expect(document.byId('q').attributes.d).toBe('M300,70 L300,330');
  });
});

describe('what other programs leave', () => {
  const messagesOf = (content) =>
    checkScreen(parseSvg(svg(BOX + content)), undefined).map(({ message }) => message);

  test('a pipe whose port has gone keeps its drawn path', () => {
    const d = 'M120 100H200V250h77';
    expect(routed(box('a', 100, 100) + pipe('p', 'a/out', 'gone/in', d)).byId('p').attributes.d).toBe(d);
  });

  test.for([
    ['pump/in', 'there is no shape "pump"'],
    ['a/inn', '"a" has no port "inn"; its ports are in, out'],
    ['a', '"a" is no pipe, so name a port too'],
    ['plain/in', '"plain" has no ports, and is no pipe'],
    ['p', 'a pipe cannot end on itself'],
  ])('the check names a pipe that ends on %s', ([to, cause]) => {
    const [message, ...more] = messagesOf(
      `<rect id="plain"/>${box('a', 100, 100)}${pipe('p', 'a/out', to, 'M120 100H200')}`,
    );
    expect(message).toContain(`the pipe #p keeps its drawn path, and is not joined to ${to}: ${cause}`);
    expect(more).toEqual([]);
  });

  test.for([
    [box('a', 100, 100) + pipe('p', 'a/out', '', 'M0 0H50'), 'does not meet its ports'],
    [`<rect>${bind('<m:connect/>')}</rect>`, 'm:connect belongs on a path'],
    [`<rect>${bind('<m:source/>')}</rect>`, 'm:source has no effect: give the shape a port'],
    [placed('a', '#box', 0, 0, '<m:conducts ports="in uot"/>'), 'the shape has no port "uot"'],
    [placed('a', '#box', 0, 0, '<m:source when="$supplied"/>'), 'supply cannot rest on $supplied'],
    [`<rect>${bind(PORTS + PORTS)}</rect>`, 'a shape has one port named in'],
  ])('the check finds: %#', ([content, message]) => {
    expect(messagesOf(content)[0]).toContain(message);
  });

  test.for(['scale(0)', 'scale(1e999)', 'translate(1e30 -1e30)', 'rotate(33) skewX(20)', 'scale(30000)'])(
    'routing comes to rest under the transform %s',
    (transform) => {
      for (const [ofBox, ofPipe] of [
        [transform, ''],
        ['', transform],
      ]) {
        const content = box('a', 100, 100) + box('b', 300, 170, `transform="${ofBox}"`);
        const document = routed(`${content}<g transform="${ofPipe}">${pipe('p', 'a/out', 'b/in')}</g>`);
        follow(document);
        expect(follow(document)).toEqual([]);
        expect(document.byId('p').attributes.d).not.toMatch(/NaN|Infinity/);
      }
    },
  );

  test('a pipe crosses a page of thousands of scattered shapes', () => {
    const scattered = Array.from({ length: 3000 }, (_, at) =>
      box(`c${at}`, 200 + ((at * 7919) % 9973), 200 + ((at * 104729) % 9967)),
    );
    const { points } = pipesOf(
      routed(box('a', 0, 0) + box('b', 10400, 10400) + scattered.join('') + pipe('p', 'a/out', 'b/in')),
    ).p;
    expect([points[0], points.at(-1)]).toEqual([
      [20, 0],
      [10380, 10400],
    ]);
  });

  test('a duplicated pipe is joined to the duplicates that it is drawn on', () => {
    const row = (suffix, y) =>
      box(`a${suffix}`, 100, y) +
      box(`b${suffix}`, 300, y) +
      pipe(`p${suffix}`, 'a/out', 'b/in', `M120 ${y}H280`);
    const document = parseSvg(svg(BOX + row('', 100) + row('-2', 200)));
    rejoinDuplicates(readDiagram(document));
    expect(pipesOf(document)).toMatchObject({
      p: { from: 'a/out', to: 'b/in' },
      'p-2': { from: 'a-2/out', to: 'b-2/in' },
    });
  });
});
