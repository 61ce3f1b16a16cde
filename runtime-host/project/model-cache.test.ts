import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isCollection } from '../../shared/model/key-path.ts';
import { projectSchema } from '../../shared/model/project-schema.ts';
import { anyModelText, PADDING, textEdit, validModelText } from '../../test/support/model-texts.ts';
import { makeProject } from '../../test/support/projects.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';
import { ModelFiles } from '../engineering/workbench/model-files.ts';
import { ModelCache } from './model-cache.ts';
import { readModelFile } from './model-file.ts';
import { ModelReader } from './model-reader.ts';
import { patchRuns } from './yaml/patch-runs.ts';
import { YamlFile } from './yaml/yaml-file.ts';

const FILE = 'project.yaml';
const ENVIRONMENT = { NAME: 'From outside' };
const SEEDED = { seed: 1, numRuns: 60 };
const runLength = fc.constantFrom(1, 40, 150, 600);
const pick = fc.noBias(fc.nat(100_000));

function read(cache, text, name = FILE, environment = ENVIRONMENT) {
  return cache.define(FILE, name, cache.versionOf(FILE, Buffer.from(text)), projectSchema, environment);
}

function pathsIn(data, at = []) {
  return Object.keys(isCollection(data) ? data : {}).flatMap((key) => [
    [...at, key],
    ...pathsIn(data[key], [...at, key]),
  ]);
}

test('reading in runs gives the definition, the problems and the places that reading whole does', () => {
  const seen = { inRuns: 0, whole: 0, broken: 0 };
  const steps = fc.array(fc.tuple(textEdit, pick), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(anyModelText, steps, runLength, (first, edits, length) => {
      const cache = new ModelCache(length);
      let good = first;
      for (const [edit, choice] of [[(text) => text, 0], ...edits]) {
        const text = edit(good);
        const whole = readModelFile(FILE, Buffer.from(PADDING + text), projectSchema, ENVIRONMENT);
        const inRuns = read(cache, PADDING + text);
        expect(inRuns.problems, text).toEqual(whole.problems);
        // The order of keys is the order of members, which `toEqual` would not compare.
        expect(JSON.stringify(inRuns.definition), text).toBe(JSON.stringify(whole.definition));
        seen[whole.problems ? 'broken' : inRuns.source.content.blocks ? 'inRuns' : 'whole']++;
        if (whole.problems) continue;
        good = text;
        expect(inRuns.source.text).toBe(whole.source.text);
        expect(inRuns.source.read(), text).toEqual(whole.source.read());
        const paths = pathsIn(whole.source.read().data);
        const path = paths[choice % paths.length];
        for (const at of [path, [...path, 'missing']]) {
          const fault = { at, message: '', offset: choice % 2 ? 0 : undefined };
          expect(inRuns.source.place(fault), text).toEqual(whole.source.place(fault));
          expect(inRuns.source.depthOf(at), text).toBe(whole.source.depthOf(at));
        }
      }
    }),
    SEEDED,
  );
  expect(seen.inRuns).toBeGreaterThan(100);
  expect(seen.broken).toBeGreaterThan(50);
  expect(seen.whole).toBeGreaterThan(0);
}, 60_000);

test('patching the runs around some edits gives the text that patching the whole file does', () => {
  const change = fc.constantFrom(
    (at) => ({ at }),
    (at) => ({ at, renameTo: 'Renamed' }),
    (at) => ({ at, value: 'a\nb\n' }),
    (at) => ({ at, value: { members: { A: { unit: 'K' } } } }),
    (at) => ({ at: [...at.slice(0, -1), 'added'], value: 1 }),
    (at) => ({ at: [...at.slice(0, -1), 'added'], value: { members: { A: {} } } }),
  );
  const changes = fc.array(fc.tuple(change, pick), { minLength: 1, maxLength: 3 });
  let patched = 0;
  fc.assert(
    fc.property(validModelText, changes, runLength, (text, chosen, length) => {
      // No patch of a map goes through while it has a key that is read as another number.
      const bytes = Buffer.from(PADDING + text.replaceAll('003:', '3:'));
      const whole = new YamlFile(FILE, bytes);
      const paths = pathsIn(whole.data).filter(
        (at) => !at.slice(0, -1).some((key) => /clamp|procedures/.test(key)),
      );
      const edits = chosen.map(([make, choice]) => make(paths[choice % paths.length]));
      const result = patchRuns(new ModelCache(length).open(FILE, bytes).source.content, edits);
      if (result === undefined) return;
      patched++;
      expect(result.slice(PADDING.length)).toBe(
        Buffer.from(whole.edited(edits)).toString().slice(PADDING.length),
      );
    }),
    SEEDED,
  );
  expect(patched).toBeGreaterThan(SEEDED.numRuns * 0.8);
}, 60_000);

