import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../scripts/sources.js';
import { PLC } from '../support/bench.ts';
import { makeProject } from '../support/projects.ts';
import { report } from './figures.ts';

const BUILT = join(ROOT, 'dist', 'bench');
const ENTRY = join(import.meta.dirname, 'model-run.js');
beforeAll(() =>
  build({ root: ROOT, configFile: false, logLevel: 'warn', build: { ssr: ENTRY, outDir: BUILT } }),
);
afterAll(() => rmSync(BUILT, { recursive: true }));

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Ten tags: nine on a device, of which the first feeds the tenth. */
const membersAt = (indent, ioOf) =>
  [
    ...range(9).map(
      (index) =>
        `In${index}: { type: float, unit: bar, io: { ${ioOf(index)}, as: uint16 }, scale: { gain: 0.1 } }`,
    ),
    'Sum: { type: float, formula: In0 * 2 + 1 }',
  ].map((line) => indent + line);
const addressOf = (object) => [Math.floor(object / 5000), (object % 5000) * 10];

const MODELS = {
  'of one type': (objects) => [
    'types:\n  Unit:\n    members:',
    ...membersAt('      ', (index) => `holding: ${index}`),
    'tags:',
    ...range(objects).map(
      (object) =>
        `  U${object}: { type: Unit, base: { connection: plc, unitId: ${addressOf(object)[0]}, holding: ${addressOf(object)[1]} } }`,
    ),
  ],
  'each written out': (objects) => [
    'tags:',
    ...range(objects).flatMap((object) => [
      `  U${object}:\n    members:`,
      ...membersAt(
        '      ',
        (index) =>
          `connection: plc, unitId: ${addressOf(object)[0]}, holding: ${addressOf(object)[1] + index}`,
      ),
    ]),
  ],
};

test.each([
  ['of one type', 10_000],
  ['of one type', 100_000],
  ['of one type', 1_000_000],
  ['each written out', 100_000],
])('%s, %i tags', (kind, tags) => {
  const folder = makeProject({ 'project.yaml': `version: 1\n${PLC}${MODELS[kind](tags / 10).join('\n')}` });
  const figures = JSON.parse(
    execFileSync(process.execPath, [join(BUILT, 'model-run.js'), folder], { encoding: 'utf8' }),
  );
  expect(figures.published).toBeGreaterThanOrEqual(tags / 5);
  const name = `Model: ${tags} tags ${kind}`;
  report(`${name}, load`, figures.load, 'ms');
  report(`${name}, peak memory`, figures.memory, 'MB');
  report(`${name}, busy scan`, figures.busy * 1000, 'µs');
  report(`${name}, idle scan`, figures.idle * 1000, 'µs');
});
