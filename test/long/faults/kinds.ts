import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { spoil, SPOILS } from '../../support/damage.ts';
import { writeFiles } from '../../support/projects.ts';

const FILES = [
  'store.db',
  'store.db',
  'archive.db',
  'archive.db',
  'retained.jsonl',
  'sessions.json',
  'users.json',
];

const pick = (choices, share) => choices[Math.floor(share * choices.length)];

/** Resolves to the time from after `start` to before `end`. */
async function during(length, start, end) {
  await start();
  const from = Date.now();
  await setTimeout(length);
  const to = Date.now();
  await end();
  return [from, to];
}

async function restart(rig, signal, meanwhile = () => undefined) {
  const { host } = rig;
  await host.stop(signal);
  // A later press would turn off what the next host must turn off by itself.
  rig.isPressing = false;
  const from = Date.now();
  const more = await meanwhile();
  const to = Date.now();
  await rig.run();
  return { gap: [from, to], output: host.output(), isUnclean: signal === 'SIGKILL', ...more };
}

const edit = (rig, text) => writeFiles(rig.folder, { 'project.yaml': text });
const signalOf = (share) => pick(['SIGKILL', 'SIGTERM'], share);

const killAt = (kind) => async (rig) => {
  await Promise.race([
    new Promise(
      (resolve) => (rig.plc.onWrite = (written) => written === kind && resolve(rig.host.signal('SIGKILL'))),
    ),
    setTimeout(5000),
  ]);
  rig.plc.onWrite = undefined;
  return restart(rig, 'SIGKILL');
};

/**
 * Each takes the rig and four seeded numbers from 0 to 1, and resolves once the fault is over. It says what to expect:
 * `gap` is a time of which the archive must know nothing, and `damaged` the file that has been spoilt.
 */
export const FAULTS = {
  kill: (rig, [a]) => restart(rig, 'SIGKILL', () => setTimeout(a * 1000)),
  'kill in a write': killAt('register'),
  'kill in a press': killAt('coil'),
  restart: (rig) => restart(rig, 'SIGTERM'),

  async freeze(rig, [a]) {
    const length = 500 + a * 5000;
    const gap = await during(
      length,
      () => {
        rig.host.signal('SIGSTOP');
        rig.frozenAt = Date.now();
      },
      () => rig.host.signal('SIGCONT'),
    );
    return { gap: length > 2200 ? [gap[0] + 100, gap[1]] : undefined };
  },
  async 'freeze and kill'(rig, [a]) {
    await during(
      a * 2000,
      () => rig.host.signal('SIGSTOP'),
      () => undefined,
    );
    return restart(rig, 'SIGKILL');
  },

  async 'device down'(rig, [a]) {
    const [from, to] = await during(200 + a * 4500, rig.plc.stop, rig.plc.run);
    return { gap: [from + 1500, to], deviceLostFor: to - from };
  },
  async 'device silent'(rig, [a]) {
    const [from, to] = await during(
      200 + a * 5500,
      () => (rig.plc.isSilent = true),
      () => (rig.plc.isSilent = false),
    );
    return { gap: [from + 2500, to], deviceLostFor: to - from - 1500 };
  },
  async 'network stall'(rig, [a]) {
    await during(500 + a * 4500, rig.network.freeze, rig.network.thaw);
  },
  'network reset': (rig) => rig.network.reset(),

  async 'full disk'(rig, [a]) {
    const limit = (size) => execFileSync('prlimit', ['--pid', String(rig.host.pid), `--fsize=${size}:`]);
    await during(
      200 + a * 2000,
      () => limit(0),
      () => limit('unlimited'),
    );
  },
  async 'database down'(rig, [a]) {
    if (rig.postgres) await during(a * 2000, rig.postgres.stop, rig.postgres.start);
    else return FAULTS.kill(rig, [a]);
  },

  async edit(rig, [a]) {
    const edited = pick(
      [
        ['Held: { ', 'Held: { caption: Jog, '],
        ['poll: 200ms', 'poll: 150ms'],
        ['400ms', '600ms'],
      ],
      a,
    );
    await during(
      700,
      () => edit(rig, rig.model.replace(...edited)),
      () => edit(rig, rig.model),
    );
  },
  async 'model cut short'(rig, [a, b]) {
    const start = rig.model.indexOf('  Tick:');
    const cut = rig.model.slice(0, rig.model.indexOf('\n', start + a * (rig.model.length - start - 80)) + 1);
    await during(
      pick([1500, 4000], b),
      () => edit(rig, cut),
      () => edit(rig, rig.model),
    );
  },
  async 'start on a broken model'(rig, [a]) {
    const outcome = await restart(rig, signalOf(a), () => void edit(rig, `${rig.model}  Oops: {`));
    const { damage } = await rig.get('/api/project');
    edit(rig, rig.model);
    return {
      ...outcome,
      violation: damage.some(({ kind }) => kind === 'model') ? undefined : 'the broken model was not shown',
    };
  },
  damage: (rig, [a, b, c, d]) =>
    restart(rig, signalOf(a), () => {
      const damaged = pick(FILES, b);
      if (!existsSync(join(rig.data, damaged))) return {};
      const how = pick(Object.keys(SPOILS), c);
      spoil(join(rig.data, damaged), how, d);
      return { damaged, how };
    }),
};

/** Damage has many forms, so it comes up more often. */
export const KINDS = [...Object.keys(FAULTS), 'damage', 'damage', 'damage', 'freeze'];
