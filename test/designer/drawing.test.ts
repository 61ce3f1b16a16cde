import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { styleOf } from '../support/browser.ts';
import { openDesigner } from '../support/designer.ts';
import { bind, svg } from '../support/projects.ts';

const open = (content, attributes = undefined) =>
  openDesigner({ 'screens/main.svg': svg(content, attributes) });
const box = (id, x, y, more = '') =>
  `<rect id="${id}" x="${x}" y="${y}" width="100" height="60" fill="teal" ${more}/>`;

test('each tool draws its shape in one undoable step', async () => {
  const { page, press, drag, click, save, button } = await open('');
  const clicks = async (key, ...points) => {
    await press(key);
    for (const point of points) await click(point);
  };
  await press('r');
  await drag([20, 20], [120, 80]);
  await press('o');
  await drag([150, 110], [210, 130], 'Shift');
  await press('l');
  await drag([240, 30], [330, 32], 'Shift');
  await clicks('Shift+L', [40, 220], [90, 250], [140, 230]);
  await press('Enter');
  await clicks('g', [500, 40], [560, 60], [530, 100], [500, 40]);
  await clicks('i', [40, 350], [240, 420]);
  await press('Enter');
  await clicks('p', [450, 450]);
  await drag([550, 500], [600, 500]);
  await click([680, 440], { clickCount: 2 });
  await clicks('t', [600, 200]);
  await page.keyboard.type('Feed <1>\nline two');
  await press('Escape');
  const choosing = page.waitForEvent('filechooser');
  await button('Place a picture');
  await (
    await choosing
  ).setFiles({
    name: 'a.png',
    mimeType: 'image/png',
    buffer: PNG.sync.write(new PNG({ width: 20, height: 10 })),
  });
  await page.locator('mnemo-canvas image').waitFor({ state: 'attached' });

  const saved = await save();
  for (const part of [
    '<rect id="rect1" x="20" y="20" width="100" height="60"',
    '<ellipse id="ellipse1" cx="180" cy="140" rx="30" ry="30"',
    'x1="240" y1="30" x2="330" y2="30"',
    '<polyline id="polyline1" points="40,220 90,250 140,230"',
    '<polygon id="polygon1" points="500,40 560,60 530,100"',
    '<path id="pipe1" d="M40,350 L240,350 L240,420"',
    '>Feed &lt;1&gt;<tspan',
    'width="20" height="10" xlink:href="data:image/png',
  ]) {
    expect(saved).toContain(part);
  }
  expect(saved).toMatch(/id="path1" d="M450,450 C[^"]* 550,500 C[^"]* 680,440"/);
  for (let step = 0; step < 9; step++) await press('ControlOrMeta+z');
  expect(await save()).toBe(svg(''));
});

test('shapes move, resize and turn rightly inside a transformed group of a mm document', async () => {
  const { page, click, drag, press, type, field, geometry, toClient, save } = await open(
    '<g id="g" transform="translate(100 20) rotate(90) scale(2)"><rect id="a" width="20" height="10" fill="teal" stroke="#000"/><rect x="40" width="5" height="5"/></g>',
    'width="200mm" height="150mm" viewBox="0 0 200 150"',
  );
  await click([90, 40], { clickCount: 2 });
  expect(await field('Id').inputValue()).toBe('a');
  expect(await geometry()).toEqual([80, 20, 40, 20]);
  await drag([90, 40], [60, 50], 'Control');
  expect(await geometry()).toEqual([50, 30, 40, 20]);
  await drag([70, 70], [80, 90], 'Control');
  expect(await geometry()).toEqual([50, 30, 60, 30]);
  await type('X', '10');
  await type('Height', '10');
  await type('Angle', '0');
  expect(await geometry()).toEqual([5, 55, 60, 10]);

  const [x, top] = await toClient([35, 55]);
  await page.mouse.move(x, top - 22);
  await page.mouse.down();
  await page.mouse.move(...(await toClient([70, 95])), { steps: 3 });
  await expect.poll(() => page.locator('.note-text').textContent()).toBe('135°');
  await press('Escape');
  await page.mouse.up();
  expect(await field('Angle').inputValue()).toBe('0');

  await press('Shift+ArrowRight');
  expect(Number(await field('X').inputValue())).toBeCloseTo(5 + 2.646, 1);
  expect(await save()).toMatch(/<rect id="a" width="30[\d.]*" height="[45][\d.]*"/);
});

