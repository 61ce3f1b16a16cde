import { expect, test } from 'vitest';
import { boxOf, colourAt, shape, showScreen, styleOf, untilText } from '../support/browser.ts';
import { bind, OPEN_PROJECT, svg } from '../support/projects.ts';
import { named, runGrids, symbolGrid, SYMBOLS, withCopies } from '../support/symbol-grid.ts';

const POSES = {
  plain: '',
  right: 'rotate(90)',
  left: 'rotate(-90)',
  over: 'rotate(180)',
  wide: 'scale(-1.5 1)',
  tall: 'rotate(90) scale(1 -1.4)',
};

/** What is wrong with each symbol's words, badges and ports. It runs in the page. */
function faultsInGrid(screen, symbols) {
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const boxBetween = (from, to) => new DOMRect(from.x, from.y, to.x - from.x, to.y - from.y);
  const HEADINGS = { left: [-1, 0], right: [1, 0], top: [0, -1], bottom: [0, 1] };
  const BADGES = '[data-id$="fault"], [data-id$="local"], [data-id="in-alarm"]';

  return symbols.flatMap(({ id, ports, staysUpright }) => {
    const clone = screen.querySelector(`[data-id="a-${id}"]`);
    const shown = (selector) =>
      [...clone.querySelectorAll(selector)].filter((node) => node.checkVisibility());
    const toPage = clone.getScreenCTM();
    const at = (x, y) => new DOMPoint(x, y).matrixTransform(toPage);
    const texts = shown('text').filter((text) => text.textContent !== '');
    const artwork = shown('path, rect, circle').filter((node) => {
      const { fill, stroke } = getComputedStyle(node);
      return !node.closest(BADGES) && (fill !== 'none' || stroke !== 'none');
    });
    const isInked = (point) =>
      artwork.some((node) => {
        const local = point.matrixTransform(node.getScreenCTM().inverse());
        return (
          node.isPointInStroke(local) || (getComputedStyle(node).fill !== 'none' && node.isPointInFill(local))
        );
      });
    const pipes = ports.map(({ x, y, side, width: drawn = 6 }) => {
      const [across, down] = HEADINGS[side];
      // A duct grows with its symbol, and a pipe does not.
      const width =
        drawn > 6
          ? drawn
          : drawn / (across ? Math.hypot(toPage.c, toPage.d) : Math.hypot(toPage.a, toPage.b));
      const beside = (reach, share) =>
        at(x + across * reach + down * width * share, y + down * reach + across * width * share);
      return {
        box: boxBetween(beside(1, -0.5), beside(60, 0.5)),
        end: [-0.4, 0, 0.4].map((share) => beside(-0.75, share)),
      };
    });
    // A box that stays upright on end is the one case in which ports leave the artwork.
    const hasLeftPorts = staysUpright && Math.abs(toPage.b) > 0.5;

    const faults = [];
    for (const node of [...texts, ...shown(BADGES)]) {
      const { a, b, c, d } = node.getScreenCTM();
      // The plate of a vessel on end shrinks to fit it.
      const least = id === 'vessel' ? 0.7 : 0.999;
      if (Math.abs(b) + Math.abs(c) + Math.abs(a - d) > 0.001 || a < least || a > 1.001)
        faults.push('is distorted');
    }
    for (const text of texts.filter((each) => /-(name|state|position)$/.test(each.dataset.id))) {
      const { left, top, width, height } = text.getBoundingClientRect();
      const ink = new DOMRect(left, top + 3, width, height - 5);
      const isOnTank = text.parentNode.querySelector(':scope > rect') !== null;
      const points = Array.from(
        { length: 33 },
        (_, step) =>
          new DOMPoint(left + (width * (step % 11)) / 10, ink.top + (ink.height * Math.floor(step / 11)) / 2),
      );
      if (!isOnTank && points.some(isInked)) faults.push(`${text.dataset.id} is on the artwork`);
      if (pipes.some(({ box }) => meet(box, ink))) faults.push(`${text.dataset.id} is on a pipe`);
      const others = texts.filter((other) => other !== text).map((other) => other.getBoundingClientRect());
      const badges = shown(BADGES).map((badge) => badge.getBoundingClientRect());
      if ([...others, ...badges].some((other) => meet(other, ink)))
        faults.push(`${text.dataset.id} is covered`);
    }
    for (const [index, { end }] of pipes.entries())
      if (!hasLeftPorts && !end.every(isInked)) faults.push(`${ports[index].name} has a gap`);
    return faults.map((fault) => `${id}: ${fault}`);
  });
}

test('however a built-in symbol lies, its words are upright and clear, and its ports meet its artwork', async () => {
  const { page, show } = await runGrids();
  const { source } = withCopies(symbolGrid({ transform: 'POSE', markupFor: named }));
  const symbols = SYMBOLS.map(({ id, ports, staysUpright }) => ({ id, ports, staysUpright }));
  expect(symbols.filter(({ ports }) => ports.length === 0)).toEqual([]);
  for (const [name, transform] of Object.entries(POSES)) {
    await show(source.replaceAll('POSE', transform));
    expect.soft(await page.locator('svg[data-screen]').evaluate(faultsInGrid, symbols), name).toEqual([]);
  }
}, 240_000);

