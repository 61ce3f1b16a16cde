import { expect, test } from 'vitest';
import { boxOf, colourAt, shape, showScreen, styleOf } from '../support/browser.ts';
import { bind, svg } from '../support/projects.ts';

const TAGS = '  A: { type: float, initial: 5, minScale: 0, maxScale: 10, writable: true }';
const proportion = (prop, more = '') => bind(`<m:proportion prop="${prop}" of="A" ${more}/>`);
const value = (prop, of, more = '') => bind(`<m:value prop="${prop}" of="${of}" ${more}/>`);

test("bound styles win over the drawing's own, and hand them back", async () => {
  const row =
    'fill="red" stroke="blue" stroke-width="7" stroke-dasharray="4 2" opacity="0.5" font-size="30" font-weight="bold" cursor="help" class="hot" tooltip="&lt;b>"';
  const { page, host } = await showScreen(
    svg(`<style>#t { fill: lime !important; stroke-width: 1px !important }</style>
      <text id="t" y="50" class="own" style="stroke: black; font-size: 10px">${bind(`<m:enum><m:case when="A == 5" ${row}/></m:enum>`)}Text</text>
      <g id="group">${value('fill', "'red'")}<rect id="inherits" width="9" height="9"/><rect id="own" fill="lime" width="9" height="9"/></g>
      <g id="drawn-hidden" style="display: none">${value('visible', 'A == 5')}<rect id="bar" y="100" width="100" height="10">${proportion('width')}</rect></g>`),
    TAGS,
  );
  const text = shape(page, 't');
  const styles = () =>
    Promise.all(
      [
        'fill',
        'stroke',
        'stroke-width',
        'stroke-dasharray',
        'opacity',
        'font-size',
        'font-weight',
        'cursor',
      ].map((name) => styleOf(text, name)),
    );
  expect(await styles()).toEqual([
    'rgb(255, 0, 0)',
    'rgb(0, 0, 255)',
    '7px',
    '4px, 2px',
    '0.5',
    '30px',
    '700',
    'help',
  ]);
  expect([await text.getAttribute('class'), await text.locator('title').textContent()]).toEqual([
    'own hot',
    '<b>',
  ]);
  expect([await styleOf(shape(page, 'inherits'), 'fill'), await styleOf(shape(page, 'own'), 'fill')]).toEqual(
    ['rgb(255, 0, 0)', 'rgb(0, 255, 0)'],
  );
  expect(await boxOf(shape(page, 'bar'))).toEqual([0, 100, 50, 10]);

  await host.set('A', 6);
  await expect
    .poll(styles)
    .toEqual(['rgb(0, 255, 0)', 'rgb(0, 0, 0)', '1px', 'none', '1', '10px', '400', 'auto']);
  expect([await text.getAttribute('class'), await shape(page, 'bar').isVisible()]).toEqual(['own', false]);
});

test("geometry works on any shape, on top of the shape's own transform", async () => {
  const square = 'width="100" height="100"';
  const cases = {
    up: [`<rect id="up" ${square}>${proportion('height')}</rect>`, [0, 50, 100, 50]],
    down: [`<rect id="down" ${square}>${proportion('height', 'anchor="top"')}</rect>`, [0, 0, 100, 50]],
    leftwards: [
      `<path id="leftwards" d="M0 0h100v100H0z">${proportion('width', 'anchor="right"')}</path>`,
      [50, 0, 50, 100],
    ],
    flipped: [
      `<rect id="flipped" ${square} transform="matrix(2 0 0 -2 100 300)">${proportion('height')}</rect>`,
      [100, 200, 200, 100],
    ],
    inFlipped: [
      `<g transform="matrix(1 0 0 -1 0 100)"><rect id="inFlipped" ${square}>${proportion('height')}</rect></g>`,
      [0, 50, 100, 50],
    ],
    nested: [
      `<svg id="nested" ${square} viewBox="0 0 1 1">${proportion('height')}<rect width="1" height="1"/></svg>`,
      [0, 50, 100, 50],
    ],
    turned: [
      `<rect id="turned" ${square} transform="translate(200) rotate(90)">${proportion('height')}</rect>`,
      [100, 50, 100, 50],
    ],
    group: [
      `<g id="group" transform="translate(10 20)">${proportion('height')}<circle cx="50" cy="50" r="50"/></g>`,
      [10, 70, 100, 50],
    ],
    moved: [
      `<rect id="moved" ${square} transform="scale(2)">${value('x', 'A')}${proportion('y', 'to="40"')}</rect>`,
      [5, 20, 200, 200],
    ],
    rotated: [
      `<rect id="rotated" x="100" y="100" width="100" height="20">${proportion('rotate', 'to="180"')}</rect>`,
      [140, 60, 20, 100],
    ],
    needle: [
      `<rect id="needle" x="195" y="100" width="10" height="100" inkscape:transform-center-y="-50">${value('rotate', '90')}</rect>`,
      [200, 195, 100, 10],
    ],
    scaled: [`<rect id="scaled" ${square}>${proportion('scale')}</rect>`, [25, 25, 50, 50]],
    clone: [
      `<use id="clone" href="#unit" x="300" y="300">${proportion('height')}</use>`,
      [300, 350, 100, 50],
    ],
    cart: [
      `<rect id="cart" width="10" height="10">${proportion('along', 'path="#track"')}</rect>`,
      [495, 145, 10, 10],
    ],
  };
  const content = Object.values(cases)
    .map(([markup]) => markup)
    .join('\n');
  const { page } = await showScreen(
    svg(
      `<defs><rect id="unit" ${square}/></defs><g transform="translate(400)"><path id="track" d="M0 100h100v200"/></g>${content}`,
    ),
    TAGS,
  );
  for (const [id, [, box]] of Object.entries(cases))
    expect([id, await boxOf(shape(page, id))]).toEqual([id, box]);
});