test('selecting, snapping, aligning, ordering and grouping', async () => {
  const { page, click, drag, press, button, geometry, save } = await open(
    box('a', 50, 50) + box('b', 200, 130) + box('c', 600, 220),
  );
  await drag([250, 160], [253, 83]);
  expect((await geometry())[1]).toBe(50);

  await drag([20, 20], [330, 200]);
  await page.getByText('2 shapes').waitFor();
  await click([650, 250], { key: 'Shift' });
  await button('Align bottom');
  await button('Distribute across');
  await press('Shift+H');
  expect(await save()).toMatch(/"a" x="600" y="220".*"b" x="325" y="220".*"c" x="50" y="220"/);

  await press('Escape');
  await click([100, 250]);
  await press('[', 'ControlOrMeta+a', 'ControlOrMeta+g');
  expect(await save()).toMatch(/<g id="group1">\s*<rect id="c".*\s*<rect id="a"/);
  await press('ControlOrMeta+k');
  await page.keyboard.type('ungr');
  await press('Enter');
  await page.getByText('3 shapes').waitFor();
});

test('nodes are moved, added and deleted, and text is changed where it stands', async () => {
  const { page, click, drag, press, field, save } = await open(
    `<polyline points="100,100 300,100 500,200" fill="none" stroke="#000"/><text x="100" y="400" font-size="40">${bind('<m:value prop="text" of="Tank.Level"/>')}<tspan>Old</tspan></text>`,
  );
  await click([200, 101], { clickCount: 2 });
  await drag([300, 100], [300, 60]);
  await click([200, 80], { clickCount: 2 });
  await click([500, 200]);
  await press('Delete', 'Escape');
  await click([120, 390], { clickCount: 2 });
  await page.keyboard.type('New');
  await expect.poll(() => page.locator('mnemo-canvas tspan').first().textContent()).toBe('New');
  expect(await field('Opacity').inputValue()).toBe('100');
  await click([700, 550]);
  expect(await save()).toMatch(
    /points="100,100 (199|20[01])[\d.]*,(79|80)[\d.]* 300,60".*of="Tank.Level"\/><\/desc><tspan>New<\/tspan>/,
  );
});

test('styles are set for several shapes at once, over their classes', async () => {
  const { press, type, field, shape, button, save } = await open(
    `<style>.own { fill: red }</style>${box('a', 50, 50, 'class="own"')}${box('b', 200, 50)}`,
  );
  await press('ControlOrMeta+a');
  expect(await field('Fill').getAttribute('placeholder')).toBe('Mixed');
  await type('Fill', '336699');
  await field('Stroke kind').selectOption('Solid');
  await type('Stroke width', '4');
  await type('Dashes', '6 3');
  await type('Opacity', '50');
  for (const id of ['a', 'b']) {
    expect(
      await Promise.all(
        ['fill', 'stroke-width', 'stroke-dasharray', 'opacity'].map((name) => styleOf(shape(id), name)),
      ),
    ).toEqual(['rgb(51, 102, 153)', '4px', '6px, 3px', '0.5']);
  }
  await field('Fill kind').selectOption('Linear');
  await button('Add a stop');
  await type('Stop 2 colour', 'gold');
  expect((await save()).match(/<linearGradient|stop-color="\w*|url\(#gradient1/g)).toEqual([
    '<linearGradient',
    'stop-color="',
    'stop-color="gold',
    'stop-color="',
    'url(#gradient1',
    'url(#gradient1',
  ]);
});

