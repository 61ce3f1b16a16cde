import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { parse as parseYaml } from 'yaml';
import { encodeText } from '../../../shared/document/encoding.ts';
import { guardText, unguardText } from '../../../shared/tag-lists/cells.ts';
import { copyExample, makeProject } from '../../../test/support/projects.ts';
import { openWorkbench } from '../../../test/support/workbench.ts';

const EMPTY = '# ours\nversion: 1\nconnections:\n  plc: { driver: modbus-tcp, host: 127.0.0.1 }\n';
const open = (more = '') => openWorkbench(makeProject({ 'project.yaml': EMPTY + more }));
const encoded = (text, name, hasByteOrderMark = false) => encodeText(text, { name, hasByteOrderMark });

const CLEAN = (caption) => `path,type,caption,unit,connection,unitId,area,address,gain
Hall.Level,float,"${caption}, upper",°C,plc,1,holding,0,0.5
Hall.Count,int,Count,,plc,1,input,9,
Hall.Run,bool,Run,,plc,1,coil,4,
`;
const AS_SAVED = (caption, [sign, decimal] = ';,') =>
  [
    'Register list',
    '',
    'ADDRESS|Tag Name|Data type|Description|Units|Factor',
    `40001|Hall.Level|REAL|"${caption}, upper"|°C|0${decimal}5`,
    '|||||',
    '300010| Hall.Count |INT|Count',
    '00005|Hall.Run|BOOL|Run||',
    '',
  ]
    .join('\r\n')
    .replaceAll('|', sign);

async function resultOf(list, options = {}) {
  const { importList, read } = await open();
  expect((await importList(list, options)).problems).toEqual([]);
  return read();
}

test('a list becomes tags, in the style of a hand-written file', async () => {
  expect(await resultOf(CLEAN('Level'))).toBe(`${EMPTY}tags:
  Hall:
    members:
      Level: { type: float, caption: 'Level, upper', unit: °C, io: { connection: plc, unitId: 1, holding: 0 }, scale: { gain: 0.5 } }
      Count: { type: int, caption: Count, io: { connection: plc, unitId: 1, input: 9 } }
      Run: { type: bool, caption: Run, io: { connection: plc, unitId: 1, coil: 4 } }
`);
});

test.each([
  ['semicolons and decimal commas', 'Level', (text) => AS_SAVED(text)],
  ['commas', 'Level', (text) => AS_SAVED(text, ',.')],
  ['a sep= line', 'Level', (text) => `sep=#\r\n${AS_SAVED(text, '#,')}`],
  ['a byte-order mark', 'Рівень', (text) => `\uFEFF${CLEAN(text)}`],
  ['UTF-16 with tabs', 'Рівень', (text) => encoded(AS_SAVED(text, '\t,'), 'utf-16le', true)],
  ['UTF-16 with no mark', 'Level', (text) => encoded(CLEAN(text), 'utf-16be')],
  ['Windows-1251', 'Уровень в баке', (text) => encoded(AS_SAVED(text), 'windows-1251')],
  ['Windows-1252', 'Füllhöhe – Größe €', (text) => encoded(AS_SAVED(text), 'windows-1252')],
  ['Windows-1252 with only a degree sign', 'Level', (text) => encoded(AS_SAVED(text), 'windows-1252')],
  ['old Mac lines', 'Level', (text) => CLEAN(text).replaceAll('\n', '\r')],
  [
    'a workbook',
    'Рівень',
    (text) =>
      writeWorkbook([
        { sheet: 'Notes', data: [['Made for the hall']] },
        {
          sheet: 'Tags',
          data: [
            ['Register list'],
            [],
            ['Tag', 'Type', 'Address', 'Comment', 'Unit', 'Gain'],
            ['Hall.Level', 'REAL', 40001, `${text}, upper`, '°C', 0.5],
            ['Hall.Count', 'INT', 30010, 'Count'],
            ['Hall.Run', 'BOOL', '00005', 'Run'],
          ],
        },
      ]).toBuffer(),
  ],
])('a list with %s gives what a clean one does', async (_name, caption, save) => {
  expect(await resultOf(await save(caption))).toBe(await resultOf(CLEAN(caption)));
});

