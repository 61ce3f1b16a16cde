import { expect, test } from 'vitest';
import { formatProblem } from '../../shared/model/problem.ts';
import { makeProject, writeFiles } from '../../test/support/projects.ts';
import { ModelReader } from './model-reader.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';

async function readerOf(main, files = {}) {
  const folder = makeProject({ 'project.yaml': `version: 1\n${main}`, ...files });
  return { folder, reader: new ModelReader(await ProjectFolder.open(folder), {}) };
}

test('files add types and tags to one model, and one that appears or changes is taken in', async () => {
  const { reader, folder } = await readerOf('include: [plant/*.yaml]\ntags: { Site: { caption: Site } }', {
    'plant/a.yaml': 'tags: { Site: { members: { A: { type: Pump } } } }',
    'plant/types.yaml': 'types: { Pump: { members: { On: { type: bool } } } }',
  });
  const first = await reader.read();
  expect([...first.loaded.model.tags.keys()].slice(0, 4)).toEqual(['', 'Site', 'Site.A', 'Site.A.On']);
  expect((await reader.read()).loaded).toBe(first.loaded);

  writeFiles(folder, { 'plant/b.yaml': 'tags: { Site: { members: { B: { type: Pump } } } }' });
  const { loaded } = await reader.read();
  expect(loaded.model.memberNames('Site')).toEqual(['A', 'B']);
  expect(loaded.model.describe('Site').caption).toBe('Site');
  expect(loaded.revision).not.toBe(first.loaded.revision);
});

test("a built-in library gives its types, and the project's own win over them", async () => {
  const { reader } = await readerOf(
    'include: mnemo:equipment\ntypes: { Valve: { type: bool } }\ntags: { M: { type: Motor }, V: { type: Valve } }',
  );
  const { model } = (await reader.read()).loaded;
  expect(model.memberNames('M')).toContain('State');
  expect(model.describe('V').dataType).toBe('bool');
});

test.each([
  [
    'include: [a.yaml]',
    { 'a.yaml': '\ntags:\n  A: { type: Pmp }' },
    /a\.yaml:3:14: error: unknown type "Pmp"/,
  ],
  ['include: [a.yaml]', { 'a.yaml': 'scan: 1s' }, /a\.yaml:1:1: error: unknown key "scan"/],
  [
    'include: [a.yaml]\ntypes: { T: {} }',
    { 'a.yaml': 'types: { T: {} }' },
    /a\.yaml:1:10: error: "T" is already in .*project\.yaml, line 3/,
  ],
  [
    'include: [a.yaml]\ntags: { A: { type: int } }',
    { 'a.yaml': 'tags: { A: { type: bool } }' },
    /a\.yaml:1:14: error: the type of "A" is already in/,
  ],
  ['include: [a.yaml]', {}, /project\.yaml:2:11: error: there is no file "a.yaml"/],
  ['include: [plant/*.yaml]', {}, /warning: no file matches/],
  ['include: [plant/../../*.yaml]', {}, /leads outside the project/],
  ['include: [mnemo:equipmnt]', {}, /did you mean "mnemo:equipment"/],
  ['tags: { M: { type: Motor } }', {}, /add "mnemo:equipment" to "include"/],
])('%s with %j', async (main, files, problem) => {
  const { reader } = await readerOf(main, files);
  expect((await reader.read()).problems.map(formatProblem)).toEqual([expect.stringMatching(problem)]);
});