test("the layers tree respects Inkscape's layers, and renames, hides, locks, reorders and searches", async () => {
  const layer = (id, label, content) =>
    `<g id="${id}" inkscape:groupmode="layer" inkscape:label="${label}">${content}</g>`;
  const bound = `<rect id="b" x="200" y="50" width="100" height="60" inkscape:label='{"tag":1}'>${bind('<m:value prop="visible" of="Tank.Hot"/>')}</rect>`;
  const { page, click, tab, press, field, shape, save } = await open(
    layer('one', 'Pipes', box('a', 50, 50)) + layer('two', 'Values', bound),
  );
  const row = (name) => page.getByRole('treeitem', { name, exact: true });
  const names = () =>
    page
      .getByRole('tree', { name: 'Layers' })
      .getByRole('treeitem')
      .evaluateAll((rows) => rows.map((each) => each.ariaLabel));
  await tab('Layers');
  await expect.poll(names).toEqual(['Values', 'b', 'Pipes', 'a']);
  await row('b').getByRole('img', { name: 'Bound' }).waitFor();
  await click([100, 80]);
  expect(await row('a').getAttribute('aria-selected')).toBe('true');

  await row('a').getByText('a').dblclick();
  await page.keyboard.type('Main');
  await press('Enter');
  await row('Main').dragTo(row('b'), { targetPosition: { x: 80, y: 3 } });
  await expect.poll(names).toEqual(['Values', 'Main', 'b', 'Pipes']);
  await row('b').hover();
  await row('b').getByLabel('Hide').click();
  await row('Main').hover();
  await row('Main').getByLabel('Lock').click();
  await click([100, 80]);
  expect([await row('Main').getAttribute('aria-selected'), await shape('b').isVisible()]).toEqual([
    'false',
    false,
  ]);
  await field('Search layers').fill('pip');
  await expect.poll(names).toEqual(['Pipes']);
  expect(await save()).toMatch(/display="none".*inkscape:label="Main" sodipodi:insensitive="true"/);
});

test('shapes are copied to another screen with their bindings and definitions', async () => {
  const source = `<linearGradient id="paint"><stop stop-color="red"/></linearGradient><g>${bind('<m:scope path="Tank"/>')}
    <rect id="a" width="200" height="200" fill="url(#paint)">${bind('<m:proportion prop="level" of="Level"/>')}</rect></g>`;
  const { page, click, press, shape, save } = await openDesigner({
    'screens/main.svg': svg(source),
    'screens/other.svg': svg(''),
  });
  await click([100, 100], { key: 'Control' });
  await press('ControlOrMeta+c');
  await page.getByRole('option', { name: 'other' }).click();
  await page.locator('svg[data-screen="other"]').waitFor();
  await press('ControlOrMeta+v');
  await shape('a').waitFor();
  expect(await save('other')).toMatch(/<linearGradient id="paint">[^]*of="Level"\/><m:scope path="Tank"\/>/);
});

test('a drag in a large drawing lands where it is let go, and Escape takes it back', async () => {
  const { page, drag, press, shape, toClient, save } = await open(
    box('a', 50, 50) + '<rect x="790" width="1" height="1"/>'.repeat(2500),
  );
  await drag([100, 80], [300, 280], 'Control');
  await page.mouse.down();
  await page.mouse.move(...(await toClient([500, 400])), { steps: 2 });
  await page.locator('[data-mnemo-ghost] [data-id="a"]').waitFor();
  await press('Escape');
  await page.mouse.up();
  expect([await page.locator('[data-mnemo-ghost]').count(), await styleOf(shape('a'), 'opacity')]).toEqual([
    0,
    '1',
  ]);
  expect(await save()).toMatch(/<rect id="a" x="(249|250)[\d.]*" y="(249|250)[\d.]*"/);
});

test('shapes that a style sheet colours keep their look when ungrouped, duplicated or pasted', async () => {
  const { page, click, press } = await open(
    `<style>.hot { fill: red } .hot circle { fill: blue } #own { fill: green }</style>
    <g class="hot">${box('a', 50, 50)}<circle cx="300" cy="80" r="30"/><rect id="own" x="400" y="50" width="50" height="50"/></g>`,
  );
  const fills = () =>
    page
      .locator('mnemo-canvas svg[data-screen] :is(rect, circle)')
      .evaluateAll((nodes) => nodes.map((node) => getComputedStyle(node).fill));
  const drawn = await fills();
  await click([100, 80]);
  await press('ControlOrMeta+Shift+g', 'ControlOrMeta+d', 'ControlOrMeta+x', 'ControlOrMeta+v');
  await expect.poll(fills).toEqual([...drawn, ...drawn]);
});