const unit = (index) =>
  `      U${index}: { type: Unit, period: 1s, base: { connection: plc, holding: ${index} } }\n`;
const plantOf = (count) => `version: 1
connections: { plc: { driver: modbus-tcp, host: localhost } }
enums: { E: { 0: Off } }
types:
  Unit: { members: { In: { type: int, io: { holding: 0 } } } }
  Spare: { type: int, unit: m }
tags:
  Hall:
    members:
${Array.from({ length: count }, (_, index) => unit(index)).join('')}`;

describe.each([
  ['a small file', plantOf(20)],
  ['a large file', plantOf(1000)],
])('%s', (_size, text) => {
  const changedUnits = (before, after) =>
    Object.keys(after.tags.Hall.members).filter(
      (name) => after.tags.Hall.members[name] !== before.tags.Hall.members[name],
    );

  test.each([
    ['a changed tag', 'U7: {', 'U7: { unit: s,', ['U7']],
    ['an added tag', unit(7), unit(7) + unit(5000), ['U5000']],
    ['a removed tag', unit(7), '', []],
    ['a setting of the folder', '  Hall:\n', '  Hall:\n    caption: Hall\n', []],
  ])('keeps the objects around %s', (_name, from, to, changed) => {
    const cache = new ModelCache();
    const before = read(cache, text).definition;
    const after = read(cache, text.replace(from, to)).definition;
    expect(changedUnits(before, after)).toEqual(changed);
    for (const section of ['connections', 'enums', 'types']) expect(after[section]).toBe(before[section]);
    if (changed[0] === 'U7') expect(after.tags.Hall.members.U7.base).toBe(before.tags.Hall.members.U7.base);
  });

  test('keeps the tags and the other types when a type changes', () => {
    const cache = new ModelCache();
    const before = read(cache, text).definition;
    const after = read(cache, text.replace('unit: m', 'unit: km')).definition;
    expect(after.tags).toBe(before.tags);
    expect(after.types.Unit).toBe(before.types.Unit);
  });

  test('keeps the objects through an edit that was dropped, and through broken versions', () => {
    const cache = new ModelCache();
    const before = read(cache, text).definition;
    read(cache, text.replace('U7: {', 'U7: { unit: s,'));
    const next = text.replace('U8: {', 'U8: { unit: s,');
    expect(changedUnits(before, read(cache, next).definition)).toEqual(['U8']);
    for (const slip of ['{ oops: 1,', '{{', '{ unit: [],'])
      expect(read(cache, next.replace('U9: {', `U9: ${slip}`), 'shown.yaml').problems[0].file).toBe(
        'shown.yaml',
      );
    expect(changedUnits(before, read(cache, `${next}# mended\n`).definition)).toEqual(['U8']);
  });

  test('is parsed once for the readers and the workbench that share a cache', async () => {
    const cache = new ModelCache();
    const folder = await ProjectFolder.open(makeProject({ [FILE]: `include: mnemo:equipment\n${text}` }));
    const live = new ModelReader(folder, {}, { cache });
    const before = (await live.read()).loaded.definition;
    const files = await ModelFiles.read(folder, cache);
    const [{ after: bytes }] = files.changesFor([
      { at: ['tags', 'Hall', 'members', 'U7', 'caption'], value: 'Seven' },
    ]);
    const planned = read(cache, bytes, 'planned.yaml', {}).definition;
    await folder.write(FILE, bytes);
    const after = (await live.read()).loaded.definition;
    expect(after.tags).toBe(planned.tags);
    expect(after.types).toBe(before.types);
    expect(changedUnits(before, after)).toEqual(['U7']);
  });

  test('has its duplicate key placed', () => {
    const cache = new ModelCache();
    read(cache, text);
    expect(read(cache, text + unit(3)).problems).toMatchObject([
      { line: text.split('\n').length, column: 7, message: expect.stringContaining('appears twice') },
    ]);
  });

  test('is validated again under other variables', () => {
    const cache = new ModelCache();
    const named = text.replace('U7: {', 'U7: { caption: "${NAME}",');
    for (const NAME of ['One', 'Two'])
      expect(read(cache, named, FILE, { NAME }).definition.tags.Hall.members.U7.caption).toBe(NAME);
  });
});
