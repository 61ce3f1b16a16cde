import { describe, expect, test } from 'vitest';
import { formatProblem } from '../../shared/model/problem.ts';
import { modelOf } from '../../test/support/bindings.ts';

const PLC =
  'connections: { plc: { driver: modbus-tcp, host: localhost }, other: { driver: modbus-tcp, host: localhost } }\n';

function tagsOf(yaml) {
  const { loaded, problems } = modelOf(yaml);
  expect(problems).toEqual([]);
  return Object.fromEntries(Array.from(loaded.model.tags.values(), (tag) => [tag.path, tag]));
}

describe('types', () => {
  const tags = tagsOf(`
types:
  Big: { extends: Pump, members: { State: { caption: Drive state }, Motor: { members: { Heat: { type: float } } } } }
  Pump: { members: { State: { type: int, caption: State, unit: s }, Motor: { type: Motor } } }
  Motor: { members: { Speed: { type: Speed } } }
  Speed: { type: float, unit: rpm }
tags:
  A: { type: Big, members: { Motor: { members: { Speed: { unit: Hz } } }, Extra: { type: bool } } }
  B: { type: Big }
  C: { type: Pump }`);

  test('inherit, whatever their order in the file', () => {
    expect(tags['B.State'].description).toMatchObject({ dataType: 'int', caption: 'Drive state', unit: 's' });
    expect(tags['B.Motor'].memberNames).toEqual(['Speed', 'Heat']);
  });

  test('have an optional member only where it is named again, and take the range of their first scale', () => {
    const plant = tagsOf(`${PLC}
types:
  Level: { type: float, minScale: 0, maxScale: 100 }
  Tank: { members: { Level: { type: Level }, Leak: { type: bool, optional: true } } }
tags:
  A: { type: Tank }
  B: { type: Tank, members: { Leak: { caption: Leak }, Level: { io: { connection: plc, holding: 0 }, scale: { raw: [0, 9], to: [2, 8] } } } }`);
    expect([plant.A.memberNames, plant.B.memberNames]).toEqual([['Level'], ['Level', 'Leak']]);
    expect(plant['B.Level'].description).toMatchObject({ minScale: 2, maxScale: 8 });
  });

  test('are overridden at any depth, without touching siblings', () => {
    expect(['A', 'B', 'C'].map((pump) => tags[`${pump}.Motor.Speed`].description.unit)).toEqual([
      'Hz',
      'rpm',
      'rpm',
    ]);
    expect([tags.A.memberNames, tags.B.memberNames, tags['C.Motor'].memberNames]).toEqual([
      ['State', 'Motor', 'Extra'],
      ['State', 'Motor'],
      ['Speed'],
    ]);
  });
});

test('bases add up, and a connection starts afresh', () => {
  const tags = tagsOf(`${PLC}
types:
  Pump: { members: { Speed: { type: float, io: { holding: 1, order: CDAB } }, Run: { type: bool, io: { coil: 2 } } } }
tags:
  Station:
    base: { connection: plc, unitId: 7, holding: 100, coil: 10 }
    members:
      P1: { type: Pump, base: { holding: 20 } }
      P2: { type: Pump, base: { connection: other, holding: 5 } }
      P3: { type: Pump, members: { Speed: { io: { input: 9 } } } }
      Own: { type: word, io: { connection: plc, holding: 3 } }`);
  const at = (path) => ({
    ...tags[`Station.${path}`].point.address,
    connection: tags[`Station.${path}`].point.connection,
  });
  expect(at('P1.Speed')).toMatchObject({
    connection: 'plc',
    unitId: 7,
    area: 'holding',
    start: 121,
    count: 2,
    as: 'float32',
  });
  expect(at('P1.Run')).toMatchObject({ area: 'coil', start: 12 });
  expect(at('P2.Speed')).toMatchObject({ connection: 'other', unitId: 1, start: 6 });
  expect(at('P3.Speed')).toMatchObject({ area: 'input', start: 9, order: 'CDAB' });
  expect(at('Own')).toMatchObject({ unitId: 1, start: 3 });
});

test('the environment fills in values, and cannot add keys', () => {
  const yaml =
    'name: "${NAME} $${KEPT}"\nconnections: { plc: { driver: modbus-tcp, host: "${HOST:-localhost}", port: "${PORT}" } }';
  const { definition } = modelOf(yaml, { NAME: 'a\nscan: 1h', PORT: '1502' }).loaded;
  expect(definition).toMatchObject({
    name: 'a\nscan: 1h ${KEPT}',
    scan: 100,
    connections: { plc: { host: 'localhost', port: 1502 } },
  });
});

