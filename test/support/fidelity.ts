import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { ROOT } from '../../scripts/sources.js';
import { newPage, untilState } from './browser.ts';

const LONGEST_SIDE = 1000;

function freezeAnimations(root) {
  root.pauseAnimations();
  root.setCurrentTime(0);
}

/** Lets Chromium itself open the original, scaled to fill a window of its own shape. It runs in the page. */
function fitOriginal(root) {
  const size = [root.width.baseVal, root.height.baseVal].map((length) =>
    length.unitType === SVGLength.SVG_LENGTHTYPE_PERCENTAGE ? 0 : length.value,
  );
  const isSized = size.every((length) => length > 0);
  if (!root.viewBox.baseVal.width) {
    const { x, y, width, height } = root.getBBox();
    const margin = Math.max(width, height) * 0.02;
    const content = margin
      ? [x - margin, y - margin, width + 2 * margin, height + 2 * margin]
      : [0, 0, 300, 150];
    root.setAttribute('viewBox', (isSized ? [0, 0, ...size] : content).join(' '));
  }
  Object.assign(root.style, { width: '100vw', height: '100vh' });
  const colour = root.getElementsByTagNameNS('*', 'namedview')[0]?.getAttribute('pagecolor');
  if (colour) root.style.background = colour;
  return isSized ? size[0] / size[1] : root.viewBox.baseVal.width / root.viewBox.baseVal.height;
}

function countInk({ data }) {
  const ground = data.readUInt32BE(0);
  let inked = 0;
  for (let offset = 0; offset < data.length; offset += 4)
    if (data.readUInt32BE(offset) !== ground && data.readUInt32BE(offset) !== 0xffffffff) inked++;
  return inked;
}

/** The share of inked pixels that differ between the viewer and Chromium's own drawing of a file. */
export async function differenceFromOriginal(host, screen, original: Uint8Array) {
  const page = await newPage();
  const address = `${host.url}/original.svg`;
  const headers = {
    'content-type': 'image/svg+xml',
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
  };
  await page.route(address, (route) => route.fulfill({ body: Buffer.from(original), headers }));
  await page.goto(address);
  const root = await page.evaluateHandle(() => document.documentElement);
  const aspect = await root.evaluate(fitOriginal);
  // Of the sizes near the longest, take the one that has the page's shape most exactly.
  const sizes = Array.from({ length: 100 }, (_, index) => (LONGEST_SIDE - index) * Math.min(1, aspect))
    .map(Math.round)
    .map((width) => ({ width, height: width / aspect }));
  const [{ width, height }] = sizes.sort(
    (a, b) => Math.abs(a.height - Math.round(a.height)) - Math.abs(b.height - Math.round(b.height)),
  );
  await page.setViewportSize({ width, height: Math.round(height) });
  await root.evaluate(freezeAnimations);
  const expected = PNG.sync.read(await page.screenshot());

  await page.goto(`${host.url}/view/${screen}?kiosk`);
  await untilState(page, 'live');
  await page.locator('svg[data-screen]').evaluate(freezeAnimations);
  await page.evaluate(() => document.fonts.ready);
  const shown = PNG.sync.read(await page.screenshot());

  const difference = new PNG({ width: shown.width, height: shown.height });
  const differing = pixelmatch(expected.data, shown.data, difference.data, shown.width, shown.height, {
    threshold: 0.1,
    includeAA: true,
  });
  if (differing > 0) {
    mkdirSync(join(ROOT, 'test-results'), { recursive: true });
    for (const [kind, image] of Object.entries({ expected, shown, difference }))
      writeFileSync(join(ROOT, 'test-results', `${screen}.${kind}.png`), PNG.sync.write(image));
  }
  const inked = countInk(expected);
  await page.close();
  return { share: differing / Math.max(1, inked), inked };
}
