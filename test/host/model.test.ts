import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addUser, mnemo, runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT, writeFiles } from '../support/projects.ts';

const projectOf = (yaml, files = {}) => makeProject({ 'project.yaml': OPEN_PROJECT + yaml, ...files });
const json = async (response) => ({ status: (await response).status, ...(await (await response).json()) });

test('retained values survive kill -9 and a torn line, and a changed type is reported, not misread', async () => {
  const tags = (type) => `tags:
  A: { type: ${type}, initial: ${type === 'bool' ? false : 1}, writable: true, retain: true }
  Name: { type: string, writable: true, retain: true }
  Plain: { type: int, initial: 1, writable: true }`;
  const folder = projectOf(tags('float'));
  const first = await runProject(folder);
  await first.set('Plain', 2);
  await first.set('Name', 'two\nlines');
  await first.set('A', 7.5);
  await first.stop('SIGKILL');
  appendFileSync(join(folder, '.mnemo/retained.jsonl'), '["A",{"type":"float","val');

  const second = await runProject(folder);
  expect(await Promise.all(['A', 'Name', 'Plain'].map(second.tag))).toMatchObject([
    { value: 7.5, good: true },
    { value: 'two\nlines' },
    { value: 1 },
  ]);
  await second.set('A', 8);
  await second.stop('SIGKILL');

  writeFiles(folder, { 'project.yaml': OPEN_PROJECT + tags('bool') });
  const third = await runProject(folder);
  expect(third.output()).toContain(
    'A has changed its type from float to bool, so its retained value 8 is not used',
  );
  expect((await third.tag('A')).value).toBe(false);
});

test("a retained counter's gain is right across a restart, even one while the meter boots", async () => {
  const folder = projectOf(
    'tags: { Meter: { type: int, writable: true, retain: true, rollover: 65536 }, Gain: { type: int, formula: Meter.delta } }',
  );
  const first = await runProject(folder);
  for (const value of [500, 510, 0]) await first.set('Meter', value);
  await first.stop('SIGKILL');
  const second = await runProject(folder);
  await second.set('Meter', 512);
  expect((await second.tag('Gain')).value).toBe(2);
});

test('retained values of a later version stop the host, and are left as they are', async () => {
  const [content, message] = ['{"version":2}\n', 'a newer Mnemo wrote this file'];
  const folder = projectOf('', { '.mnemo/retained.jsonl': content });
  expect(await mnemo(['run', folder, '--port', '0'])).toEqual({
    code: 1,
    output: expect.stringContaining(message),
  });
  expect(readFileSync(join(folder, '.mnemo/retained.jsonl'), 'utf8')).toBe(content);
});

test('model queries answer by id, and ids survive edits and restarts', async () => {
  const tags = `tags:
  A: { members: { B: { type: float, unit: bar, caption: Pressure } } }
  Alias: { link: A.B }
  Sum: { type: float, formula: A.B + 1 }`;
  const folder = projectOf(tags);
  let host = await runProject(folder);
  const ask = (method, input) =>
    json(
      host.request('POST', '/api/invoke', {
        body: { transaction: 't1', request: { target: 'Service.ServerApi', method, input } },
      }),
    );
  const get = async (method, input) => (await ask(method, input)).result.return;
  const nodeid = await get('GetIdByTagName', { tagname: 'A.B' });
  await host.stop('SIGKILL');
  writeFiles(folder, {
    'project.yaml': OPEN_PROJECT + tags.replace('tags:', 'tags:\n  First: { type: int }'),
  });
  host = await runProject(folder);

  expect(await get('GetIdByTagName', { tagname: 'First' })).not.toBe(nodeid);
  expect(await ask('GetIdByTagName', { tagname: 'A.B' })).toEqual({
    status: 200,
    transaction: 't1',
    result: { return: nodeid },
  });
  expect(await get('GetShortNameById', { nodeid })).toBe('B');
  const related = [
    await get('GetParentObjectId', { nodeid }),
    ...(await get('FindAllReferences', { nodeid })),
  ];
  expect(await Promise.all(related.map((id) => get('GetTagNameById', { nodeid: id })))).toEqual([
    'A',
    'Alias',
    'Sum',
  ]);
  expect(await get('ReadProperty', { nodeid, propid: [100, 101, 9001] })).toEqual(['bar', 'Pressure', false]);
  expect(await get('ReadProperty', { nodeid, propname: 'EUnit' })).toBe('bar');
  expect(await ask('GetTagNameById', { nodeid: 999 })).toEqual({
    status: 404,
    transaction: 't1',
    error: 'no tag has the id 999',
  });
  expect(await ask('GetTagName', { nodeid })).toMatchObject({
    status: 400,
    error: expect.stringContaining('unknown method'),
  });
  expect(await ask('ReadProperty', { nodeid, propid: 5 })).toMatchObject({ status: 400 });
});