test('a level fills the outline to its share, and leaves the outline whole', async () => {
  const { page, host } = await showScreen(
    svg(
      `<circle cx="200" cy="200" r="100" fill="#0000ff" stroke="#000" stroke-width="10" transform="rotate(30 200 200)">${proportion('level')}</circle>`,
    ),
    TAGS,
  );
  const column = () => Promise.all([100, 150, 195, 205, 250].map((y) => colourAt(page, 200, y)));
  expect(await column()).toEqual(['#000000', '#ffffff', '#ffffff', '#0000ff', '#0000ff']);
  await host.set('A', 8);
  await expect.poll(column).toEqual(['#000000', '#0000ff', '#0000ff', '#0000ff', '#0000ff']);
  expect([await colourAt(page, 200, 136), await colourAt(page, 200, 144)]).toEqual(['#ffffff', '#0000ff']);
});

test('flow runs dashes at a signed speed, and stops at 0', async () => {
  const { page, host } = await showScreen(
    svg(`<path id="pipe" d="M0 50H500" stroke="#000" stroke-width="4">${value('flow', 'A - 2')}</path>`),
    TAGS,
  );
  /** In units a second, over a few frames. */
  const speed = () =>
    shape(page, 'pipe').evaluate(async (node) => {
      const look = async () => {
        const time = await new Promise(requestAnimationFrame);
        return [time, parseFloat(getComputedStyle(node).strokeDashoffset)];
      };
      const [start, from] = await look();
      await look();
      const [end, to] = await look();
      return Math.round((1000 * (from - to)) / (end - start)) + 0;
    });
  await expect.poll(speed).toBe(3);
  expect(await styleOf(shape(page, 'pipe'), 'stroke-dasharray')).toBe('10px, 10px');
  await host.set('A', 0);
  await expect.poll(speed).toBe(-2);
  await host.set('A', 2);
  await expect.poll(() => styleOf(shape(page, 'pipe'), 'stroke-dasharray')).toBe('none');
  expect(await speed()).toBe(0);
});

test('shapes blink in step', async () => {
  const lamp = (id) =>
    `<rect id="${id}" width="9" height="9" fill="blue">${bind('<m:enum><m:case when="A" fill="red" blink="fast"/></m:enum>')}</rect>`;
  const { page } = await showScreen(
    svg(`${lamp('a')}${lamp('b')}<rect id="c" width="9" height="9">${value('blink', "'fast'")}</rect>`),
    TAGS,
  );
  const seen = new Set();
  const sample = () =>
    page
      .locator('rect[data-id]')
      .evaluateAll(
        ([a, b, c]) =>
          `${getComputedStyle(a).fill} ${getComputedStyle(b).fill} ${getComputedStyle(c).opacity}`,
      );
  await expect.poll(async () => seen.add(await sample()).size).toBe(2);
  expect(seen).toEqual(new Set(['rgb(255, 0, 0) rgb(255, 0, 0) 0.15', 'rgb(0, 0, 255) rgb(0, 0, 255) 1']));
});

test("a text's bound style reaches its styled spans and HTML labels", async () => {
  const markup = value('fill', "'red'") + value('font-size', '30');
  const { page } = await showScreen(
    svg(`<text y="50">${markup}<tspan id="span" style="fill: #000; font-size: 9px">Text</tspan></text>
      <switch>${markup}<foreignObject width="99" height="99"><b xmlns="http://www.w3.org/1999/xhtml" id="label" style="color: #000">Label</b></foreignObject></switch>`),
  );
  expect([
    await styleOf(shape(page, 'span'), 'fill'),
    await styleOf(shape(page, 'span'), 'font-size'),
  ]).toEqual(['rgb(255, 0, 0)', '30px']);
  expect(await styleOf(shape(page, 'label'), 'color')).toBe('rgb(255, 0, 0)');
});
