import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { TICK } from './rig.ts';

/** The host's limits, and a little for the way to the device and for a busy machine. */
const [LATEST_COMMAND, OLDEST_GOOD] = [3800, 3000];

const iso = (time) => new Date(time).toISOString();
const becomes = (condition) =>
  vi
    .waitUntil(() => Promise.resolve(condition()).catch(() => false), { timeout: 20_000, interval: 100 })
    .then(
      () => true,
      () => false,
    );

/** Sets what must outlast the next fault. */
export async function prepare(rig, number) {
  const { alarms } = await rig.get('/api/alarms');
  if (!alarms.some(({ path, state }) => path === 'SetAside' && state === 'out-of-service'))
    await rig.post('/api/alarms/out-of-service', { path: 'SetAside', reason: 'Repair' });
  const set = () =>
    rig.host.request('PUT', '/api/tags/Setpoint', { token: rig.token, body: { value: number } });
  await vi.waitUntil(async () => (await set()).ok, { timeout: 20_000 });
  const { episode } = alarms.find(({ path }) => path === 'Waiting');
  return { setpoint: number, episode, from: Date.now(), written: rig.plc.writes.length };
}

/** Waits for the plant to recover from a fault, and gives every promise that it has broken. */
export async function violationsAfter(rig, clients, before, outcome = {}) {
  const found = outcome.violation ? [outcome.violation] : [];
  const demand = (holds, violation) => holds || found.push(violation);

  const isShown = await checkDamage(rig, outcome, demand);
  const hasLost = (file) => isShown && outcome.damaged === file;
  const isWhole = async () => {
    const [{ damage }, tick, last] = [
      await rig.get('/api/project'),
      await rig.host.tag('Tick'),
      await rig.host.tag('SetAside'),
    ];
    return damage.every(({ kind }) => kind === 'set-aside') && tick.good && last.good;
  };
  const recovered = rig.plc.writes.length;
  demand(await becomes(isWhole), 'the plant did not come back');
  demand(await becomes(() => rig.plc.writes.length > recovered), 'commands did not come back');

  rig.isPressing = false;
  // With its journal the host loses what was held. It says so, and then it is for a person to look.
  if (hasLost('store.db')) rig.plc.coils.fill(false);
  demand(await becomes(() => !rig.plc.coils.includes(true)), `an output was left on: ${rig.plc.coils}`);
  rig.isPressing = true;

  demand(clients.oldest <= OLDEST_GOOD, `a value ${clients.oldest} ms old was good`);
  clients.oldest = 0;
  if (!hasLost('retained.jsonl'))
    demand((await rig.host.tag('Setpoint')).value === before.setpoint, 'a retained value was lost');
  if (!hasLost('store.db')) await checkJournal(rig, before, outcome, demand);
  await checkArchive(rig, before, outcome, demand);
  demand(
    !`${outcome.output}${rig.host.output()}`.includes('internal error'),
    'the host had an internal error',
  );
  if (isShown) await rig.post('/api/damage/dismiss', {});
  return found;
}

/** Returns whether damage is shown. A database may be spoilt where it holds nothing, and then has lost nothing. */
async function checkDamage(rig, { damaged }, demand) {
  await rig.host.get('/api/history/Tick?points=4');
  const { damage } = await rig.host.get('/api/project');
  const setAside = damage.filter(({ kind }) => kind === 'set-aside');
  demand(
    setAside.every(({ text }) => text.startsWith(damaged)),
    `a sound file was set aside: ${JSON.stringify(setAside)}`,
  );
  demand(!damaged || damaged.endsWith('.db') || setAside.length > 0, `${damaged} passed for sound`);
  if (damaged === 'users.json') {
    const { status } = await rig.post('/api/journal/notes', { text: 'In' });
    demand(status === 401 && !rig.host.output().includes('token='), 'damaged users opened the door');
    writeFileSync(join(rig.data, damaged), rig.users);
  }
  if (damaged === 'sessions.json') rig.token = await rig.host.signIn('operator');
  return setAside.length > 0;
}

async function checkJournal(rig, before, { isUnclean = false, deviceLostFor }, demand) {
  const landed = rig.plc.writes.slice(before.written).map(({ value }) => value);
  let records = [];
  const isJournalled = async () => {
    const page = await rig.get(`/api/journal?from=${iso(before.from - 6000)}&limit=10000`);
    records = page.records;
    const values = new Set(
      records.filter(({ kind, path }) => kind === 'command' && path === 'Command').map(({ value }) => value),
    );
    return page.away === undefined && landed.every((value) => values.has(value));
  };
  demand(await becomes(isJournalled), 'a write reached the device but not the journal');
  const count = (test) =>
    records.filter((record) => Date.parse(record.time) >= before.from && test(record)).length;
  demand(
    count(({ event }) => event === 'Unclean stop') === Number(isUnclean),
    'the stop was journalled wrongly',
  );
  const raised = count(({ kind, alarm }) => kind === 'alarm' && alarm === 'lost');
  if (deviceLostFor === undefined)
    demand(
      count(({ kind }) => kind === 'alarm' || kind === 'cleared') === 0,
      'a healthy plant raised or cleared an alarm',
    );
  else demand(raised <= 1 && (raised === 1 || deviceLostFor < 3000), `a lost device raised ${raised} alarms`);

  const { alarms } = await rig.get('/api/alarms');
  const of = (path) => alarms.find((alarm) => alarm.path === path);
  demand(of('SetAside')?.state === 'out-of-service', 'an alarm came back into service');
  demand(of('Waiting')?.episode === before.episode, 'an unacknowledged alarm was lost');
}

async function checkArchive(rig, before, { gap }, demand) {
  let points = [];
  const goesOn = async () => {
    ({ points } = await rig.get(`/api/history/Tick?from=${iso(before.from)}`));
    return points.at(-1).quality === 192;
  };
  demand(await becomes(goesOn), 'the archive did not go on');
  const errorOf = ({ time, value }) =>
    Math.abs((((Date.parse(time) - rig.plc.start) / TICK - value + 98304) % 65536) - 32768) * TICK;
  demand(
    points.every((point) => point.quality !== 192 || errorOf(point) <= OLDEST_GOOD),
    'the archive has a value at a wrong time',
  );
  if (!gap || gap[1] - gap[0] < 10) return;
  const figures = async () =>
    (await rig.get(`/api/aggregates/Tick?from=${iso(gap[0] + 1)}&to=${iso(gap[1])}`)).periods[0];
  demand(await becomes(async () => (await figures()).good === 0), 'the archive has no gap');
}

/** To be asked once all commands have had their answers. */
export function violationsOfCommands({ plc }, { commands }) {
  const landed = new Map();
  for (const { value, time } of plc.writes) landed.set(value, [...(landed.get(value) ?? []), time]);
  return [...commands].flatMap(([value, { way, sentAt, outcome }]) => {
    const times = landed.get(value) ?? [];
    const violation =
      (times.length > 1 && 'landed twice') ||
      (outcome === 'failed' && times.length > 0 && 'was answered as failed, and landed') ||
      (outcome === 'done' && times.length === 0 && 'was answered as done, and did not land') ||
      (times[0] - sentAt > LATEST_COMMAND && `landed after ${times[0] - sentAt} ms`);
    return violation ? `a command over ${way} at ${iso(sentAt)} ${violation}` : [];
  });
}
