import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { boxOf, colourAt, newPage, shape, showScreen, untilState } from '../support/browser.ts';
import { differenceFromOriginal } from '../support/fidelity.ts';
import { mnemo, runProject } from '../support/mnemo.ts';
import { bind, makeProject, rect, svg, temporaryFolder, writeFiles } from '../support/projects.ts';

const SHAPES =
  '<rect x="10" y="10" width="60" height="40" fill="teal"/><circle cx="120" cy="60" r="30" fill="none" stroke="#c00" stroke-width="3"/>';
const PAGE = 'viewBox="0 0 200 100"';
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';

function picture() {
  const png = new PNG({ width: 2, height: 2 });
  for (let offset = 0; offset < 16; offset += 4) png.data.set([0, 0, 255, 255], offset);
  return PNG.sync.write(png);
}

const font = readFileSync(
  'node_modules/@fontsource-variable/inter/files/inter-latin-wght-italic.woff2',
).toString('base64');

/** One small drawing for each kind of thing that real programs write. */
const DRAWINGS = {
  millimetres: svg(SHAPES, 'width="50mm" height="25mm"'),
  'inches-and-exponents': svg(SHAPES, 'width="2e0in" height="72pt" viewBox="0,0,2e2,1e2"'),
  'no-size': svg(`<g transform="translate(900 -400)">${SHAPES}</g>`, ''),
  'far-origin': svg(`<g transform="translate(-50000 80000)">${SHAPES}</g>`, 'viewBox="-50000 80000 200 100"'),
  'other-shape-than-its-view-box': svg(SHAPES, `width="100" height="100" ${PAGE} preserveAspectRatio="none"`),
  'page-colour': svg(
    `<s:namedview xmlns:s="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" pagecolor="#203040"/>${SHAPES}`,
    PAGE,
  ),
  illustrator: `<!DOCTYPE svg [<!ENTITY ns_svg "http://www.w3.org/2000/svg"><!ENTITY ns_ai "urn:private"><!ENTITY st0 "fill:navy;">]>
    <svg xmlns="&ns_svg;" xmlns:i="&ns_ai;" ${PAGE}><switch><foreignObject requiredExtensions="&ns_ai;" width="1" height="1"><i:pgfRef/></foreignObject>
    <g i:extraneous="self"><rect x="9" width="90" height="50" style="&st0;"/></g></switch><i:pgf><![CDATA[private <data>]]></i:pgf></svg>`,
  'entity-with-elements': `<!DOCTYPE svg [<!ENTITY part "<rect xmlns='http://www.w3.org/2000/svg' x='9' width='50' height='50'/>">]>${svg('&part;', PAGE)}`,
  'awkward-ids': svg(
    `<linearGradient id="1 a"><stop stop-color="green"/></linearGradient><linearGradient id="twice"><stop stop-color="blue"/></linearGradient>
    <linearGradient id="twice"><stop stop-color="red"/></linearGradient><rect id="Слой.1" width="40" height="40" fill="url(#twice)"/>
    <use href="#%D0%A1%D0%BB%D0%BE%D0%B9.1" x="50"/><rect x="100" width="40" height="40" fill="url('#1 a')"/><rect x="150" width="40" height="40" fill="url(#gone) orange"/><use href="#gone"/>`,
    PAGE,
  ),
  'clones-and-selectors': svg(
    `<style>:root { stroke: black } #place rect, #outer rect { fill: red } #part rect { fill: green } g { stroke-width: 5 } use { stroke: blue } #dot { fill: gold } symbol > circle { fill: purple }</style>
    <defs><g id="outer"><g id="part"><rect width="30" height="30"/><circle id="dot" cx="15" cy="50" r="10"/></g></g></defs>
    <symbol id="sized" viewBox="0 0 10 10"><circle cx="5" cy="5" r="7" stroke="none"/></symbol>
    <clipPath id="clip"><use href="#dot"/></clipPath>
    <g id="place"><use href="#part" x="5" y="5"/></g><use href="#part" x="25%" transform="rotate(5)"/>
    <use href="#sized" x="100" width="40" height="60"/><use href="#outer" x="160" clip-path="url(#clip)"/>`,
    PAGE,
  ),
  'definitions-inside-a-symbol': svg(
    `<symbol id="s"><radialGradient id="in"><stop stop-color="red"/><stop offset="1"/></radialGradient><rect width="50" height="50" fill="url(#in)"/></symbol>
    <defs><path id="curve" d="M60 80Q120 20 190 80"/><rect id="painted" width="20" height="20" fill="context-stroke"/></defs>
    <use href="#s"/><use href="#painted" y="60" stroke="teal"/><text><textPath href="#curve">Along a curve</textPath></text>`,
    PAGE,
  ),
  'html-label': svg(
    `<switch><foreignObject width="100%" height="100%"><div ${XHTML} style="display: flex; justify-content: center; padding-top: 20px">
    <div style="color: light-dark(#000, #fff)"><font color="#c00" face="serif">Feed <b>pump</b></font><br/>P<sub>1</sub></div></div></foreignObject><text y="20">Fallback</text></switch>`,
    PAGE,
  ),
  visio: svg(
    `<text xmlns:v="urn:visio" x="10" y="30" v:langID="1033"><v:paragraph/><v:tabList>hidden</v:tabList>Host  <tspan x="10" dy="1.2em">kernel</tspan></text>`,
    `${PAGE} xml:space="preserve"`,
  ),
  'embedded-picture-and-font': svg(
    `<style>@font-face { font-family: "Own"; src: url(data:font/woff2;base64,${font}) }</style><text x="60" y="50" font-family="Own" font-size="30">Pump</text>
    <image width="50" height="50" xlink:href="data:image/png;base64,${picture().toString('base64')}"/>`,
    PAGE,
  ),
  smil: svg(
    '<rect id="r" width="50" height="50"><animate attributeName="x" from="40" to="90" dur="1h"/></rect><use href="#r" y="50"/>',
    PAGE,
  ),
};

