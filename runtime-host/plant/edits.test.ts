import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatProblem } from '../../shared/model/problem.ts';
import { projectSchema } from '../../shared/model/project-schema.ts';
import { runAtOnce } from '../../shared/model/steps.ts';
import { applyPatch, diffTemplates } from '../../shared/model/templates/template-patch.ts';
import { loadedOf, PLC, runModel } from '../../test/support/bench.ts';
import { modelOf } from '../../test/support/bindings.ts';
import { readModelFile } from '../project/model-file.ts';
import { buildModel } from './build/build-model.ts';

const one = (...choices) => fc.constantFrom(...choices);

/** What a line of instances may say besides its type and its base. Some of it is wrong, or draws a warning. */
const EXTRAS = [
  '',
  'caption: Named,',
  'period: 1s,',
  'members: { In: { unit: K } },',
  'members: { In: { masked: true }, Sum: { formula: "2" } },',
  'members: { Own: { type: int, initial: 3, period: 1s } },',
  'members: { In: { limits: { highAlarm: 5 } } },',
];
const FAULTY = [
  'members: { Sum: { formula: Nope } },',
  'members: { Sum: { formula: "@root.Top" } },',
  'enum: Nope,',
];

const plantOf = (extras, offsets) =>
  fc
    .record({
      holding: one(0, 1),
      gain: one(1, 2),
      formula: one('In * 2', 'In + Memory'),
      more: one(
        '',
        'Alias: { link: In },',
        'Hot: { type: bool, formula: In > 3, alarms: { on: { when: me } } },',
      ),
      instances: fc.uniqueArray(
        fc.record({ name: fc.nat(5), extra: one(...extras), base: one(...offsets) }),
        { selector: ({ name }) => name },
      ),
      count: fc.nat(4),
      top: one(
        'type: float, initial: 1',
        'type: float, formula: Line3.Sum',
        'type: float, formula: U2.Sum',
        'collect: { type: Unit }',
        'collect: { type: Unit, where: Sum > 1 }',
        'type: bool, initial: true, alarms: { high: { when: U0.In > 5 } }',
      ),
    })
    .map(({ holding, gain, formula, more, instances, count, top }) => {
      const lines = instances.map(
        ({ name, extra, base }) =>
          `  U${name}: { type: Unit, ${extra} base: { connection: plc, holding: ${base} } }`,
      );
      return `${PLC}types:
  Unit: { members: { ${more}
    In: { type: float, io: { holding: ${holding}, as: int16 }, scale: { gain: ${gain} } },
    Memory: { type: int, initial: 1, writable: true },
    Sum: { type: float, formula: ${formula} } } }
tags:
${lines.join('\n')}
  Line: { type: Unit, caption: Line, count: ${count}, base: { connection: plc }, stride: { holding: 10 } }
  Top: { ${top} }`;
    });

const everythingOf = (model) =>
  Array.from(model.descriptions(), (description) => {
    const { point, settings } = model.tags.get(description.path) ?? {};
    return { description, settings, point: point && { ...point, id: 0 } };
  });