test.each([
  ['A,DINT,40001', '{ type: int, io: { connection: plc, unitId: 1, holding: 0, as: int32 } }'],
  ['A,,400101.15', '{ type: bool, io: { connection: plc, unitId: 1, holding: 100, bit: 15 } }'],
  ['A,STRING[9],3x0002', '{ type: string, io: { connection: plc, unitId: 1, input: 1, length: 5 } }'],
  [
    'A,INT,40001,0.1',
    '{ type: float, io: { connection: plc, unitId: 1, holding: 0, as: int16 }, scale: { gain: 0.1 } }',
  ],
  ['A,INT,40001.0', '{ type: int, io: { connection: plc, unitId: 1, holding: 0 } }'],
  ['A,Unit,40101', '{ type: Unit, base: { connection: plc, unitId: 1, holding: 100 } }'],
])('the row %s is read as the PLC means it', async (row, tag) => {
  const { importList, read } = await open(
    'types:\n  Unit: { members: { X: { type: int, io: { holding: 0 } } } }\n',
  );
  await importList(`name,type,address,gain\n${row}`);
  expect(read()).toContain(`A: ${tag}\n`);
});

test.each([
  ['B,int,17', '3:3', 'does not say its area'],
  ['B,int,40000', '3:3', 'there is no reference 40000'],
  ['B,REEL,40002', '3:2', 'unknown type "REEL"'],
  ['B,BYTE,40002', '3:2', 'half a register'],
  ['B,REAL,40002.3', '3:3', 'is one bit'],
  ['B,,40002', '3:2', 'no type'],
  ['A,int,40002', '3:1', 'already in row 2'],
  ['B.unit,int,40002', '3:1', 'has a meaning of its own'],
  ['B,float,40002,"1,500"', '3:4', 'could be 1500 or 1.5'],
  ['B,float,40002,1,5,x', '3:1', 'more cells than the header'],
  ['B,int,30002,,yes', '3:1', 'cannot write the input area'],
  ['B,"int,40002', '3:1', 'never closed'],
])('the row %s is named with its cause, and nothing is imported', async (row, place, cause) => {
  const { importList, read } = await open();
  const { problems } = await importList(`path,type,address,max,writable\nA,int,40001\n${row}\n`);
  expect(problems.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
    expect.stringMatching(`^${place} .*${cause}`),
  ]);
  expect(read()).toBe(EMPTY);
});

test.each([
  ['', 'the list is empty'],
  ['a,b\n1,2', 'choose the column that names the tags'],
  ['tag,name,type\nA,B,int', 'both "tag" and "name" could be the path'],
  ['tag,type,unit,address\nA,int,1,40001', 'the unit or the unitId'],
  [encoded('tag,type,unit\nA,int,м', 'windows-1251'), 'give the encoding'],
  ['PK\x03\x04 torn', 'not an .xlsx workbook'],
])('%j is not guessed at', async (list, cause) => {
  expect((await (await open()).importList(list)).problems).toMatchObject([
    { message: expect.stringContaining(cause) },
  ]);
});

test('columns can be chosen, and a later list changes only what differs', async () => {
  const { importList, read } = await open(
    'tags:\n  Hall:\n    members:\n      A: { type: int, caption: Kept, io: { connection: plc, holding: 0 } } # mine\n',
  );
  const report = await importList('A;int;;30003\nB;int;${X};40002', {
    header: false,
    under: 'Hall',
    columns: { path: 'A', type: 'B', caption: 2, address: 'D' },
  });
  expect(report.counts).toMatchObject({ new: 1, changed: 1 });
  expect(read()).toContain(
    "A: { type: int, caption: Kept, io: { connection: plc, unitId: 1, input: 2 } } # mine\n      B: { type: int, caption: '$${X}',",
  );
});

test.each(['heat-substation', 'tank-farm', 'climate-chamber'])(
  'an export of %s imports back unchanged, and into an empty project the same',
  async (example) => {
    const { importList, exportList, read, workbench } = await openWorkbench(copyExample(example));
    const [before, list] = [read(), await exportList()];
    for (const file of [list, await workbench.exportTags('xlsx')])
      expect(await importList(file)).toMatchObject({
        problems: [],
        counts: { new: 0, changed: 0, same: parse(list).length - 1 },
      });
    expect(read()).toBe(before);
    const fresh = await open();
    expect((await fresh.importList(list)).problems).toEqual([]);
    expect(await fresh.exportList()).toBe(list);
  },
);

test('exported text never starts as a formula, and comes back as it was', async () => {
  const captions = ['=1+1', '+A', '-5 °C', '@SUM(A1)', "'=x", "'quoted'", 'a;=b', 'two\nlines "here"', '007'];
  const tags = captions.map(
    (caption, index) => `  T${index}: { type: int, minScale: -5, caption: ${JSON.stringify(caption)} }\n`,
  );
  const list = await (await open(`tags:\n${tags.join('')}`)).exportList();
  expect(parse(list, { columns: true }).filter(({ caption }) => /^[=+\-@]/.test(caption))).toEqual([]);
  const fresh = await open();
  await fresh.importList(list);
  expect(Object.values((await fresh.workbench.source()).definition.tags)).toEqual(
    captions.map((caption) => ({ type: 'int', caption, minScale: -5 })),
  );
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."'=+-@ \ta") }),
      (text) => unguardText(guardText(text)) === text,
    ),
  );
});

