import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shape, showScreen, styleOf } from '../support/browser.ts';
import { editInInkscape, INKSCAPE } from '../support/inkscape.ts';
import { mnemo } from '../support/mnemo.ts';
import { bind, svg, temporaryFolder } from '../support/projects.ts';

const TAGS = `  Level: { type: float, initial: 4 }
  Station: { members: { P1: { members: { State: { type: int, initial: 1 } } }, P2: { members: { State: { type: int, initial: 2 } } } } }`;

const SCREEN = svg(`<metadata><m:screen title="Plant"/></metadata>
<defs><g id="pump"><circle r="9"/><text id="state">${bind('<m:value prop="text" of="State" format="state %d"/>')}?</text></g></defs>
<rect id="tank" width="50" height="50" rx="5">${bind('<m:enum>\n<m:case when="Level &gt; 3 &amp;&amp; Level &lt; 5" fill="#ff0000"/>\n</m:enum>')}</rect>
<text id="level" y="90">${bind('<m:value prop="text" of="Level" format="%.1f m"/>')}0</text>
<g id="station">${bind('<m:scope path="Station"/>')}
  <use id="p1" xlink:href="#pump" x="200" y="50">${bind('<m:scope path="P1"/>')}</use>
  <use id="p2" xlink:href="#pump" x="300" y="50">${bind('<m:scope path="P2"/>')}</use>
</g>
<use id="lamp" xlink:href="mnemo:process#readout" x="500" y="200">${bind('<m:scope path="Level"/>')}</use>`);

const SHOWN = ['4.0 m', 'state 1', 'state 2'];

async function openPlant(context, screen = SCREEN) {
  context.skip(!INKSCAPE, 'Inkscape is not on PATH');
  const { page, host, folder } = await showScreen(screen, TAGS);
  const file = join(folder, 'screens', 'main.svg');
  const edit = (actions, { from = file, to = file } = {}) => editInInkscape(from, actions, to);
  /** Saves from Inkscape, and waits for the viewer to draw the result. */
  const save = async (actions, options = {}) => {
    const before = await page.locator('svg[data-screen]').elementHandle();
    await edit(actions, options);
    await expect.poll(() => before.evaluate((node) => node.isConnected)).toBe(false);
  };
  const readings = async () =>
    (await page.locator('text').allTextContents()).filter((text) => /m$|state|\?/.test(text)).sort();
  return { page, host, folder, file, edit, save, readings };
}

test.for([
  ['move', 'select-by-id:tank,level,station;transform-translate:20,30', SHOWN],
  ['group', 'select-by-id:tank,level;selection-group', SHOWN],
  ['duplicate', 'select-by-id:level,p1;duplicate', ['4.0 m', '4.0 m', 'state 1', 'state 1', 'state 2']],
  ['clone', 'select-by-id:level;clone', ['4.0 m', ...SHOWN]],
  ['object to path', 'select-by-id:tank;object-to-path', SHOWN],
  ['plain SVG', 'export-plain-svg', SHOWN],
])('%s keeps every binding, and needs nothing mended', async ([, actions, shown], context) => {
  const { page, host, folder, file, save, readings } = await openPlant(context);
  await save(actions);
  await expect.poll(readings).toEqual(shown);
  expect(await styleOf(shape(page, 'tank'), 'fill')).toBe('rgb(255, 0, 0)');
  expect(await shape(page, 'lamp', 'readout-value').textContent()).toBe('4.0');
  expect(host.output().split('running at')[1]).not.toMatch(/restored|took|lost/);
  expect(readFileSync(file, 'utf8')).toContain('title="Plant"');
  expect((await mnemo(['check', folder])).output).toMatch(/^No problems/);
});

test.for([
  ['ungroup', 'select-by-id:station;selection-ungroup', '#station: scope'],
  ['unlink', 'select-by-id:p1;clone-unlink', '#p1: scope'],
])('what %s drops is named and restored, at the next save too', async ([, actions, named], context) => {
  const { host, file, edit, save, readings } = await openPlant(context);
  const inMemory = join(temporaryFolder(), 'open.svg');
  await edit(actions, { to: inMemory });
  writeFileSync(file, readFileSync(inMemory));
  await expect.poll(host.output).toContain(`restored what an edit had undone on ${named}`);
  await expect.poll(() => readFileSync(file, 'utf8')).not.toBe(readFileSync(inMemory, 'utf8'));

  // Inkscape does not reload the file, so its next save lacks the same markup again.
  await save('select-by-id:tank;transform-translate:5,5', { from: inMemory });
  await expect.poll(() => host.output().split('restored what').length).toBeGreaterThan(2);
  await expect.poll(readings).toEqual(SHOWN);
});

test("a library's symbol that is unlinked, and then ungrouped, goes on showing its tag", async (context) => {
  const { page, host, folder, save } = await openPlant(context);
  for (const [done, action] of ['clone-unlink', 'selection-ungroup'].entries()) {
    await save(`select-by-id:lamp;${action}`);
    await expect.poll(() => host.output().split('restored what').length).toBe(done + 2);
  }
  await expect.poll(() => page.locator('text').allTextContents()).toContain('4.0');
  expect((await mnemo(['check', folder])).output).toMatch(/^No problems/);
});

test("a symbol's parameters and upright words outlast turning and unlinking", async (context) => {
  const markup = `<m:scope path="Station.P1"/><m:with name="label" value="'Feed'"/>`;
  const pump = `<use id="feed" xlink:href="mnemo:process#pump" x="200" y="200">${bind(markup)}</use>`;
  const { page, host, folder, save } = await openPlant(context, svg(pump));
  const slopeOfName = () =>
    page.getByText('Feed', { exact: true }).evaluate((node) => Math.abs(node.getScreenCTM().b));
  await save('select-by-id:feed;transform-rotate:90');
  await expect.poll(slopeOfName).toBeLessThan(0.001);
  expect(host.output().split('running at')[1]).not.toMatch(/restored|took|lost/);
  await save('select-by-id:feed;clone-unlink');
  await expect.poll(host.output).toContain('restored what an edit had undone on #feed: scope, with label');
  await expect.poll(slopeOfName).toBeLessThan(0.001);
  expect((await mnemo(['check', folder])).output).toMatch(/^No problems/);
});

test('a loss while no host runs is named by check, and restored on request', async (context) => {
  const { host, folder, edit } = await openPlant(context);
  await host.stop('SIGTERM');
  await edit('select-by-id:station;selection-ungroup;select-clear;select-by-id:level;delete');
  expect((await mnemo(['check', folder])).output).toMatch(
    /an edit dropped bindings.*#station: scope[^]*lost from #level: text/,
  );
  await mnemo(['bindings', 'restore', folder]);
  expect(await mnemo(['check', folder])).toEqual({
    code: 0,
    output: expect.stringMatching(/lost-bindings.xml.*#level: text.*\nFound 1 warning/),
  });
});
