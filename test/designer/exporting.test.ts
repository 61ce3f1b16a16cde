import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { openDesigner } from '../support/designer.ts';
import { bind, svg, temporaryFolder } from '../support/projects.ts';

const RED = new PNG({ width: 1, height: 1 });
RED.data.set([255, 0, 0, 255]);

const SCREEN = svg(`<style>.lamp { --lit: #00ff00; fill: var(--lit) }</style>
  <defs>
    <rect id="lamp" class="lamp" width="80" height="80"/>
    <mask id="half"><rect x="300" width="40" height="100" fill="#fff"/></mask>
    <marker id="end" viewBox="0 0 2 2" markerWidth="20" markerHeight="20" refY="1" orient="auto"><rect width="2" height="2" fill="context-stroke"/></marker>
  </defs>
  <path d="M450 10v40" stroke="#008080" stroke-width="2" marker-end="url(#end)"/>
  <use xlink:href="#lamp" x="10" y="10"/>
  <image xlink:href="red.png" x="100" y="10" width="80" height="80"/>
  <rect x="200" y="10" width="80" height="80" fill="#0000ff">${bind('<m:proportion prop="level" of="Tank.Level"/>')}</rect>
  <rect x="300" y="10" width="80" height="80" fill="#ff00ff" mask="url(#half)"/>
  <text x="10" y="200" font-size="30" font-family="'Inter Variable'">${bind('<m:value prop="text" of="Tank.Level" format="Уровень &lt; %.1f"/>')}0</text>
  <rect x="10" y="300" width="200" height="60">${bind('<m:entry tag="Tank.Level" label="Уставка"/>')}</rect>`);

/** A clone, a linked picture, a level that is 40% full, a mask, a marker, and a widget's ground. */
const SPOTS = [
  [50, 50, '00ff00'],
  [140, 50, 'ff0000'],
  [240, 80, '0000ff'],
  [240, 40, 'ffffff'],
  [320, 50, 'ff00ff'],
  [360, 50, 'ffffff'],
  [465, 85, '008080'],
  [150, 306, 'f3f4f5'],
];

function spotsOf(file) {
  const { data, width } = PNG.sync.read(readFileSync(file));
  expect(width).toBe(800);
  // A reader of PDF may be one step off where it scales a picture.
  const isNear = (x, y, colour) =>
    Buffer.from(colour, 'hex').every(
      (channel, index) => Math.abs(data[(y * width + x) * 4 + index] - channel) <= 2,
    );
  return SPOTS.filter(([x, y, colour]) => isNear(x, y, colour));
}

test('a live screen is exported with its values, and other programs draw it alike', async ({ skip }) => {
  skip(!findProgram('inkscape') || !findProgram('pdftoppm'), 'Inkscape or poppler-utils is not installed');
  const { page, button, press } = await openDesigner({
    'screens/main.svg': SCREEN,
    'screens/red.png': PNG.sync.write(RED),
  });
  const folder = temporaryFolder();
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  await button('Live');
  await page.locator('svg[data-state="live"]').waitFor();
  for (const format of ['PNG', 'PDF', 'Plain SVG']) {
    await press('ControlOrMeta+Shift+e');
    await page.getByRole('combobox', { name: 'Format' }).selectOption(format);
    const [download] = await Promise.all([page.waitForEvent('download'), button('Export')]);
    await download.saveAs(join(folder, download.suggestedFilename()));
  }

  run('inkscape', 'main-plain.svg', '-o', 'of-svg.png');
  run('pdftoppm', '-png', '-singlefile', '-r', '96', 'main.pdf', 'of-pdf');
  for (const picture of ['main.png', 'of-svg.png', 'of-pdf.png'])
    expect(spotsOf(join(folder, picture)), picture).toEqual(SPOTS);
  expect(run('pdftotext', 'main.pdf', '-')).toMatch(/Уровень < 4\.0[^]*Уставка/);

  const plain = readFileSync(join(folder, 'main-plain.svg'), 'utf8');
  expect(plain).toMatch(/@font-face[^]*>Уровень &lt; 4\.0<[^]*>Уставка</);
  expect(plain.replace(/base64,[^"]*/g, '')).not.toMatch(/mnemo|var\(|<use|<desc|foreignObject|red\.png/i);
});
