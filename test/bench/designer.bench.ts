import { test } from 'vitest';
import { openDesigner } from '../support/designer.ts';
import { bind, svg } from '../support/projects.ts';
import { repeat, report, timed } from './figures.ts';

/** 10,000 shapes side by side in one layer: rectangles, paths, circles and bound texts. */
function largeDrawing() {
  const shapes = Array.from({ length: 10_000 }, (_, index) => {
    const [x, y] = [(index % 125) * 32, Math.floor(index / 125) * 28];
    const style = `id="s${index}" style="fill:#9fb9d6;stroke:#3d444d;stroke-width:1"`;
    if (index % 20 === 19)
      return `<text id="s${index}" x="${x}" y="${y + 16}" font-size="12">${bind('<m:value prop="text" of="Tank.Level"/>')}0.0</text>`;
    if (index % 3 === 0) return `<rect ${style} x="${x}" y="${y}" width="24" height="20"/>`;
    return index % 3 === 1
      ? `<path ${style} d="M${x} ${y}h24l-12 20z"/>`
      : `<circle ${style} cx="${x + 12}" cy="${y + 10}" r="10"/>`;
  });
  return svg(
    `<g inkscape:groupmode="layer" id="layer">\n${shapes.join('\n')}\n</g>`,
    'viewBox="0 0 4000 2240"',
  );
}

const painted = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

/** From the browser's receiving an input to the end of the frame that shows its effect. */
async function delayOf(page, type, input) {
  await page.evaluate((name) => {
    window.shown = new Promise((resolve) => {
      addEventListener(
        name,
        ({ timeStamp }) =>
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))),
        { once: true, capture: true },
      );
    });
  }, type);
  await input();
  return page.evaluate(() => window.shown);
}

test('the designer with 10,000 shapes', async () => {
  const { page, tab, toClient } = await openDesigner({ 'screens/main.svg': largeDrawing() });
  const isDrawn = () => {
    const inside = (node, ...names) =>
      names.reduce((holder, name) => holder?.shadowRoot?.querySelector(name), node);
    return (
      inside(document.querySelector('mnemo-designer'), 'mnemo-workbench', 'mnemo-canvas')?.stage !== undefined
    );
  };
  const open = () =>
    page
      .reload()
      .then(() => page.waitForFunction(isDrawn))
      .then(() => painted(page));
  report(
    'Designer: open, from loading the page to the first paint',
    await repeat(5, () => timed(open)),
    'ms',
  );

  await tab('Layers');
  const points = await Promise.all(
    [0, 1, 2, 3, 4].map((step) => toClient([32 * (48 + 3 * step) + 12, 28 * 39 + 10])),
  );
  report(
    'Designer: select',
    await repeat(5, (run) => delayOf(page, 'pointerdown', () => page.mouse.click(...points[run]))),
    'ms',
  );

  const drag = async (run) => {
    const [x, y] = points[run];
    await page.mouse.click(x, y + 200);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 5, y + 5);
    // Each move is answered only once its frame is done, so moves a second are frames a second.
    const duration = await timed(() => page.mouse.move(x + 200, y + 130, { steps: 100 }));
    await page.mouse.up();
    return 100_000 / duration;
  };
  report('Designer: drag a shape', await repeat(5, drag), 'frames a second');

  await page.keyboard.down('ControlOrMeta');
  report(
    'Designer: undo',
    await repeat(5, () => delayOf(page, 'keydown', () => page.keyboard.press('z'))),
    'ms',
  );
});
