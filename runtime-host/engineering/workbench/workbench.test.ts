import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, readout, svg, writeFiles } from '../../../test/support/projects.ts';
import { openWorkbench } from '../../../test/support/workbench.ts';
import { digestOf } from '../../base/files/digest.ts';

const FILES = {
  'project.yaml':
    'version: 1\ninclude: [mnemo:equipment, more.yaml]\nconnections:\n  plc: { driver: modbus-tcp, host: "${HOST}" }\ntags:\n  A: { type: int } # first\n',
  'more.yaml': 'tags:\n  B: { type: int }\n',
  'screens/main.svg': svg(readout('a', 'A')),
};
const open = (files = {}) => {
  const folder = makeProject({ ...FILES, ...files });
  return openWorkbench(folder, { HOST: '127.0.0.1', SECRET: 'hunter2' }).then((bench) => ({
    ...bench,
    folder,
  }));
};

test('the source is as it is written, and each edit goes to the file that has its key', async () => {
  const { workbench, edit, read } = await open();
  expect(await workbench.source()).toMatchObject({
    definition: { connections: { plc: { host: '${HOST}' } } },
    builtIn: { types: expect.arrayContaining(['Motor']) },
  });
  await edit({ at: ['tags', 'B', 'unit'], value: 'm' }, { at: ['tags', 'C'], value: { type: 'Motor' } });
  expect(read('more.yaml')).toBe('tags:\n  B: { type: int, unit: m }\n');
  expect(read()).toBe(`${FILES['project.yaml']}  C: { type: Motor }\n`);
});

test('an edit that would break the model is placed at its key and not made, and one that breaks a screen says so', async () => {
  const { edit, read } = await open();
  expect((await edit({ at: ['tags', 'A', 'formula'], value: 'B + Nope' })).problems).toMatchObject([
    { key: { at: ['tags', 'A', 'formula'] }, message: expect.stringContaining('Nope') },
  ]);
  expect(read()).toBe(FILES['project.yaml']);
  expect((await edit({ at: ['tags', 'A'] })).effects).toMatchObject([
    { file: 'screens/main.svg', message: expect.stringContaining('"A"') },
  ]);
});

test('a broken model can be mended a step at a time', async () => {
  const { edit, read } = await open({ 'more.yaml': 'tags:\n  B: { type: a }\n  C: { type: b }\n' });
  expect((await edit({ at: ['tags', 'B', 'type'], value: 'int' })).problems).toHaveLength(1);
  expect(read('more.yaml')).toContain('B: { type: int }');
});

test.each([
  [['external'], [{ module: 'x.js', functions: {} }], 'only in project.yaml itself'],
  [['types', 'Motor', 'caption'], 'x', 'is built in'],
  [['tags', 'A', 'caption'], '${SECRET}', 'only a connection'],
  [['name'], '${HOST}', 'only a connection'],
])('%j cannot be set to %j', async (at, value, reason) => {
  await expect((await open()).edit({ at, value })).rejects.toThrow(reason);
});

test("the store's variable cannot be put in a caption", async () => {
  const { edit } = await open({
    'project.yaml': `${FILES['project.yaml']}store: { url: "postgres://a:\${SECRET}@db/a" }\n`,
  });
  await expect(edit({ at: ['tags', 'A', 'caption'], value: '${SECRET}' })).rejects.toThrow(
    'only a connection',
  );
});

test("edits are refused over someone else's change, also one that comes after the check", async () => {
  const { workbench, committer, folder, read } = await open();
  const request = {
    revision: (await workbench.source()).revision,
    edits: [{ at: ['tags', 'B', 'unit'], value: 'm' }],
  };
  const { plan } = await workbench.edit(request);
  writeFiles(folder, { 'more.yaml': 'tags:\n  B: { type: bool }\n' });
  await expect(workbench.edit(request)).rejects.toThrow('someone else has changed the model');
  await expect(committer.commit(plan)).rejects.toThrow('someone else has changed more.yaml');
  expect(read('more.yaml')).toContain('bool');
});

test('a rename whose last file cannot be written leaves the first as it was', async () => {
  const { rename, read, folder } = await open();
  // A screen is written only once its history has been.
  writeFiles(folder, { '.mnemo/history': 'in the way' });
  await expect(rename('A', 'Z')).rejects.toThrow();
  expect(read()).toBe(FILES['project.yaml']);
  rmSync(join(folder, '.mnemo/history'));
  mkdirSync(join(folder, '.mnemo/history'));
  expect((await rename('A', 'Z')).files).toEqual(['project.yaml', 'screens/main.svg']);
});

test('a change that a crash cut off is taken back', async () => {
  const before = Buffer.from('tags: {}\n').toString('base64');
  const files = [
    { file: 'more.yaml', before, digestAfter: digestOf(FILES['more.yaml']) },
    { file: 'project.yaml', before, digestAfter: 'never written' },
  ];
  const { committer, read } = await open({
    '.mnemo/pending-change.json': JSON.stringify({ version: 1, files }),
  });
  expect(await committer.rollBack()).toEqual(['more.yaml']);
  expect([read('more.yaml'), read()]).toEqual(['tags: {}\n', FILES['project.yaml']]);
  expect(await committer.rollBack()).toEqual([]);
});
