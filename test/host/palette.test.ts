import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkProject } from '../../runtime-host/engineering/check-project.ts';
import { ROOT } from '../../scripts/sources.js';
import { parseSvg } from '../../shared/document/parse.ts';
import { noteFor, notesOf } from '../../shared/palette/drawn-colours.ts';
import { checkColours, colourMentionsIn } from '../../shared/palette/mentions.ts';
import { BUILT_IN_PALETTE } from '../../shared/palette/palette.ts';
import { mnemo } from '../support/mnemo.ts';
import { makeProject, rect, svg, temporaryFolder } from '../support/projects.ts';

const MODEL = `version: 1
palette:
  water: { day: blue, night: '#000080' }
tags:
  Level: { type: float, minScale: 0, maxScale: 10, initial: 5 }
`;
const drawn = (name) => `<rect id="drawn" fill="#0000ff" style="-mnemo-fill:${name} #0000ff"/>`;
const bound = (name) => rect('bound', '0 0 9 9', `<m:enum><m:otherwise fill="var(--${name})"/></m:enum>`);

async function problemsOf(files) {
  const { problems } = await checkProject(makeProject(files), temporaryFolder());
  return problems.map(
    ({ file, line, severity, message }) => `${file.split('/').at(-1)}:${line} ${severity}: ${message}`,
  );
}

test('the check names each unknown colour, with a suggestion', async () => {
  const lines = [
    bound('runing'),
    drawn('watter'),
    rect('compact', '0 0 9 9', '<m:dynamic prop="stroke">enum{"var(--fualt)"::Level > 1}</m:dynamic>'),
    rect('pen', '0 0 9 9', '<m:trend><m:pen of="Level" colour="var(--wate)"/></m:trend>'),
    '<rect fill="var(--pip)"/>',
    '<g style="--own: red"><rect fill="var(--own)" stroke="var(--other, red)"/></g>',
    '<rect fill="#ff0000" style="-mnemo-fill:recoloured #0000ff"/>',
  ];
  const files = { 'screens/main.svg': svg(lines.join('\n')), 'symbols/own.svg': svg(drawn('txt')) };
  expect(await problemsOf({ 'project.yaml': MODEL, ...files })).toEqual([
    'main.svg:2 error: the palette has no colour "runing"; did you mean "running"?',
    'main.svg:3 error: the palette has no colour "watter"; did you mean "water"?',
    'main.svg:4 error: the palette has no colour "fualt"; did you mean "fault"?',
    'main.svg:5 error: the palette has no colour "wate"; did you mean "water"?',
    'main.svg:6 warning: the palette has no colour "pip"; did you mean "pipe"?',
    'own.svg:2 error: the palette has no colour "txt"; did you mean "text"?',
  ]);
});

test.each([
  ['water:\n    day: #0000ff', 'an opaque colour in quotes'],
  ["water: { day: '#0000ff80' }", 'an opaque colour'],
  ["water: { day: 'red; x: y' }", 'an opaque colour'],
  ['water: blue', 'expected its values'],
  ['water: { night: blue }', 'needs its "day"'],
  ['water: { day: blue, nigth: blue }', 'did you mean "night"'],
  ['hot water: { day: red }', 'a name of letters'],
])('the palette entry %j is refused', async (entry, words) => {
  const problems = await problemsOf({ 'project.yaml': `version: 1\npalette:\n  ${entry}\n` });
  expect(problems).toEqual([expect.stringContaining(words)]);
});

test('scenarios match palette colours by name, and plain ones by day', async () => {
  const steps = [
    "{ bound: { fill: 'var(--running)' }, drawn: { fill: 'var(--water)' } }",
    "{ bound: { fill: white }, drawn: { fill: '#00f' }, mixed: { fill: '#8080ff' } }",
    "{ bound: { fill: 'var(--stopped-mark)' } }",
    "{ bound: { fill: 'var(--runing)' } }",
  ];
  const scenarios = steps.map(
    (step, index) => `  - { name: s${index}, steps: [open: main, expect-shape: ${step}] }`,
  );
  const mixed = rect(
    'mixed',
    '0 0 9 9',
    '<m:proportion prop="fill" of="Level" from="white" to="var(--water)"/>',
  );
  const folder = makeProject({
    'project.yaml': MODEL,
    'screens/main.svg': svg(bound('running') + drawn('water') + mixed),
    'tests/colours.yaml': `version: 1\nscenarios:\n${scenarios.join('\n')}\n`,
  });
  const { output } = await mnemo(['test', folder]);
  expect(output).toContain(
    JSON.stringify('the fill of bound is "var(--running)", but expected "var(--stopped-mark)"'),
  );
  expect(output).toContain(JSON.stringify('the palette has no colour "runing"; did you mean "running"?'));
  expect(output).toMatch(/2 passed/);
});

test('the built-in symbols and faceplates name only built-in colours, and store their day values', () => {
  const folder = join(ROOT, 'symbol-libraries');
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.svg'),
  )) {
    const { root } = parseSvg(readFileSync(join(folder, file), 'utf8'));
    const notes = root.subtree().flatMap((element) => notesOf(element).map(([, note]) => note));
    expect(
      checkColours(colourMentionsIn(root), BUILT_IN_PALETTE).map(({ message }) => message),
      file,
    ).toEqual([]);
    expect(notes, file).toEqual(notes.map(({ name }) => noteFor(name, BUILT_IN_PALETTE)));
    // A note whose plain value has been changed by hand would be passed over.
    expect(notes, file).toHaveLength(root.source.split('-mnemo-').length - 1);
  }
});
