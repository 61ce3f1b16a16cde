import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../../scripts/sources.js';
import { addUser, mnemo, runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, temporaryFolder, writeFiles } from '../support/projects.ts';

test('a renamed tag keeps its value, its id and its force, and the rename can be undone', async () => {
  const yaml = `${OPEN_PROJECT}tags:\n  A:\n    members:\n      Kept: { type: int, initial: 1, writable: true, retain: true }\n      Held: { type: int }\n`;
  const folder = makeProject({ 'project.yaml': yaml });
  const host = await runProject(folder);
  const token = await host.allRoles();
  const post = async (path, body = {}) => (await host.request('POST', path, { token, body })).json();
  const idOf = async (tagname) =>
    (
      await post('/api/invoke', {
        request: { target: 'Service.ServerApi', method: 'GetIdByTagName', input: { tagname } },
      })
    ).result.return;
  await host.set('A.Kept', 7);
  await host.request('PUT', '/api/forces/A.Held', { token, body: { value: 3 } });
  const id = await idOf('A.Kept');

  const rename = { kind: 'tag', name: 'A', to: 'B' };
  expect(
    (await host.request('POST', '/api/renames', { token, body: { ...rename, token: 'of another preview' } }))
      .status,
  ).toBe(412);
  const { change } = await post('/api/renames', {
    ...rename,
    token: (await post('/api/renames', rename)).token,
  });
  expect([await host.tag('B.Kept'), await host.tag('B.Held')]).toMatchObject([
    { value: 7 },
    { value: 3, quality: 216 },
  ]);
  expect(await idOf('B.Kept')).toBe(id);

  const undone = await post(`/api/changes/${change}/undo`);
  expect(readFileSync(join(folder, 'project.yaml'), 'utf8')).toBe(yaml);
  await post(`/api/changes/${undone.change}/undo`);
  await host.stop('SIGTERM');
  expect((await (await runProject(folder)).tag('B.Kept')).value).toBe(7);
});

test('only an engineer reaches the workbench', async () => {
  const folder = makeProject();
  await addUser(folder, 'olga', 'operator', 'admin');
  const host = await runProject(folder);
  const token = await host.signIn('olga');
  for (const route of [
    'GET model/source',
    'POST model/edits',
    'GET uses',
    'POST renames',
    'POST changes/1/undo',
    'GET tag-list',
    'POST tag-list',
  ]) {
    const [method, path] = route.split(' ');
    expect(
      [
        (await host.request(method, `/api/${path}`)).status,
        (await host.request(method, `/api/${path}`, { token })).status,
      ],
      route,
    ).toEqual([401, 403]);
  }
});

test('mnemo tags imports all of a list or none, and exports it', async () => {
  const folder = makeProject({
    'project.yaml': 'version: 1\nconnections:\n  plc: { driver: modbus-tcp, host: 127.0.0.1 }\n',
  });
  const lists = writeFiles(temporaryFolder(), {
    'good.csv': 'Signal;Kind;Register\nLevel;REAL;40001\n',
    'bad.csv': 'tag;type;address\nA;INT;40001\nB;INT;7\n',
  });
  expect(await mnemo(['tags', 'import', join(lists, 'bad.csv'), folder])).toMatchObject({
    code: 1,
    output: expect.stringContaining('bad.csv:3:3: error: row 3:'),
  });
  expect(
    await mnemo(['tags', 'import', join(lists, 'good.csv'), folder, '--column', 'type=Kind']),
  ).toMatchObject({ code: 0, output: expect.stringContaining('Added 1 tag') });
  expect((await mnemo(['tags', 'export', folder])).output).toMatch(
    /^path,type,caption,unit,connection,unitId,area,address,.*\nLevel,float,,,plc,1,holding,0,float32,*\n$/,
  );
});

test('a new project points editors to a schema that takes every example and refuses mistakes', async () => {
  const folder = join(temporaryFolder(), 'plant');
  await mnemo(['init', folder]);
  const [, file] = /^# yaml-language-server: \$schema=(.+)/.exec(
    readFileSync(join(folder, 'project.yaml'), 'utf8'),
  );
  const schema = JSON.parse(readFileSync(join(folder, file), 'utf8'));
  expect(schema).toEqual(JSON.parse(readFileSync(join(ROOT, 'dist', 'project.schema.json'), 'utf8')));
  const validate = new Ajv({ strict: false }).compile(schema);
  const examples = readdirSync(join(ROOT, 'examples')).map((name) => `examples/${name}/project.yaml`);
  for (const name of [...examples, 'type-libraries/control.yaml']) {
    validate(parse(readFileSync(join(ROOT, name), 'utf8')));
    expect(validate.errors, name).toBeNull();
  }
  for (const tag of ['{ tpye: int }', '{ io: { holding: 70000 } }', '{ members: { A: { minScale: low } } }'])
    expect(validate(parse(`version: 1\ntags: { A: ${tag} }`)), tag).toBe(false);
});
