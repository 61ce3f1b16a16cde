import { expect, onTestFinished } from 'vitest';
import { Bench } from '../../runtime-host/engineering/scenarios/bench.ts';
import { formatProblem } from '../../shared/model/problem.ts';
import { modelOf } from './bindings.ts';

export const PLC = 'connections: { plc: { driver: modbus-tcp, host: localhost, poll: 100ms } }\n';
export const OPERATOR = { name: 'operator', roles: ['operator'] };

export function loadedOf(yaml) {
  const { loaded, problems } = modelOf(yaml);
  expect(problems.filter(({ severity }) => severity === 'error').map(formatProblem)).toEqual([]);
  return loaded;
}

/** A model on a virtual clock, with a stand-in for each device. */
export async function runModel(yaml, start = '2030-01-07T00:00:00Z', storedAlarms = undefined) {
  const bench = new Bench(typeof yaml === 'string' ? loadedOf(yaml) : yaml, Date.parse(start), storedAlarms);
  const { plant, clock } = bench;
  onTestFinished(() => plant.stop());
  await bench.settle();
  const changes = [];
  plant.scan.on('changes', (tags) => {
    const own = tags.filter(({ source }) => source?.kind !== 'service');
    if (own.length > 0) changes.push(own.map(({ path, state }) => `${path}=${state.value}`));
  });
  const settling =
    (action) =>
    async (...args) => {
      await action(...args);
      await bench.settle();
    };
  return {
    bench,
    plant,
    clock,
    changes,
    state: (path) => plant.tag(path).state,
    value: (path) => plant.tag(path).state.value,
    set: settling((path, value) => bench.set(path, value, false)),
    spoil: settling((path) => bench.setQuality(path, 24)),
    write: settling((path, value) => plant.commands.change(OPERATOR, { kind: 'write', path, value })),
    connect: settling((isConnected) => bench.device('plc').connect(isConnected)),
    edit: settling((edited) => {
      plant.load(loadedOf(edited));
    }),
  };
}
