import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { mnemo, runProject } from '../support/mnemo.ts';
import { bind, makeProject, OPEN_PROJECT, svg, temporaryFolder, writeFiles } from '../support/projects.ts';

const read = (folder, file) => readFileSync(join(folder, file), 'utf8');
const plain = (content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" viewBox="0 0 9 9">\n${content}\n</svg>`;

async function importing(content, { folder = makeProject(), flags = [], beside = {} } = {}) {
  const sources = writeFiles(temporaryFolder(), { 'main.svg': content, ...beside });
  return { folder, sources, ...(await mnemo(['import', join(sources, 'main.svg'), folder, ...flags])) };
}

const cyrillic = (head) =>
  Buffer.concat([
    Buffer.from(head + plain('<text>').slice(0, -7)),
    Buffer.from([0xc1, 0xe0, 0xea]),
    Buffer.from('</text></svg>'),
  ]);

test.each([
  ['compressed', gzipSync(plain('<text>Бак</text>')), [], 'Unpacked it'],
  [
    'UTF-16',
    Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${plain('<text>Бак</text>')}`, 'utf16le'),
    [],
    'from utf-16le to UTF-8',
  ],
  [
    'a declared code page',
    cyrillic('<?xml version="1.0" encoding="windows-1251"?>'),
    [],
    'from windows-1251',
  ],
  ['an undeclared code page', cyrillic(''), ['--encoding', 'cp1251'], 'from windows-1251'],
  [
    'copied from a web page',
    '<!-- icon --><svg viewBox="0 0 9 9"><text id="t">Бак</text><use xlink:href="#t"/></svg>',
    [],
    'Declared the namespaces',
  ],
])('a drawing that is %s becomes plain UTF-8', async (_kind, content, flags, change) => {
  const { code, output, folder } = await importing(content, { flags });
  expect([code, output]).toEqual([0, expect.stringContaining(change)]);
  expect(read(folder, 'screens/main.svg')).toContain('>Бак</text>');
  expect((await mnemo(['check', folder])).code).toBe(0);
});

test('an import adds only its mark, in the line endings of the file', async () => {
  const source = `\uFEFF${plain("  <rect  id = 'a' />").replaceAll('\n', '\r\n')}`;
  const { folder } = await importing(source);
  expect(read(folder, 'screens/main.svg')).toBe(
    source.replace(
      '9 9">',
      '9 9" xmlns:m="urn:mnemo:1">\r\n  <metadata>\r\n    <m:screen/>\r\n  </metadata>',
    ),
  );
});

test('the report lists scripts, handlers and pictures that are not shown', async () => {
  const outside = writeFiles(temporaryFolder(), { 'private.png': 'private' });
  const sources = writeFiles(temporaryFolder(), {
    'here.png': 'here',
    'main.svg':
      plain(`<script>go()</script>\n<rect onclick="go()" inkscape:label='{"tag":1}'/>\n<g onclick="go()"/>
      <image href="C:\\Art\\here.png"/><image href="gone.png"/><image href="${outside}/private.png"/><image href="linked.png"/><image href="http://localhost/here.png"/>`),
  });
  symlinkSync(join(outside, 'private.png'), join(sources, 'linked.png'));
  const folder = makeProject();
  const { output } = await mnemo(['import', join(sources, 'main.svg'), folder]);
  expect(output).toContain('line 2: a script is kept, but never runs');
  expect(output).toContain('lines 3, 4: the event handler onclick is kept, but never runs');
  expect(output.match(/is not shown: it does not lie beside the drawing/g)).toHaveLength(4);
  expect(readdirSync(join(folder, 'images', 'main'))).toEqual(['here.png']);
  expect(read(folder, 'screens/main.svg')).toContain(`inkscape:label='{"tag":1}'`);
});

test.each([
  ['cut short', plain('<g/>').slice(0, -9), [], 'cut short'],
  ['compressed and cut short', gzipSync(plain('')).subarray(0, 30), [], 'the compressed file is cut short'],
  [
    'a compression bomb',
    gzipSync(Buffer.alloc(70 * 1024 * 1024, ' ')),
    [],
    'unpacks to more than the limit of 64 MB',
  ],
  ['named to leave the project', plain(''), ['--name', '../../out'], "cannot be a file's name"],
  ['an update of nothing', plain(''), ['--update'], 'there is no screen "main" to update'],
])('a file that is %s is refused, and nothing changes', async (_kind, content, flags, message) => {
  const { code, output, folder } = await importing(content, { flags });
  expect([code, output.trimEnd().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  expect(readdirSync(folder)).toEqual(['project.yaml']);
});

test('--update swaps the artwork, keeps the bindings, and keeps those that it cannot place until their shape is back', async () => {
  const fill = (colour) => bind(`<m:value prop="fill" of="'${colour}'"/>`);
  const folder = makeProject({
    'screens/main.svg':
      svg(`<metadata><m:screen title="Boiler"/></metadata><rect id="tank">${fill('red')}</rect>
      <rect id="rect7" inkscape:label="Feed pump">${fill('green')}</rect><rect id="valve">${fill('blue')}</rect>`),
  });
  expect((await importing(plain(''), { folder })).output).toContain('there is already a screen "main"');

  const artwork = '<path id="tank"/><circle id="rect7"/><g id="Feed_pump"/>';
  const { output } = await importing(plain(artwork), { folder, flags: ['--update'] });
  expect(output).toMatch(
    /Bindings kept:\n {2}#tank: fill\n {2}"Feed pump" \(#rect7\): fill\nBindings that could not be placed.*\n {2}#valve: fill/,
  );
  expect(read(folder, 'screens/main.svg')).toMatch(
    /title="Boiler"[^]*<path id="tank"><desc>.*'red'.*<circle id="rect7"\/><g id="Feed_pump"><desc>.*'green'/,
  );
  expect(read(folder, 'screens/main.lost-bindings.xml')).toContain(`'blue'`);
  expect((await mnemo(['check', folder])).output).toContain('warning: lost from #valve: fill');

  await importing(plain(`${artwork}<g inkscape:label="valve"/>`), { folder, flags: ['--update'] });
  expect(read(folder, 'screens/main.svg')).toMatch(/'red'.*'green'.*'blue'/);
  expect(existsSync(join(folder, 'screens/main.lost-bindings.xml'))).toBe(false);
});

test('a screen is served and saved byte for byte, never over a newer one, and its history is bounded', async () => {
  const original = Buffer.from(`\uFEFF${svg('<text>Бак</text>')}`, 'utf16le');
  const folder = makeProject({ 'project.yaml': OPEN_PROJECT, 'screens/main.svg': original });
  const host = await runProject(folder);
  const token = await host.allRoles();
  const put = (body, headers = {}, name = 'main') =>
    host.request('PUT', `/api/screens/${name}`, {
      token,
      body,
      headers: { 'content-type': 'image/svg+xml', ...headers },
    });
  const got = await host.request('GET', '/api/screens/main');
  const headers = { 'if-match': got.headers.get('etag') };
  expect((await put(Buffer.from(await got.arrayBuffer()), headers)).status).toBe(200);
  expect(readFileSync(join(folder, 'screens/main.svg'))).toEqual(original);

  const racing = await Promise.all([put(svg('<g id="a"/>'), headers), put(svg('<g id="b"/>'), headers)]);
  expect(racing.map(({ status }) => status).sort()).toEqual([200, 412]);
  expect([(await put('<svg')).status, (await put(svg(''), {}, '..%2Fout')).status]).toEqual([400, 400]);
  expect((await host.request('PUT', '/api/screens/main', { body: svg('') })).status).toBe(401);

  for (let version = 0; version < 55; version++) await put(svg(`<g id="v${version}"/>`));
  expect(readdirSync(join(folder, '.mnemo/history/v1/main.svg'))).toHaveLength(50);
  expect(readdirSync(join(folder, 'screens'))).toEqual(['main.svg']);
});
