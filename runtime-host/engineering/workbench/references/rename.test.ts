import { expect, test } from 'vitest';
import {
  about,
  bind,
  copyExample,
  makeProject,
  readout,
  rect,
  svg,
} from '../../../../test/support/projects.ts';
import { openWorkbench } from '../../../../test/support/workbench.ts';
import { checkProject } from '../../check-project.ts';
import { parseSvg } from '../../../../shared/document/parse.ts';
import { SymbolSync } from '../../../../shared/bindings/symbols/sync-symbols.ts';
import { LibraryShelf } from '../../../project/screens/library-shelf.ts';
import { ProjectFolder } from '../../../base/files/project-folder.ts';

const MODEL = `version: 1
include: [mnemo:equipment, more.yaml]
connections:
  plc: { driver: modbus-tcp, host: 127.0.0.1 }
enums:
  Mode: { 0: Manual, 1: Auto }
types:
  Pump:
    members:
      State: { type: int, enum: Mode, writable: true } # as the drive says
      Running: { type: bool, formula: State  ==  1 }
tags:
  Hall:
    base: { connection: plc }
    members:
      P: { type: Pump, count: 2 }
      P2: { members: { State: { caption: Second } } }
      Spare: { type: Pump, masked: true, members: { State: { initial: 0 } } }
      Level: { type: float, io: { holding: 0 } }
  Duty: { link: Hall.P1 }
  Busy: { collect: { type: Pump, under: Hall, where: State > 0 } }
  Sum:
    type: int
    procedures:
      - every: 1s
        run: |
          var total = 0 // of State
          for (pump in Busy) total += pump.State
          Sum = total + Duty.State + length("State")
`;
const FILES = {
  'project.yaml': MODEL,
  'more.yaml':
    'tags:\n  Hall:\n    members:\n      Up: { type: bool, formula: "@root.Service.Connections.plc.Online" }\n',
  'screens/main.svg': svg(
    `<g id="hall">${bind('<m:scope path="Hall"/>')}${readout('level', 'Level*2')}${readout('far', '@root.Hall.P2.State.label')}
    ${rect('key', '0 0 9 9', `<m:command>set{'P1.State'.'value'::1}</m:command>`)}
    ${rect('call', '0 0 9 9', '<m:open screen="plate"><m:arg name="pump" path="P1"/></m:open>')}</g>`,
  ),
  'screens/plate.svg': svg(
    about('<m:slot name="pump" type="Pump"/><m:local name="draft" from="$pump.State"/>') +
      readout('on', '$pump.Running'),
  ),
  'tests/a.yaml':
    'version: 1\nscenarios:\n  - name: runs\n    steps:\n      - disconnect: plc\n      - set: { Hall.P1.State: 1 }\n      - expect: { Duty.State.label: Auto }\n',
};

async function renamed(name, to, kind = 'tag', files = FILES) {
  const folder = makeProject(files);
  const bench = await openWorkbench(folder);
  const report = await bench.rename(name, to, kind);
  expect((await checkProject(folder, `${folder}/.mnemo`)).problems).toEqual([]);
  return { ...bench, report };
}

test("a type's member is renamed in every instance, override, formula, procedure, screen and scenario", async () => {
  const { read, report } = await renamed('Hall.P1.State', 'Status');
  expect(read()).toBe(
    MODEL.replaceAll('State', 'Status').replace('// of Status', '// of State').replace('"Status"', '"State"'),
  );
  for (const file of ['screens/main.svg', 'screens/plate.svg', 'tests/a.yaml'])
    expect(read(file)).toBe(FILES[file].replaceAll('State', 'Status'));
  expect(report.tags).toBe(2);
  expect(report.rewrites.items).toContainEqual(
    expect.objectContaining({ file: 'project.yaml', line: 11, text: 'State  ==  1', after: 'Status  ==  1' }),
  );
});

test('a folder that two files fill is renamed in both, and relative paths inside it stay', async () => {
  const { read } = await renamed('Hall', 'Pump hall');
  expect(read('more.yaml')).toContain('  Pump hall:\n');
  expect(read()).toContain('link: $"Pump hall.P1"');
  expect(read('screens/main.svg')).toContain('of="Level*2"');
  expect(read('tests/a.yaml')).toContain('{ Pump hall.P1.State: 1 }');
});

test('an array takes its elements along', async () => {
  const { read } = await renamed('Hall.P', 'Pump');
  expect(read()).toContain('Pump: { type: Pump, count: 2 }\n      Pump2: {');
  expect(read('screens/main.svg')).toContain("set{'Pump1.State'.'value'::1}");
});

test.each([
  ['type', 'Pump', 'Unit'],
  ['enum', 'Mode', 'Regime'],
  ['connection', 'plc', 'main'],
])('a %s is renamed wherever it is named', async (kind, name, to) => {
  const { read } = await renamed(name, to, kind);
  for (const [file, text] of Object.entries(FILES)) expect(read(file)).toBe(text.replaceAll(name, to));
});

test.each([
  ['Hall.Level', 'P1', 'there is already a tag Hall.P1'],
  ['Hall.Level', 'unit', 'has a meaning of its own'],
  ['Hall.P1', 'First', 'has its name from the array P'],
  ['Duty', 'total', 'nothing was renamed'],
  ['Sum', 'total', 'a path would no longer reach its tag'],
  ['Service.Forced', 'Held', 'built in'],
  ['Hall.Levle', 'X', 'did you mean "Hall.Level"'],
])('renaming %s to %s is refused, and changes nothing', async (name, to, reason) => {
  const { rename, read } = await openWorkbench(makeProject(FILES));
  await expect(rename(name, to)).rejects.toThrow(reason);
  for (const [file, text] of Object.entries(FILES)) expect(read(file)).toBe(text);
});

