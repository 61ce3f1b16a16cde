import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { startPostgres } from '../support/postgres.ts';
import { prepare, violationsAfter, violationsOfCommands } from './faults/checks.ts';
import { startClients } from './faults/clients.ts';
import { FAULTS, KINDS } from './faults/kinds.ts';
import { startRig } from './faults/rig.ts';

const COUNT = Number(process.env.MNEMO_FAULTS ?? 100);
const SEED = Number(process.env.MNEMO_SEED ?? 1);
/** A fault is mostly waiting, so several plants take theirs side by side. */
const PLANTS = 5;

const share = fc.noBias(fc.nat(9999)).map((number) => number / 10_000);
const fault = fc.record({
  kind: fc.noBias(fc.constantFrom(...KINDS)),
  pause: share,
  shares: fc.tuple(share, share, share, share),
});

test(`through ${COUNT} faults of seed ${SEED}, no promise is broken`, async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const faults = fc.sample(fault, { seed: SEED, numRuns: COUNT });
  const violations = [];
  const note = (place, found) => {
    for (const violation of found) console.log(violations[violations.push(`${place}: ${violation}`) - 1]);
  };

  const rigs = [];
  for (let plant = 0; plant < PLANTS; plant++)
    rigs.push(await startRig({ postgres: plant === 0 ? postgres : undefined, servesOpcUa: plant === 1 }));
  let taken = 0;
  const all = await Promise.all(
    rigs.map(async (rig, plant) => {
      const clients = startClients(rig);
      for (let number = taken++; number < COUNT; number = taken++) {
        const { kind, pause, shares } = faults[number];
        let place = `Fault ${number}, ${kind}`;
        try {
          const before = await prepare(rig, number + 1);
          await setTimeout(pause * 600);
          const outcome = await FAULTS[kind](rig, shares);
          place = [place, outcome?.damaged, outcome?.how].filter(Boolean).join(' ');
          note(place, await violationsAfter(rig, clients, before, outcome ?? {}));
        } catch (cause) {
          // The plant is started anew, so that one such fault does not hide those after it.
          await rig.host.stop();
          note(place, [`${cause}, from a host that ended with ${rig.host.ending()}:\n${rig.host.output()}`]);
          await rig.run();
        }
        if (number % 100 === 99) console.log(`${number + 1} faults`);
      }
      await clients.stop();
      note(`Plant ${plant}`, violationsOfCommands(rig, clients));
      return clients;
    }),
  );

  const tally = (names) =>
    Object.fromEntries(
      [...new Set(names)].sort().map((name) => [name, names.filter((each) => each === name).length]),
    );
  const commands = tally(
    all.flatMap(({ commands }) =>
      [...commands.values()].map(({ way, outcome = 'unknown' }) => `${way}, ${outcome}`),
    ),
  );
  console.log(tally(faults.map(({ kind }) => kind)), commands, `${violations.length} violations`);
  expect(violations).toEqual([]);
  // A run in which a way in never worked would prove nothing of it.
  for (const way of ['HTTP', 'patient HTTP', 'socket', 'OPC UA'])
    expect(commands[`${way}, done`], way).toBeGreaterThan(0);
  for (const { looks } of all) expect(looks).toBeGreaterThan(0);
});
