import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { testProject } from '../../runtime-host/engineering/scenarios/test-project.ts';
import { ROOT } from '../../scripts/sources.js';
import { PLC } from '../support/bench.ts';
import { mnemo } from '../support/mnemo.ts';
import { bind, makeProject, readout, rect, svg } from '../support/projects.ts';

const MODEL = `version: 1\n${PLC}tags:
  Level: { type: float, minScale: 0, maxScale: 10, writable: true, io: { connection: plc, holding: 0 } }
  Jog: { type: bool, writable: true, io: { connection: plc, coil: 0 } }
  Spin: { type: bool, procedures: [{ on: change, run: 'while (me) {}' }] }`;
const SCREEN = svg(
  rect('bar', '0 0 10 125', '<m:proportion prop="height" of="Level"/>') +
    rect('jog', '0 0 9 9', '<m:momentary tag="Jog"/>') +
    rect('ask', '0 0 9 9', '<m:enter tag="Level" confirm="Sure?"/>') +
    `<g id="one">${readout('text', 'Level')}</g><use id="two" href="#one">${bind('<m:value prop="visible" of="Level > 5"/>')}</use>`,
);
const indent = (text) => text.replace(/^/gm, '      ');
const projectWith = (...scenarios) =>
  makeProject({
    'project.yaml': MODEL,
    'screens/main.svg': SCREEN,
    'tests/a.yaml': `version: 1\nscenarios:\n${scenarios.map(([name, steps]) => `  - name: '${name}'\n    steps:\n${indent(steps.map((step) => `- ${step}`).join('\n'))}`).join('\n')}`,
  });

test.each([
  [
    ['set: { Level: 4 }', 'expect-shape: { bar: { height: 50, fill: "#cccccc" }, two: { visible: false } }'],
    undefined,
  ],
  [
    [
      'click: { shape: jog, on: press }',
      'advance: 5s',
      'expect: { Jog: true }',
      'click: { shape: jog, on: release }',
      'expect: { Jog: false }',
    ],
    undefined,
  ],
  [
    [
      'click: { shape: ask, value: 3, confirm: false }',
      'expect-no-write: [Level]',
      'click: { shape: ask, value: 3 }',
      'expect-write: { Level: 3 }',
    ],
    undefined,
  ],
  [['set: { Spin: true }', 'expect-refusal: budget'], undefined],
  [['set: { Level: 4 }', 'expect: { Level: { value: 5, within: 0.5 } }'], 'Level is 4, but expected 5 ± 0.5'],
  [
    ['set: { Level: 4 }', 'disconnect: plc', 'expect: { Level: 4 }'],
    'Level is 4 (bad, quality 24), but expected 4',
  ],
  [['click: jog', 'expect-no-write: true'], 'Jog was written true'],
  [
    ['write: { Level: 1 }', 'expect-write: { Level: 1 }', 'expect-write: { Level: 1 }'],
    'Level was not written, but expected 1',
  ],
  [['write: { Level: 11 }', 'expect: { Jog: null }'], expect.stringContaining('above the most')],
  [['write: { Level: 1 }', 'expect-refusal: scale'], 'the step before was not refused'],
  [
    ['set: { Spin: true }', 'expect: { Spin: true }'],
    expect.stringContaining('Spin, procedure 1, line 1: stopped'),
  ],
  [['expect-shape: { two/text: { text: "0" } }'], 'the text of two/text is "???", but expected "0"'],
  [['expect-shape: { text: { bad: true } }'], expect.stringContaining('several shapes')],
  [['click: jig', 'expect-log: x'], 'no shape "jig" is on display; did you mean "jog"?'],
  [['click: bar', 'expect-log: x'], expect.stringContaining('has no command')],
  [['expect-log: x'], 'nothing has logged this'],
])('%j', async (steps, message) => {
  const [{ failure }] = await testProject(projectWith(['it', ['open: main', ...steps]]));
  expect(failure?.message).toEqual(message);
});

test('results come as TAP or JUnit, with the place of a failure, and each scenario starts afresh', async () => {
  const folder = projectWith(
    ['sets <it> # SKIP', ['set: { Level: 1 }', 'expect: { Level: 1 }']],
    ['fails', ['expect: { Level: 1 }']],
  );
  const tap = await mnemo(['test', folder]);
  expect(tap).toEqual({
    code: 1,
    output: expect.stringMatching(
      /^TAP version 13\n1\.\.2\nok 1 - tests\/a.yaml: sets <it> \\# SKIP\nnot ok 2 [^]*a\.yaml:9:19"/,
    ),
  });
  const { root } = parseXml((await mnemo(['test', folder, '--format', 'junit'])).output);
  expect(root.attributes).toMatchObject({ tests: '2', failures: '1' });
  expect(root.text).toContain('Level is no value');
  expect((await mnemo(['test', folder, '--only', 'sets'])).code).toBe(0);
  expect(await mnemo(['test', folder, '--only', 'none'])).toEqual({
    code: 1,
    output: expect.stringContaining('no scenario matches'),
  });
});

test.each([
  [['expect: { Levl: 1 }'], /a\.yaml:5:19: error: unknown tag "Levl"/],
  [['advance: 1s'], /the scenario expects nothing/],
  [['expct: { Level: 1 }'], /did you mean "expect"/],
  [['expect-write: { Spin: true }'], /has no "io"/],
  [['expect-shape: { bar: { colour: red } }'], /unknown key "colour"/],
])('mnemo check refuses %j', async (steps, problem) => {
  expect(await mnemo(['check', projectWith(['it', steps])])).toEqual({
    code: 1,
    output: expect.stringMatching(problem),
  });
});

/** In the manual, a block marked `model` is followed by one marked `steps`. */
const EXAMPLES = ['model', 'logic', 'testing'].flatMap((page) => {
  const text = readFileSync(join(ROOT, 'docs', `${page}.md`), 'utf8');
  const pairs = [...text.matchAll(/```yaml model\n([^`]*)```[^]*?```yaml steps\n([^`]*)```/g)];
  expect(pairs).toHaveLength(text.split('```yaml model').length - 1);
  return pairs.map(([, model, steps], index) => [`${page}.md, example ${index + 1}`, model, steps]);
});

test.each(EXAMPLES)('%s does what it says', async (name, model, steps) => {
  const folder = makeProject({
    'project.yaml': `version: 1\n${PLC}${model}`,
    'tests/a.yaml': `version: 1\nscenarios:\n  - name: a\n    steps:\n${indent(steps)}`,
  });
  expect(await testProject(folder)).toMatchObject([{ failure: undefined }]);
});