test('each kind of drawing looks as Chromium draws it', { timeout: 180_000 }, async () => {
  const [folder, sources] = [makeProject(), temporaryFolder()];
  for (const [name, source] of Object.entries(DRAWINGS)) {
    writeFiles(sources, { [`${name}.svg`]: source });
    expect(await mnemo(['import', join(sources, `${name}.svg`), folder])).toMatchObject({ code: 0 });
  }
  const host = await runProject(folder);
  for (const [name, source] of Object.entries(DRAWINGS)) {
    const { share, inked } = await differenceFromOriginal(host, name, Buffer.from(source));
    expect.soft(inked, name).toBeGreaterThan(1000);
    expect.soft(share, name).toBeLessThanOrEqual(0.01);
  }
});

test('a linked picture that lay beside the drawing is shown', async () => {
  const sources = writeFiles(temporaryFolder(), {
    'a.svg': svg('<image width="99" height="99" xlink:href="art/my%20logo.png"/>'),
    'art/my logo.png': picture(),
  });
  const folder = makeProject();
  await mnemo(['import', join(sources, 'a.svg'), folder, '--name', 'area/a']);
  const page = await newPage();
  await page.goto(`${(await runProject(folder)).url}/view/area/a?kiosk`);
  await expect.poll(() => colourAt(page, 50, 50)).toBe('#0000ff');
});

test('two screens on one page do not affect each other', async () => {
  const drawing = (colour) =>
    svg(`<style>.st0 { fill: ${colour} } * { stroke: none }</style><linearGradient id="g"><stop stop-color="${colour}"/></linearGradient>
      <rect class="st0" width="400" height="600"/><rect x="400" width="400" height="600" fill="url(#g)"/>`);
  const frame = (name, y) => rect(name, `0 ${y} 800 300`, `<m:frame name="${name}" screen="${name}"/>`);
  const { page } = await showScreen(svg(frame('red', 0) + frame('blue', 300)), '', {
    'screens/red.svg': drawing('red'),
    'screens/blue.svg': drawing('blue'),
  });
  const colours = () =>
    Promise.all(
      [
        [300, 150],
        [500, 150],
        [300, 450],
        [500, 450],
      ].map(([x, y]) => colourAt(page, x, y)),
    );
  await expect.poll(colours).toEqual(['#ff0000', '#ff0000', '#0000ff', '#0000ff']);
});