test.each([
  ['{ type: float, io: { holding: 0, as: int16 }, scale: { gain: 0.01 } }', 'INT,40001', { type: 'float' }],
  ['{ type: int, io: { holding: 0, as: int32 } }', 'INT,40001', { io: { holding: 0, as: 'int16' } }],
  ['{ type: float, io: { holding: 0, as: int16 } }', 'REAL,40001', { io: { holding: 0, as: 'float32' } }],
  ['{ type: float, io: { holding: 0, as: int16 } }', 'float,40001', { io: { holding: 0, as: 'int16' } }],
  [
    '{ type: bool, io: { holding: 0, bit: 3 } }',
    'BOOL,00002',
    { io: { connection: 'plc', unitId: 1, coil: 1 } },
  ],
])('the tag %s follows the row %s', async (tag, row, expected) => {
  const { importList, workbench } = await open(
    `tags:\n  G: { base: { connection: plc }, members: { A: ${tag} } }\n`,
  );
  expect((await importList(`name,type,address\nG.A,${row}`)).problems).toEqual([]);
  expect((await workbench.source()).definition.tags.G.members.A).toEqual({ ...parseYaml(tag), ...expected });
});

test('headings and spares are passed over, and doubtful rows imported, each with a warning', async () => {
  const { counts, warnings } = await (
    await open()
  ).importList(
    'Name;Type;Area;Offset;Access;Comment\nAnalog values\nA;U16;holding;40001;RD\n;;holding;1;;spare\nB;Long;holding;2;chief\nC;INT;holding;3;-\n',
  );
  expect(counts.new).toBe(3);
  expect(warnings.map(({ message }) => message)).toEqual(
    [
      '2: .*passed over',
      '4: .*passed over',
      '3: .*40001 counts from 0',
      '5: "chief" .* role',
      '6: it overlaps B',
    ].map((words) => expect.stringMatching(words)),
  );
});

test('nodes and topics are exported whole, and import back', async () => {
  const connections =
    "  ua: { driver: opcua, endpoint: 'opc.tcp://127.0.0.1:4840' }\n  bus: { driver: mqtt, url: 'mqtt://127.0.0.1' }\n";
  const { exportList, importList } = await open(`${connections}tags:
  U: { base: { connection: ua, node: 'ns=2;s=Tank.' }, members: { A: { type: float, io: { node: Level } } } }
  M: { base: { connection: bus, topic: hall/ }, members: { A: { type: int, writable: true, io: { topic: state, writeTopic: set, field: a.b } } } }
`);
  const [list, fresh] = [await exportList(), await open(connections)];
  expect(parse(list, { columns: true })).toMatchObject([
    { node: 'ns=2;s=Tank.Level' },
    { topic: 'hall/state', writeTopic: 'hall/set', field: 'a.b' },
  ]);
  expect((await importList(list)).counts.same).toBe(2);
  await fresh.importList(list);
  expect(await fresh.exportList()).toBe(list);
});

test('a list that scales or retypes a tag leaves it reading the right value', async () => {
  const { importList, read } = await open(`  bus: { driver: mqtt, url: "mqtt://127.0.0.1" }
tags:
  Energy: { type: int, io: { connection: plc, unitId: 1, holding: 10, as: int32 } }
  Mode: { type: bool, io: { connection: plc, unitId: 1, holding: 5, bit: 3 } }
  Flow: { type: word, io: { connection: plc, unitId: 1, holding: 7 } }
`);
  const { problems } = await importList(`path,type,connection,area,address,topic,gain
Energy,int,plc,holding,10,,0.1
Mode,int,plc,holding,20,,
Flow,,,,,,0.1
Air,INT,bus,,,air,0.1
`);
  expect(problems).toEqual([]);
  const { tags } = parseYaml(read());
  expect(tags).toMatchObject({
    Energy: { type: 'float', io: { as: 'int32' } },
    Flow: { type: 'float', io: { as: 'uint16' } },
    Air: { type: 'float' },
  });
  expect(tags.Mode).toEqual({ type: 'int', io: { connection: 'plc', unitId: 1, holding: 20 } });
});

test("a row is imported with the model's warning about it, and an unchanged row with none", async () => {
  const { importList } = await open();
  const list = 'name,type,address,as,gain\nA,int,40001,int16,0.1\nB,int,40002,,0.1\n';
  expect((await importList(list)).warnings).toMatchObject([
    { message: expect.stringMatching(/^row 2: .*68 would read 7, not 6.8/) },
  ]);
  expect((await importList(list)).warnings).toEqual([]);
});
