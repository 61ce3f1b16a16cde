import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { boxOf, newPage, shape, showScreen, signInAs, untilState } from '../support/browser.ts';
import { addUser, runProject } from '../support/mnemo.ts';
import { listenOnLoopback } from '../support/network.ts';
import { bind, makeProject, OPEN_PROJECT, readout, rect, svg, writeFiles } from '../support/projects.ts';

const text = (id, of) => `<text id="${id}" y="20">${bind(`<m:value prop="text" of="${of}"/>`)}drawn</text>`;

test('a kiosk shows nothing but the screen, fitted to the window', async () => {
  const { page } = await showScreen(
    svg('<rect id="all" width="200" height="100"/>', 'viewBox="0 0 200 100"'),
  );
  expect(await boxOf(shape(page, 'all'))).toEqual([0, 100, 800, 400]);
  expect(await page.getByRole('button').count()).toBe(0);
  await page.setViewportSize({ width: 1000, height: 200 });
  await expect.poll(() => boxOf(shape(page, 'all'))).toEqual([300, 0, 400, 200]);
});

test('a closed project asks for a sign-in, then shows its screens, with Back and fullscreen', async () => {
  const folder = makeProject({
    'project.yaml': 'version: 1\nhome: one',
    'screens/one.svg': svg(''),
    'screens/зал/2 б.svg': svg(''),
  });
  await addUser(folder, 'viewer', 'viewer');
  const page = await newPage();
  await page.goto((await runProject(folder)).url);
  await page.getByLabel('Name').fill('viewer');
  await page.getByLabel('Password').fill('wrong');
  await page.keyboard.press('Enter');
  await page.getByText('The name or the password is wrong.').waitFor();
  await signInAs(page, 'viewer');

  await page.getByRole('link', { name: 'зал/2 б' }).click();
  await page.locator('svg[data-screen="зал/2 б"][data-state="live"]').waitFor();
  await page.goBack();
  await page.locator('svg[data-screen="one"]').waitFor();
  await page.getByRole('button', { name: 'Fullscreen' }).click();
  await page.waitForFunction(() => document.fullscreenElement);
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByLabel('Password').waitFor();
  expect(await page.locator('svg[data-screen]').count()).toBe(0);
});

test('one bad binding, or a clone cycle, does not blank its screen', async () => {
  const content = `${text('good', 'A')}${text('unknown', 'Nope')}${text('broken', '1 +')}<g id="loop"><use href="#loop"/></g>`;
  const { page } = await showScreen(svg(content), '  A: { type: string, initial: "<i>x</i>" }');
  const shown = await page
    .locator('text')
    .evaluateAll((nodes) => nodes.map((node) => [node.textContent, node.dataset.quality]));
  expect(shown).toEqual([
    ['<i>x</i>', undefined],
    ['???', 'bad'],
    ['???', 'bad'],
  ]);
});

test('edits show at once, and a broken one leaves the last good project running', async () => {
  const tags = '  A: { type: int, initial: 1, writable: true }\n';
  const { page, host, folder } = await showScreen(svg(text('t', 'A')), tags);
  const untilText = (expected) => expect.poll(() => shape(page, 't').textContent()).toBe(expected);
  await page.goto(host.url);
  await host.set('A', 5);

  writeFiles(folder, { 'screens/main.svg': svg(text('t', 'B')) });
  await untilText('???');
  writeFiles(folder, { 'project.yaml': `${OPEN_PROJECT}tags:\n${tags}  B: { type: int, formula: A * 2 }` });
  await untilText('10');

  writeFiles(folder, {
    'project.yaml': `${OPEN_PROJECT}tags:\n  A: { type: itn }`,
    'screens/main.svg': svg('<g>'),
  });
  await expect.poll(host.output).toContain('project.yaml:4:14: error: unknown type "itn"');
  await page.getByRole('button', { name: '2 problems' }).click();
  await page.getByText('expected </g> here').waitFor();
  await page.reload();
  await host.set('A', 6);
  await untilText('12');
});