test.each([
  ['tags:\n\tA: {}', '3:1: error: YAML is indented with spaces'],
  ['name: a\nname: b', '3:1: error: this key appears twice'],
  ['tags: { A: { type: int }', 'project.yaml:2:'],
  ['tags:\n  A:\n    formula: !B', '4:14: error: a value that starts with "!" needs quotes'],
  ['tags: &a { A: { members: *a } }', 'error:'],
  ['tags:\n  A:\n    formula: ! B', 'a value that starts with "!" needs quotes'],
  ['tags: { A: { type: int, writable: no } }', 'write true or false'],
  ['scna: 1s', '2:1: error: unknown key "scna"; did you mean "scan"?'],
  ['scan: 100', '2:7: error: scan: expected a duration with its unit'],
  ['tags:\n  A: { type: int, captoin: x }', '3:19: error: unknown key "captoin"; did you mean "caption"?'],
  ['tags:\n  A: { type: flaot }', '3:14: error: unknown type "flaot"; did you mean "float"?'],
  ['tags:\n  A: { type: int, enum: Nope }', 'unknown enumeration "Nope"'],
  ['tags:\n  A: { formula: "1" }', 'give it a type'],
  ['tags:\n  A: { type: int, initial: 1.5 }', 'takes a whole number'],
  ['tags:\n  quality: { type: int }', '"quality" has a meaning of its own'],
  ['tags:\n  A.B: { type: int }', 'may not hold a dot'],
  ['name: ${UNSET}', 'the environment variable UNSET is not set'],
  ['connections: { plc: { driver: modbus-tcp } }', '"host" is missing'],
  ['connections: { plc: { driver: modbus } }', 'driver: expected one of: modbus-tcp'],
  [
    'connections: { plc: { driver: modbus-tcp, host: a, port: 70000 } }',
    'port: expected a whole number from 1 to 65535',
  ],
  ['tags:\n  A: { type: int, io: { holding: 0 } }', 'A has no connection'],
  [
    `${PLC}tags:\n  A: { type: int, io: { connection: plk, holding: 0 } }`,
    '4:37: error: unknown connection "plk"; did you mean "plc"?',
  ],
  [`${PLC}tags:\n  A: { type: int, io: { connection: plc, holding: 0, coil: 0 } }`, 'exactly one of'],
  [`${PLC}tags:\n  A: { type: float, io: { connection: plc, holding: 65535 } }`, 'past the last address'],
  [
    `${PLC}tags:\n  A: { type: int, writable: true, io: { connection: plc, input: 0 } }`,
    'cannot write the input area',
  ],
  [
    `${PLC}tags:\n  A: { type: float, io: { connection: plc, input: 0 }, scale: { raw: [1, 1], to: [0, 1] } }`,
    'must differ',
  ],
  ['types:\n  A: { extends: A }', 'in a cycle: A → A'],
  [
    'types:\n  A: { members: { Part: { type: A, count: 2, caption: Part } } }',
    'the type "A" contains itself',
  ],
  ['types:\n  A: { members: { Inner: { type: A } } }', 'the type "A" contains itself'],
  [
    'types:\n  P: { members: { State: { type: int } } }\ntags:\n  A: { type: P, members: { Stat: { unit: s } } }',
    '5:28: error: "Stat" overrides no member',
  ],
  ['tags:\n  A: { type: int, formula: 1 + * 2 }', '3:32: error: expected a value'],
  [
    'types:\n  P: { members: { X: { type: int, formula: Spead }, Speed: { type: int } } }\ntags: { A: { type: P }, B: { type: P } }',
    'did you mean "A.Speed"?',
  ],
  [
    'tags:\n  Top: { type: int }\n  F: { members: { A: { type: int, formula: Top } } }',
    'did you mean "@root.Top"?',
  ],
  [
    'tags:\n  A: { type: int, formula: B }\n  B: { type: int, formula: A }\n  C: { type: int, formula: A }',
    'in a cycle: A → B → A',
  ],
])('%j gets one message', (yaml, message) => {
  const { loaded, problems } = modelOf(yaml);
  expect(problems.map(formatProblem)).toEqual([expect.stringContaining(message)]);
  expect(loaded).toBeUndefined();
});