test('keys reach the canvas after a dropdown or a button has been used', async () => {
  const { page, click, drag, press, field, button, type, save } = await open(box('a', 50, 50));
  await click([100, 80]);
  await type('X', '50 + 25');
  await field('Fill kind').focus();
  await field('Fill kind').selectOption('Linear');
  await press('ControlOrMeta+z');
  await button('Bring to front');
  await page.getByRole('application').hover();
  await page.keyboard.down('Space');
  await drag([100, 80], [300, 300]);
  await page.keyboard.up('Space');
  expect(await save()).toBe(svg(box('a', 75, 50)));
});

test('a paste keeps its size in other units, and a cut original keeps its clones', async () => {
  const { page, click, press, geometry, save } = await openDesigner({
    'screens/main.svg': svg(`${box('a', 50, 50)}<use href="#a" x="200"/>`),
    'screens/small.svg': svg('', 'width="800" height="600" viewBox="0 0 80 60"'),
  });
  await click([100, 80]);
  await press('ControlOrMeta+x', 'ControlOrMeta+v');
  expect((await save()).replace(/<defs>[^]*<\/defs>/, '')).toMatch(/<use href="#a" x="200"\/><rect id="a"/);
  await page.getByRole('option', { name: 'small' }).click();
  await page.locator('svg[data-screen="small"]').waitFor();
  await press('ControlOrMeta+v');
  await expect.poll(geometry).toEqual([5, 5, 10, 6]);
});

test("an HTML label's box is that of its words, and it takes a fill", async () => {
  const { click, geometry, type, shape } = await open(
    `<g><switch><foreignObject width="100%" height="100%" pointer-events="none"><div xmlns="http://www.w3.org/1999/xhtml" style="padding: 100px">
      <span id="words" style="color: #000; font-size: 30px; pointer-events: all">Label</span></div></foreignObject><text>Label</text></switch></g>`,
  );
  await click([120, 115]);
  const [x, , width, height] = await geometry();
  expect([x, width < 100, height < 50]).toEqual([100, true, true]);
  await type('Fill', 'red');
  expect(await styleOf(shape('words'), 'color')).toBe('rgb(255, 0, 0)');
});

test('a shape and its clone are resized and duplicated together as any two shapes are', async () => {
  const { page, press, type, geometry, drag } = await open(
    '<rect id="a" x="100" y="100" width="50" height="50"/><use href="#a" x="100"/>',
  );
  await page.getByRole('application').focus();
  await press('ControlOrMeta+a');
  await type('Width', '300');
  await expect.poll(geometry).toEqual([100, 100, 300, 50]);
  await page.keyboard.down('Alt');
  await drag([150, 125], [150, 325], 'Control');
  await page.keyboard.up('Alt');
  await expect.poll(geometry).toEqual([100, 300, 300, 50]);
});

test('a shape is aligned with its own clone', async () => {
  const { page, press, button, geometry } = await open(
    '<rect id="a" x="100" y="100" width="50" height="50"/><use href="#a" x="100" y="100"/>',
  );
  await page.getByRole('application').focus();
  await press('ControlOrMeta+a');
  await button('Align right');
  await expect.poll(geometry).toEqual([200, 100, 50, 150]);
});

test('a key in another section does not reach the tool that was left in hand', async () => {
  const { page, click, press, button } = await open(
    '<path id="a" d="M100 100L300 100L300 300" stroke="#000" stroke-width="9" fill="none"/>',
  );
  await click([200, 100], { clickCount: 2 });
  await click([300, 300]);
  await button('Model');
  await page.getByRole('treeitem').first().click();
  await press('Backspace', 'Escape');
  await button('Screens');
  expect(await page.locator('mnemo-canvas [data-id="a"]').getAttribute('d')).toBe('M100 100L300 100L300 300');
});