const EQUIPMENT = `${OPEN_PROJECT}include: [mnemo:equipment]
tags:
  T: { type: Tank, members: { Level: { initial: 25 } } }
  Air: { type: Analogue, caption: Air flow after the second filter, unit: Nm³/h, maxScale: 200000, initial: 124000, writable: true }
  Chlorine: { type: Analogue, unit: mg/l, maxScale: 0.5, initial: 0.04 }`;

function clone(id, link, transform, path, markup = '') {
  return `<use id="${id}" xlink:href="mnemo:${link}" transform="${transform}">${bind(`<m:scope path="${path}"/>${markup}`)}</use>`;
}

const show = (content) => showScreen(svg(content), '', { 'project.yaml': EQUIPMENT });

test('a stretched tank keeps its domes and its line, and shows the right level', async () => {
  const { page } = await show(clone('tank', 'process#tank', 'translate(200 300) scale(1 3)', 'T'));
  const level = shape(page, 'tank', 'tank-level');
  const drawn = await level.evaluate((node) => {
    const { a, d } = node.getScreenCTM();
    const holds = (x, y) =>
      node.isPointInFill(new DOMPoint(x, y).matrixTransform(node.getScreenCTM().inverse()));
    // The dome is 20 high, so the wall has begun 21 below the top.
    return {
      scale: [a, d].map((each) => Number(each.toFixed(3))),
      shoulder: [holds(153, 105), holds(153, 95)],
      top: holds(200, 85),
    };
  });
  expect(drawn).toEqual({ scale: [1, 1], shoulder: [true, false], top: true });
  // It reaches from 84 to 516, so a quarter full is 408.
  expect([await colourAt(page, 170, 406), await colourAt(page, 170, 410)]).toEqual(['#eef0f2', '#9fb9d6']);
});

test('readouts take their decimals from the scale or the clone, and fit their boxes', async () => {
  const { page, host } = await show(
    clone('chlorine', 'instruments#flow', 'translate(100 100)', 'Chlorine') +
      clone(
        'set',
        'instruments#flow',
        'translate(300 100)',
        'Chlorine',
        `<m:with name="decimals" value="2"/>`,
      ) +
      clone('air', 'process#readout', 'translate(100 200)', 'Air') +
      clone('wide', 'process#readout', 'translate(400 200) scale(2 1)', 'Air') +
      `<text id="own" x="20" y="400" font-size="40">${bind('<m:value prop="text" of="Air" fit="60"/>')}<tspan style="font-size:40px">0</tspan></text>`,
  );
  await untilText(shape(page, 'chlorine', 'flow-value'), '0.040');
  await untilText(shape(page, 'set', 'flow-value'), '0.04');
  await untilText(shape(page, 'air', 'readout-value'), '124000');
  const endsOf = async (...ids) => {
    const [left, , width] = await boxOf(shape(page, ...ids));
    return [left, left + width];
  };
  for (const part of ['readout-caption', 'readout-value', 'readout-unit'])
    await expect
      .poll(async () => (await endsOf('air', part)).every((end) => Math.abs(end - 100) < 67), {
        message: part,
      })
      .toBe(true);
  expect(await styleOf(shape(page, 'wide', 'readout-value'), 'font-size')).toBe('24px');
  expect((await endsOf('own'))[1]).toBeCloseTo(80, 0);
  await host.set('Air', 7);
  await expect.poll(() => styleOf(shape(page, 'own').locator('tspan'), 'font-size')).toBe('40px');
});

test("a user's symbol sets its words upright, and turned words and plain artwork stay as drawn", async () => {
  const words = `<rect x="-20" y="-10" width="40" height="20"/><text id="ID-word" y="30" text-anchor="middle">Word</text>
    <text id="ID-slant" transform="rotate(-90)" y="-30">Slant</text>`;
  const symbol = (id, markup) => `<g id="${id}">${markup && bind(markup)}${words.replaceAll('ID', id)}</g>`;
  const place = (id, x) => `<use xlink:href="#${id}" transform="translate(${x} 200) rotate(90)"/>`;
  const { page, host } = await showScreen(
    svg(`<defs>${symbol('own', '<m:adapt/>')}${symbol('art', '')}${symbol('off', '<m:adapt words="turning"/>')}</defs>
      <g display="none">${bind('<m:value prop="visible" of="Shown"/>')}${place('own', 200)}</g>${place('art', 400)}${place('off', 600)}`),
    '  Shown: { type: bool, initial: false, writable: true }',
  );
  await host.set('Shown', true);
  await shape(page, 'own-word').waitFor();
  const angleOf = (id) =>
    shape(page, id).evaluate(
      (node) => Math.round((Math.atan2(node.getScreenCTM().b, node.getScreenCTM().a) * 180) / Math.PI) + 0,
    );
  expect(await Promise.all(['own-word', 'own-slant', 'art-word', 'off-word'].map(angleOf))).toEqual([
    0, 0, 90, 90,
  ]);
  const [left, top, width, height] = await boxOf(shape(page, 'own-word'));
  expect(left + width).toBeLessThan(190);
  expect(top + height / 2).toBeCloseTo(200, 0);
});