test('a check that lets one instance stand for its like finds what a check of each finds', () => {
  const placesOf = (faults) => faults.map(({ at, severity }) => `${at.join('.')} ${severity}`).sort();
  const everyPath = Object.assign(new Set<string>(), { has: () => true });
  let faulty = 0;
  fc.assert(
    fc.property(plantOf([...EXTRAS, ...FAULTY], [0, 20, 40001, 65535]), (yaml) => {
      const { definition } = readModelFile(
        'project.yaml',
        Buffer.from(`version: 1\n${yaml}`),
        projectSchema,
        {},
      );
      const shared = buildModel(definition, new Map());
      const each = buildModel(definition, new Map(), everyPath);
      faulty += Number(each.faults.length > 0);
      // A cycle is reported at one of its formulas, and either will do.
      const isCycle = ({ message }) => message.includes('cycle');
      expect(shared.faults.some(isCycle)).toBe(each.faults.some(isCycle));
      expect(placesOf(shared.faults.filter((fault) => !isCycle(fault)))).toEqual(
        placesOf(each.faults.filter((fault) => !isCycle(fault))),
      );
      if (each.faults.every(({ severity }) => severity))
        expect(everythingOf(shared.model)).toEqual(everythingOf(each.model));
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(faulty).toBeGreaterThan(100);
});

test('a check that shares with the last sound model finds what a check from nothing finds', () => {
  const definitionOf = (yaml) =>
    readModelFile('project.yaml', Buffer.from(`version: 1\n${yaml}`), projectSchema, {}).definition;
  /** The instances move into a folder, whose base may push them past the last address. */
  const inFolder = (yaml, offset) =>
    yaml.replace(/^ {2}U\d.*\n/gm, '').replace('tags:\n', () => {
      const instances = yaml
        .match(/^ {2}U\d.*\n/gm)
        ?.map((line) => `    ${line.replace('connection: plc, ', '')}`);
      return `tags:\n  Site:\n    base: { connection: plc, holding: ${offset} }\n    members:\n      Own: { type: int }\n${instances?.join('') ?? ''}`;
    });
  const variants = [
    (yaml) => yaml,
    (yaml) =>
      yaml.replace(
        'driver: modbus-tcp, host: localhost, poll: 100ms',
        'driver: mqtt, url: "mqtt://localhost"',
      ),
    (yaml) => yaml.replace('holding: 20', 'holding: 65535'),
    (yaml) => yaml.replace('{ holding: 1, as', '{ holding: 65520, as'),
    (yaml) => inFolder(yaml, 0),
    (yaml) => inFolder(yaml, 65520),
  ];
  const plant = plantOf(EXTRAS.slice(0, 3), [0, 20, 40001]);
  const counts = { shared: 0, refused: 0 };
  fc.assert(
    fc.property(plant, plant, (one, other) => {
      let earlier;
      for (const yaml of [one, other].flatMap((text) => variants.map((vary) => vary(text)))) {
        const definition = definitionOf(yaml);
        const fresh = buildModel(definition, new Map());
        const { model, faults } = buildModel(definition, new Map(), new Set(), earlier);
        expect(faults).toEqual(fresh.faults);
        if (faults.some(({ severity }) => severity !== 'warning')) {
          counts.refused++;
          continue;
        }
        expect(everythingOf(model)).toEqual(everythingOf(fresh.model));
        counts.shared += Number(model.tags.get('Top').template === earlier?.tags.get('Top').template);
        earlier = model;
      }
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(Math.min(counts.shared, counts.refused)).toBeGreaterThan(50);
});

/** As a host does it: the difference crosses to another thread as plain data. */
function editByPatch(plant, before, after) {
  const pages = structuredClone(diffTemplates(before.root, after.root));
  plant.load({ ...after, root: runAtOnce(applyPatch(plant.scan.model.tags.root.template, pages)) });
}

test('edits that are applied as differences end in the plant that a fresh start gives', async () => {
  const sound = plantOf(EXTRAS, [0, 20, 40]).filter((yaml) => modelOf(yaml).loaded !== undefined);
  await fc.assert(
    fc.asyncProperty(fc.array(sound, { minLength: 2, maxLength: 4 }), async (versions) => {
      const [first, ...edits] = versions.map(loadedOf);
      const edited = await runModel(first);
      edits.reduce((before, after) => (editByPatch(edited.plant, before, after), after), first);
      const fresh = await runModel(edits.at(-1));
      const { model } = edited.plant.scan;
      expect(everythingOf(model)).toEqual(everythingOf(fresh.plant.scan.model));
      const tags = [...model.tags.values()];
      expect(new Set(tags.map(({ id }) => id)).size).toBe(tags.length);

      for (const { path, point } of tags)
        for (const run of point ? [edited, fresh] : [])
          run.bench.set(path, 2 * point.address.start + 2, true);
      await Promise.all([edited.bench.settle(), fresh.bench.settle()]);
      const valuesOf = ({ state }) =>
        tags
          .filter(({ source }) => source && source.kind !== 'service')
          .map(({ path }) => {
            const { value, quality } = state(path);
            // A formula that turns bad keeps its last value, which a fresh start never had.
            return [path, quality, quality >= 192 ? value : undefined];
          });
      expect(valuesOf(edited)).toEqual(valuesOf(fresh));
    }),
    { seed: 1, numRuns: 60 },
  );
});

/** What each of some tags may be. A tag reads only those before it here, so no choice makes a cycle. */
const WEB = {
  A: [
    'type: int, initial: 1',
    'type: int, initial: 2',
    'type: int, initial: 1, caption: Other',
    'type: int, initial: 1, alarms: { high: { when: me > 0, acknowledge: false } }',
  ],
  B: ['type: int, initial: 3', 'type: int, formula: A + 1', 'type: int, formula: A + 1, unit: K'],
  Via: ['link: A', 'link: B'],
  C: ['type: int, formula: A * 2', 'type: int, formula: B * 2', 'type: int, formula: Via'],
  D: ['type: int, formula: A + C', 'type: int, formula: A + 7, period: 1s', 'type: int, formula: B.good'],
  E: ['type: int, formula: A + D', 'type: int, formula: A.alarm', 'type: int, formula: D, period: 1s'],
  F: ['type: string, formula: A.caption', 'type: int, formula: A + E', 'collect: { type: int }', undefined],
};

const wiringOf = ({ tags, formulaOf, readers, timedFormulas }) => {
  const pathsOf = (formulas) =>
    formulas?.map(({ tag }) => (tag === tags.get(tag.path) ? tag.path : 'outdated'));
  return {
    timed: pathsOf(timedFormulas),
    tags: Array.from(tags.values(), (tag) => ({
      path: tag.path,
      level: formulaOf.get(tag)?.level,
      reads: formulaOf
        .get(tag)
        ?.calculation.reads.map((input) => input === tags.get(input.path) && input.path),
      readers: pathsOf(readers.get(tag)),
      value: tag.source?.kind === 'service' ? undefined : tag.state.value,
    })),
  };
};

test('formulas that edits keep are wired, ordered and worked out as at a fresh start', async () => {
  const names = Object.keys(WEB);
  const step = fc.record({
    name: one(...names),
    choice: fc.nat(11),
    movesToEnd: one(false, false, false, true),
  });
  let kept = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 12 }), async (steps) => {
      const lines = new Map(names.map((name) => [name, WEB[name][0]]));
      const load = () =>
        loadedOf(
          `tags:\n${[...lines].flatMap(([name, line]) => (line ? `  ${name}: { ${line} }\n` : [])).join('')}`,
        );
      let before = load();
      const edited = await runModel(before);
      for (const { name, choice, movesToEnd } of steps) {
        if (movesToEnd) lines.delete(name);
        lines.set(name, WEB[name][choice % WEB[name].length]);
        const after = load();
        const running = edited.plant.scan.model;
        const wiring = wiringOf(running);
        editByPatch(edited.plant, before, after);
        before = after;
        const { model } = edited.plant.scan;
        const fresh = await runModel(after);
        // A formula with a period sees a change of its inputs only at its next turn.
        for (const { clock } of [edited, fresh]) await clock.advance(3000);
        expect(wiringOf(model)).toEqual(wiringOf(fresh.plant.scan.model));
        expect(wiringOf(running)).toMatchObject({
          timed: wiring.timed,
          tags: wiring.tags.map(({ level, readers }) => ({ level, readers })),
        });
        kept += Number(
          model.formulaOf.get(model.tags.get('D')) === running.formulaOf.get(running.tags.get('D')),
        );
      }
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(kept).toBeGreaterThan(50);
});

const LINE = (unit, holding = 0) => `${PLC}types:
  Unit: { members: { In: { type: int, unit: ${unit}, io: { holding: ${holding} } }, Memory: { type: int, initial: 1 } } }
tags:
  U: { type: Unit, count: 5000, base: { connection: plc }, stride: { holding: 2 } }
`;

test('instances share their description, and an edit leaves alone the tags that it does not touch', async () => {
  const before = loadedOf(LINE('bar'));
  const { plant, set, state } = await runModel(before);
  const [touched, beside, other] = ['U7.In', 'U7.Memory', 'U8.In'].map((path) => plant.tag(path));
  expect(touched.template).toBe(other.template);
  await set('U7.In', 5);

  const after = loadedOf(`${LINE('bar')}  U7: { members: { In: { caption: Inlet } } }`);
  expect(JSON.stringify(diffTemplates(before.root, after.root)).length).toBeLessThan(1500);
  editByPatch(plant, before, after);
  expect(plant.tag('U7.In')).toMatchObject({ id: touched.id, description: { caption: 'Inlet' } });
  expect(state('U7.In')).toMatchObject({ value: 5, quality: 192 });
  expect([plant.tag('U7.Memory') === beside, plant.tag('U8.In') === other]).toEqual([true, true]);
});

test('a new connection leaves the running tags as they are, and its own tags find it', async () => {
  const before = loadedOf(LINE('bar'));
  const { plant } = await runModel(before);
  const running = plant.tag('U7.In');
  const withOther = (settings) =>
    loadedOf(
      LINE('bar').replace('{ plc:', `{ other: { driver: modbus-tcp, host: localhost${settings} }, plc:`) +
        '  U7: { members: { Own: { type: int, io: { connection: other, holding: 1 } } } }',
    );
  const [second, third] = [withOther(''), withOther(', readOnly: true')];
  editByPatch(plant, before, second);
  expect(plant.tag('U7.In')).toBe(running);
  expect(plant.tag('U7.Own').point).toMatchObject({ connection: 'other', isReadOnly: false });
  editByPatch(plant, second, third);
  expect(plant.tag('U7.Own').point).toMatchObject({ connection: 'other', isReadOnly: true });
});

test("a type's edit is a small patch, and a tag keeps its id for as long as it keeps its address", async () => {
  const [first, second, third] = [LINE('bar'), LINE('kPa'), LINE('kPa', 1)].map(loadedOf);
  const { plant, set, state } = await runModel(first);
  const old = plant.tag('U4000.In');
  await set('U4000.In', 5);
  expect(JSON.stringify(diffTemplates(first.root, second.root)).length).toBeLessThan(1500);
  editByPatch(plant, first, second);
  expect(plant.tag('U4000.In')).toMatchObject({
    id: old.id,
    description: { unit: 'kPa' },
    state: { value: 5 },
  });

  editByPatch(plant, second, third);
  expect(state('U4000.In')).toMatchObject({ value: null, quality: 32 });
  // The records of the removed tags are used again now. A late sample for the old address must reach none of them.
  editByPatch(plant, third, second);
  await set('U4000.In', 6);
  expect(plant.scan.tagWithId(old.id)).toBeUndefined();
  expect(old.state.value).toBeNull();
});

test('a mistake in the address of one instance among many is found, and named', () => {
  const { problems } = modelOf(LINE('bar').replace('stride: { holding: 2 }', 'stride: { holding: 20 }'));
  expect(problems.map(formatProblem)).toEqual([
    expect.stringContaining('U3278.In lies past the last address'),
  ]);
});
