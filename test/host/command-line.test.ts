import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/sources.js';
import { mnemo, runProject } from '../support/mnemo.ts';
import { listenOnLoopback } from '../support/network.ts';
import { bind, makeProject, svg, temporaryFolder, writeFiles } from '../support/projects.ts';

test.each(readdirSync(join(ROOT, 'examples')))(
  'init makes a project from %s that checks clean, and whose scenarios pass',
  async (example) => {
    const folder = join(temporaryFolder(), 'plant');
    expect((await mnemo(['init', folder, '--example', example])).code).toBe(0);
    expect(await mnemo(['check', folder])).toEqual({
      code: 0,
      output: expect.stringMatching(/^No problems/),
    });
    expect(await mnemo(['test', folder])).toEqual({
      code: 0,
      output: expect.stringMatching(/\nok 1 [^]* 0 failed/),
    });
  },
);

test('init overwrites nothing', async () => {
  const folder = writeFiles(temporaryFolder(), { 'project.yaml': 'mine' });
  expect(await mnemo(['init', folder])).toEqual({ code: 1, output: expect.stringContaining('is not empty') });
  expect(readFileSync(join(folder, 'project.yaml'), 'utf8')).toBe('mine');
});

test('check places each problem, as text and as JSON', async () => {
  const folder = makeProject({
    'project.yaml': 'version: 1\nhome: mian\ntags: { Level: { type: float } }',
    'screens/main.svg': svg(`<text>${bind('\n<m:value prop="text" of="Levle"/>')}</text>`),
    'screens/area/cut.svg': svg('<g>').slice(0, -8),
  });
  const { code, output } = await mnemo(['check', folder]);
  expect(code).toBe(1);
  expect(output.replaceAll(folder, '').trimEnd().split('\n')).toEqual([
    '/project.yaml:2:7: error: there is no screen "mian" in screens/; did you mean "main"?',
    '/screens/area/cut.svg:2:4: error: the file is cut short before its closing tag; save or copy it again',
    '/screens/main.svg:3:26: error: unknown tag "Levle"; did you mean "Level"?',
    'Found 3 errors.',
  ]);
  const { ok, problems } = JSON.parse((await mnemo(['check', folder, '--json'])).output);
  expect([ok, problems[2]]).toEqual([
    false,
    expect.objectContaining({ line: 3, column: 26, severity: 'error' }),
  ]);
});

test.each([[[]], [['frob']], [['run']], [['run', '.', '--port', 'x']], [['user', 'add', '.', 'a']]])(
  'wrong usage %j exits 2',
  async (args) => {
    expect((await mnemo(args)).code).toBe(2);
  },
);

test('faults in the input get one line, and exit 1', async () => {
  const port = await listenOnLoopback(createServer());
  const broken = makeProject({ 'project.yaml': 'version: 2' });
  const damaged = makeProject({ '.mnemo/users.json': '{"version": 2}' });
  const cases = [
    [['run', makeProject(), '--port', String(port)], `port ${port} on 127.0.0.1 is in use`],
    [['run', broken], 'project.yaml:1:10: error: version: this release reads "version: 1"'],
    [['run', damaged, '--port', '0'], 'a newer Mnemo wrote this file'],
    [['check', temporaryFolder(), '--json'], 'there is no project here'],
    [['init', temporaryFolder(), '--example', 'heat-station'], 'did you mean "heat-substation"?'],
    [['user', 'add', broken, 'a', '--role', 'operator', '--password-stdin'], 'at least 8 characters'],
  ];
  for (const [args, message] of cases) {
    const { code, output } = await mnemo(args);
    expect([code, output]).toEqual([1, expect.stringContaining(message)]);
    expect(output).not.toMatch(/\n\s+at /);
  }
});

test('SIGTERM stops the host cleanly', async () => {
  expect(await (await runProject(makeProject())).stop('SIGTERM')).toBe(0);
});