test('nothing in a screen runs or loads from elsewhere, in the viewer or at its own address', async () => {
  const requests = [];
  const port = await listenOnLoopback(
    createServer((request, response) => void response.end(String(requests.push(request.url)))),
  );
  const away = `http://127.0.0.1:${port}`;
  const run = `console.log('ran');fetch('${away}/ran')`;
  const { page, host } = await showScreen(
    svg(
      `<script>${run}</script><script href="${away}/s.js"/>
      <style>@import url(${away}/i.css); @font-face { font-family: f; src: url(${away}/f) } :host { display: none !important }
        text { font-family: f; cursor: u\\72l(${away}/c), auto }</style>
      <image href="${away}/p.png" width="9" height="9" onerror="${run}"/><use href="${away}/u.svg#a"/>
      <text y="300" style="mask-image: url(${away}/m)" fill="url(${away}/g#a)" data-quality="good" data-id="forged">Text</text>
      <a href="javascript:${run}"><set attributeName="href" to="javascript:${run}"/><rect id="link" width="200" height="200" onclick="${run}"/></a>
      <foreignObject x="300" width="200" height="200"><div xmlns="http://www.w3.org/1999/xhtml">Label<img src="${away}/h.png" onerror="${run}"/>
        <iframe src="${away}/frame"/><link rel="stylesheet" href="${away}/l.css"/><meta http-equiv="refresh" content="0;${away}/r"/><input/></div></foreignObject>`,
      `viewBox="0 0 800 600" onload="${run}"`,
    ),
  );
  const messages = [];
  page.on('console', (message) => messages.push(message.text()));
  await page.reload({ waitUntil: 'networkidle' });
  await untilState(page, 'live');
  await shape(page, 'link').click();
  expect(await page.getByText('Label').isVisible()).toBe(true);
  const source = await page.locator('svg[data-screen]').evaluate((node) => node.outerHTML);
  expect(source).not.toMatch(/127\.0\.0\.1|script|iframe|input|forged|data-quality/);
  expect(messages.filter((message) => message.includes('Content Security Policy'))).toEqual([]);

  await page.goto(`${host.url}/api/screens/main`, { waitUntil: 'networkidle' });
  await page.mouse.click(100, 100);
  await page.goto(`${host.url}/api/health`);
  expect([requests, messages.includes('ran')]).toEqual([[], false]);
});

test('a forced value is marked wherever it shows, through a link too, until it is released', async () => {
  const { page, host } = await showScreen(
    svg(
      readout('direct', 'A', 100) +
        readout('linked', 'L', 200) +
        readout('name', 'A.caption', 300) +
        rect('gauge', '300 0 200 200', '<m:gauge of="L"/>'),
    ),
    '  A: { type: int, initial: 1, minScale: 0, maxScale: 10, limits: { highAlarm: 8 } }\n  L: { link: A }',
  );
  const force = async (method) =>
    host.request(method, '/api/forces/L', { token: await host.allRoles(), body: { value: 9 } });
  const marked = () =>
    page.locator('[data-forced]').evaluateAll((nodes) => nodes.map((node) => node.dataset.id));
  await force('PUT');
  await expect.poll(marked).toEqual(['direct', 'linked', 'gauge']);
  await expect.poll(() => page.locator('path.forced').getAttribute('d')).toMatch(/^M/);
  await shape(page, 'gauge').locator('.reading.alarm').getByText('9').waitFor();
  await force('DELETE');
  await expect.poll(marked).toEqual([]);
  expect(await shape(page, 'linked').textContent()).toBe('1');
});

test('a page reloads when its host comes back upgraded, and not after a mere restart', async () => {
  const folder = makeProject({ 'project.yaml': OPEN_PROJECT, 'screens/main.svg': svg('') });
  let host = await runProject(folder);
  const page = await newPage();
  let [loads, build] = [0, 'old'];
  page.on('load', () => loads++);
  await page.routeWebSocket(/socket/, (socket) =>
    socket
      .connectToServer()
      .onMessage((text) => socket.send(text.replace(/"build":"\w+"/, `"build":"${build}"`))),
  );
  const restart = async () => {
    await host.stop();
    await untilState(page, 'stale');
    host = await runProject(folder, { port: host.port });
  };
  await page.goto(host.url);
  await untilState(page, 'live');
  await restart();
  await untilState(page, 'live');
  expect(loads).toBe(1);
  build = 'new';
  await restart();
  await expect.poll(() => loads).toBe(2);
  await untilState(page, 'live');
});