test('the tree is browsed and searched in pages', async () => {
  const host = await runProject(
    projectOf(
      'types: { Pump: { members: { On: { type: bool, initial: true } } } }\ntags: { A: { members: { P: { type: Pump, caption: Feed pump, count: 25 } } }, L: { link: A.P2 } }',
    ),
  );
  const get = (address) => json(host.request('GET', address));
  expect((await get('/api/browse')).tags).toMatchObject([
    { path: 'A', members: 25 },
    { path: 'L', link: 'A.P2' },
    { path: 'Service' },
  ]);
  expect(await get('/api/browse/A?limit=10&offset=10')).toMatchObject({
    total: 25,
    next: 20,
    tags: { 0: { name: 'P11', type: 'Pump' }, length: 10 },
  });
  expect(await get('/api/browse/L')).toMatchObject({
    next: null,
    tags: [{ path: 'L.On', value: true, good: true }],
  });
  expect((await get('/api/search?text=FEED+24')).tags).toMatchObject([{ path: 'A.P24' }]);
  expect((await get('/api/search?type=bool&under=A&limit=1')).total).toBe(25);
  expect([(await get('/api/browse/B')).status, (await get('/api/search?limit=0')).status]).toEqual([
    404, 400,
  ]);
});

test('only an engineer forces and releases', async () => {
  const folder = projectOf('tags: { A: { type: int, initial: 1, writable: true } }');
  await addUser(folder, 'olga', 'operator');
  await addUser(folder, 'erik', 'engineer');
  const host = await runProject(folder);
  const force = async (name, method, value) =>
    json(host.request(method, '/api/forces/A', { token: await host.signIn(name), body: { value } }));
  expect([(await force('olga', 'PUT', 5)).status, (await force('erik', 'PUT', 'x')).status]).toEqual([
    403, 400,
  ]);
  expect(await force('erik', 'PUT', 5)).toMatchObject({ status: 200, value: 5, quality: 216 });
  expect((await json(host.request('GET', '/api/forces'))).tags).toMatchObject([{ path: 'A' }]);
  expect((await force('olga', 'DELETE')).status).toBe(403);
  expect(await force('erik', 'DELETE')).toMatchObject({ value: 1, quality: 192 });
  await expect.poll(host.output).toContain('erik forced A to 5.');
});

/** A WebAssembly module that exports `add(f64, f64)`. */
const ADDER = Buffer.from(
  '0061736d0100000001070160027c7c017c030201000707010361646400000a0901070020002001a00b',
  'hex',
);

test('external functions run from ES and WebAssembly modules, follow edits, and cannot hold up or end the host', async () => {
  const module = (greeting) => `import { writeFileSync } from 'node:fs';
writeFileSync(new URL('.ran', import.meta.url), '');
export const greet = (name) => '${greeting} ' + name;
export const act = (how) => { while (how === 1); if (how === 2) throw new Error('no'); return how === 3 ? Promise.reject(new Error('late')) : how; };`;
  const folder = projectOf(
    `external:
  - { module: lib/words.mjs, functions: { greet: { takes: [string], gives: string }, act: { takes: [int], gives: int } } }
  - { module: lib/adder.wasm, functions: { add: { takes: [double, double], gives: double } } }
tags:
  Words: { type: string, formula: "greet('plant ' + add(1.5, 2))" }
  Go: { type: int, writable: true, procedures: [{ on: change, run: "Done = 0\\nDone = act(me)" }] }
  Done: { type: int, initial: -1 }`,
    { 'lib/words.mjs': module('Hello'), 'lib/adder.wasm': ADDER },
  );
  expect((await mnemo(['check', folder])).code).toBe(0);
  expect(existsSync(join(folder, 'lib/.ran')), 'checking runs none of it').toBe(false);
  const host = await runProject(folder);
  expect((await host.tag('Words')).value).toBe('Hello plant 3.5');
  for (const [how, reason] of [
    [2, 'act() threw: no'],
    [3, 'act() gave a promise'],
    [1, 'act() took more than 250 ms'],
  ]) {
    await host.set('Go', how);
    await expect
      .poll(async () => (await host.tag('Service.Logic.LastFailure')).value)
      .toContain(`Go, procedure 1, line 2: stopped, because ${reason}`);
  }
  expect((await host.tag('Done')).value).toBe(-1);

  writeFiles(folder, { 'lib/words.mjs': module('Hi') });
  await expect.poll(async () => (await host.tag('Words')).value).toBe('Hi plant 3.5');
  writeFiles(folder, { 'lib/words.mjs': 'export const great = 1;' });
  await expect
    .poll(host.output)
    .toContain('lib/words.mjs exports no function "greet"; did you mean "great"?');
});