test('flowed text is wrapped inside its frame', async () => {
  const words = 'Feed water pump number one of the second boiler';
  const { page } = await showScreen(
    svg(`<flowRoot id="old" style="font-size: 20px; text-align: center"><flowRegion><rect x="100" y="100" width="160" height="200"/></flowRegion>
        <flowPara>${words}</flowPara><flowPara>Second <flowSpan style="font-weight: bold">line</flowSpan></flowPara></flowRoot>
      <defs><rect id="frame" x="400" y="100" width="160" height="200"/></defs>
      <text id="new" style="font-size: 20px; white-space: pre; shape-inside: url(#frame)">${words}</text>`),
  );
  await untilState(page, 'live');
  const [old, modern] = [await boxOf(shape(page, 'old')), await boxOf(shape(page, 'new'))];
  expect(old[0] + old[2] / 2).toBeCloseTo(180, 0);
  expect(modern[0]).toBeCloseTo(400, -1);
  for (const [, top, width, height] of [old, modern])
    expect([Math.abs(top - 100) < 6, width <= 161, height > 60]).toEqual([true, true, true]);
  expect(await colourAt(page, 105, 290)).toBe('#ffffff');
});

test('a text binding keeps the font and alignment of text as programs write it', async () => {
  const text = bind('<m:value prop="text" of="A"/>');
  const { page, host } = await showScreen(
    svg(`<text id="nested" xml:space="preserve" x="0" y="0">${text}<tspan x="400" y="50" text-anchor="middle"><tspan style="font-size: 30px">Dra</tspan>wn</tspan></text>
      <text id="letters" textLength="500">${text}<tspan x="400 500 600" y="100" font-size="30" text-anchor="middle">abc</tspan></text>
      <text id="lines" font-size="30" text-anchor="middle">${text}<tspan x="400" y="150">One</tspan><tspan x="400" y="190">Two</tspan></text>
      <g xmlns:v="urn:visio"><v:textRect cx="400" width="200"/><text id="visio" x="333" y="280" font-size="30">${text}<v:paragraph v:horizAlign="1"/>Visio text</text></g>
      <g>${text}<switch><foreignObject width="800" height="600"><div ${XHTML} style="padding-top: 330px; text-align: center">
        <font id="html" style="font-size: 30px">Old<br/><b>label</b></font></div></foreignObject><text>Fallback</text></switch></g>
      <defs><rect id="frame" x="300" y="420" width="200" height="90"/></defs>
      <text id="flowed" style="font-size: 30px; text-align: center; shape-inside: url(#frame)">${text}<tspan x="320" y="450">Drawn text</tspan></text>
      <text id="empty" x="400" y="560" font-size="30" text-anchor="middle">${text}</text>`),
    '  A: { type: string, initial: "42.0", writable: true }',
  );
  const ids = ['nested', 'letters', 'lines', 'visio', 'html', 'flowed', 'empty'];
  const [, , width, height] = await boxOf(shape(page, 'empty'));
  for (const id of ids) {
    const box = await boxOf(shape(page, id));
    expect([
      id,
      await shape(page, id).textContent(),
      Math.round(box[0] + box[2] / 2),
      Math.abs(box[2] - width) < 2,
    ]).toEqual([id, '42.0', 400, true]);
  }
  await host.set('A', 'a\nb\nc');
  for (const id of ids)
    await expect.poll(async () => [id, (await boxOf(shape(page, id)))[3] > 2.5 * height]).toEqual([id, true]);
});
