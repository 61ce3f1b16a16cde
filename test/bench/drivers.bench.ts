import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runProject } from '../support/mnemo.ts';
import { freePort } from '../support/network.ts';
import { startOpcUaPeer, startPymodbus } from '../support/peers.ts';
import { startPlant } from '../support/plant.ts';
import { makeProject, OPEN_PROJECT } from '../support/projects.ts';
import { repeat, report, timed } from './figures.ts';

const REGISTERS = 10_000;
const [NODES, ROUNDS, RATE] = [2000, 100, 11_000];

test('10,000 Modbus registers', async () => {
  const port = await freePort();
  const peer = await startPymodbus('modbus-tcp', port);
  const { plant, until } = startPlant(
    `driver: modbus-tcp, host: 127.0.0.1, port: ${port}, poll: 1h`,
    `R: { type: word, count: ${REGISTERS}, stride: { holding: 1 }, io: { holding: 0 } }`,
  );
  await until(`R${REGISTERS}`, { quality: 192 });
  const { driver } = plant.connections.all.get('link');
  const time = await repeat(15, async (run) => {
    await peer.order('set', 1, 'holding', 0, Array(REGISTERS).fill(run + 1));
    const last = plant.tag(`D.R${REGISTERS}`);
    // A refresh reads all points at once.
    return timed(
      () =>
        new Promise<void>((done) => {
          const look = () => last.state.value === run + 1 && (plant.scan.off('changes', look), done());
          plant.scan.on('changes', look);
          driver.refresh();
        }),
    );
  });
  report('Modbus: 10,000 changed registers, from the first request to the model', time, 'ms');
});

test('10,000 OPC UA changes a second', async () => {
  const port = await freePort();
  const peer = await startOpcUaPeer({ port, count: NODES });
  const members = Array.from(
    { length: NODES },
    (_, index) => `      N${index + 1}: { type: Counted, io: { node: N${index + 1} } }`,
  );
  const host = await runProject(
    makeProject({
      'project.yaml': `${OPEN_PROJECT}
connections: { ua: { driver: opcua, endpoint: "opc.tcp://127.0.0.1:${port}", poll: 50ms } }
types:
  Counted: { type: int, procedures: [{ on: change, run: "if (me < 0) { @root.Seen += 1 }" }] }
tags:
  Seen: { type: int, initial: 0 }
  D:
    base: { connection: ua, node: "nsu=urn:plant;s=" }
    members:
${members.join('\n')}`,
    }),
  );
  await expect.poll(() => host.tag(`D.N${NODES}`), { timeout: 60_000 }).toMatchObject({ good: true });
  const start = performance.now();
  for (let round = 1; round <= ROUNDS; round++) {
    await peer.order('setAll', -round);
    await sleep(Math.max(0, start + (round * NODES * 1000) / RATE - performance.now()));
  }
  await expect.poll(async () => (await host.tag(`D.N${NODES}`)).value).toBe(-ROUNDS);
  report('OPC UA: changes taken in', (NODES * ROUNDS * 1000) / (performance.now() - start), 'a second');
  await sleep(500);
  report(`OPC UA: lost, of ${NODES * ROUNDS}`, NODES * ROUNDS - (await host.tag('Seen')).value, 'changes');
});