test('a screen that cannot be read holds a rename up', async () => {
  const { rename } = await openWorkbench(makeProject({ ...FILES, 'screens/bad.svg': '<svg' }));
  await expect(rename('Sum', 'Total')).rejects.toThrow('screens/bad.svg');
});

test('uses are listed by where they are written', async () => {
  const { uses } = await openWorkbench(makeProject(FILES));
  expect(await uses('Hall.Level')).toEqual(['screens/main.svg #level']);
  expect(await uses('Hall.P2')).toEqual([
    'project.yaml Busy › collect › where',
    'project.yaml Sum › procedures › 0 › run',
    'screens/main.svg #far',
  ]);
  expect(await uses('Pump', 'type')).toEqual([
    'project.yaml Hall › P › type',
    'project.yaml Hall › Spare › type',
    'project.yaml Busy › collect › type',
    'screens/plate.svg The screen',
  ]);
  expect(await uses('plate', 'screen')).toEqual(['screens/main.svg #call']);
});

const LOOSE = (name) =>
  `  ${name}: { members: { State: { type: int }, Start: { type: bool, writable: true } } }\n`;
const clone = (id, href, path) => `<use id="${id}" href="${href}">${bind(`<m:scope path="${path}"/>`)}</use>`;

async function withSymbols(tags, screen) {
  const library = svg(
    `<g id="lamp">${bind('<m:expects><m:member name="State"/></m:expects>')}${readout('word', 'State')}</g>`,
  );
  const folder = makeProject({ 'project.yaml': `version: 1\n${tags}`, 'symbols/own.svg': library });
  const document = parseSvg(svg(screen));
  new SymbolSync(
    document,
    'screens/main.svg',
    await new LibraryShelf(await ProjectFolder.open(folder)).refresh(),
  ).sync();
  return {
    'project.yaml': `version: 1\n${tags}`,
    'symbols/own.svg': library,
    'screens/main.svg': document.source,
  };
}

test('a built-in symbol and its faceplate go on working through a map', async () => {
  const files = await withSymbols(
    `tags:\n${LOOSE('A')}${LOOSE('B')}`,
    clone('a', 'mnemo:process#pump', 'A') + clone('b', 'mnemo:process#pump', 'B'),
  );
  const { read, uses } = await renamed('A.Start', 'Go', 'tag', files);
  expect(read('screens/main.svg').match(/<m:map [^>]*>/g)).toEqual(['<m:map member="Start" to="Go"/>']);
  expect(await uses('A.Go')).toEqual(['screens/main.svg #a']);
  expect(await uses('mnemo:process#pump', 'symbol')).toEqual(['screens/main.svg #a', 'screens/main.svg #b']);
});

test("the project's own symbol follows in its library if all its clones agree, and is mapped if not", async () => {
  const [a, b] = ['A', 'B'].map((path) => clone(path, '../symbols/own.svg#lamp', path));
  const alone = await renamed('A.State', 'On', 'tag', await withSymbols(`tags:\n${LOOSE('A')}`, a));
  expect(alone.read('symbols/own.svg') + alone.read('screens/main.svg')).not.toContain('State');

  const files = await withSymbols(`tags:\n${LOOSE('A')}${LOOSE('B')}`, a + b);
  const shared = await renamed('A.State', 'On', 'tag', files);
  expect(shared.read('symbols/own.svg')).toBe(files['symbols/own.svg']);
  expect(shared.read('screens/main.svg')).toContain('<m:map member="State" to="On"/>');

  const { uses } = await renamed('own#lamp', 'light', 'symbol', files);
  expect(await uses('own#light', 'symbol')).toHaveLength(2);
});

test("a clone's value for a parameter follows, and so does a member that is read through it", async () => {
  const symbol = `<defs><g id="s">${bind('<m:param name="of"/>')}${readout('t', '$of.State')}</g></defs>`;
  const files = {
    'project.yaml': `version: 1\ntags:\n${LOOSE('A')}`,
    'screens/main.svg': svg(`${symbol}<use href="#s">${bind('<m:with name="of" value="A"/>')}</use>`),
  };
  expect((await renamed('A', 'B', 'tag', files)).read('screens/main.svg')).toContain('value="B"');
  expect((await renamed('A.State', 'On', 'tag', files)).read('screens/main.svg')).toContain('of="$of.On"');
});

test('a formula that serves two tags of one name refuses the rename of one', async () => {
  const yaml = `version: 1\ntypes:\n  Twice: { type: int, formula: X * 2 }\ntags:\n${['A', 'B'].map((name) => `  ${name}: { members: { X: { type: int }, Y: { type: Twice } } }\n`).join('')}`;
  const { rename } = await openWorkbench(makeProject({ 'project.yaml': yaml }));
  await expect(rename('A.X', 'Z')).rejects.toThrow('line 3: X stands for both A.X and B.X');
});

test.each([
  ['tank-farm', ['North', 'North.Tank', 'North.Tank1.Setpoint', 'North.Tank1.Inlet', 'South.Inflow']],
  ['heat-substation', ['Heating', 'Fire']],
])('the tags of %s are renamed and renamed back to the same files', async (example, paths) => {
  const folder = copyExample(example);
  const { rename, read } = await openWorkbench(folder);
  const before = read();
  for (const path of paths) {
    const { files } = await rename(path, 'Other');
    expect(files.length).toBeGreaterThan(1);
    await rename(path.replace(/[^.]+$/, 'Other'), path.split('.').at(-1));
  }
  expect(read()).toBe(before);
  expect((await checkProject(folder, `${folder}/.mnemo`)).problems).toEqual([]);
});
