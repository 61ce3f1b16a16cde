import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { mnemo, PASSWORD, runProject } from '../../support/mnemo.ts';
import { freePort } from '../../support/network.ts';
import { makeProject } from '../../support/projects.ts';
import { LAST_READINGS, openClient, setRegisters } from '../client.ts';
import { environmentAt, END_OF_PAST, FIRST_RUN, LAST_RUN, preload, SECOND_RUN } from '../timeline.ts';
import { fillBrowser } from './fill-browser.ts';

const USERS = {
  admin: ['admin'],
  engineer: ['engineer'],
  operator: ['operator', 'tuner'],
  viewer: ['viewer'],
};
const TOKENS = {
  historian: { roles: ['viewer'] },
  scheduler: { roles: ['operator'], expires: '2027-01-01T00:00:00Z' },
  expired: { roles: ['viewer'], expires: END_OF_PAST },
  revoked: { roles: ['viewer'] },
};

export function recordingEnvironment(time: string, url = '') {
  const env = environmentAt(time, preload(new URL('neutral-host-name.cjs', import.meta.url)));
  return { ...env, DATABASE_URL: url };
}

/** A client whose requests must succeed. */
async function openPlant(folder: string, options) {
  const client = await openClient(folder, options);
  const must = async (...request) => {
    const { status, body } = await client.http(...request);
    expect(status, `${request[1]}: ${JSON.stringify(body)}`).toBeLessThan(300);
    return body;
  };
  const write = async (values) => {
    for (const [path, value] of Object.entries(values)) {
      await must('operator', `PUT /api/tags/${path}`, { value });
      await client.untilTag(path, { good: true, ...(path !== 'Batch.Due' && { value }) });
    }
  };
  const read = async (level: number, meter: number) => {
    setRegisters(client.device, { level, meter });
    await client.untilTag('Tank.Level', { value: expect.closeTo(level / 400, 4) });
    await client.untilTag('Meter', { value: meter });
  };
  const now = () => Date.now() + Number(options.env.CLOCK_SHIFT);
  /** Resolves once the archive has stored this much more time, and so has closed its short periods. */
  const untilArchived = async (span: number) => {
    const time = now() + span;
    const until = async () => Date.parse((await must('visitor', 'GET /api/history/Tank.Level')).until);
    await expect.poll(until, { interval: 200 }).toBeGreaterThan(time);
  };
  return { ...client, must, write, read, now, untilArchived };
}

async function addPeople({ must, http, credentials }) {
  const signIn = async (name) =>
    (await must('visitor', 'POST /api/login', { name, password: PASSWORD })).token;
  credentials.sessions.admin = await signIn('admin');
  for (const [name, roles] of Object.entries(USERS).slice(1)) {
    await must('admin', 'POST /api/users', { name, roles, password: PASSWORD });
    credentials.sessions[name] = await signIn(name);
  }
  for (const name of ['leaving', 'signed-out']) credentials.sessions[name] = await signIn('viewer');
  await must('signed-out', 'POST /api/logout');
  for (const [name, settings] of Object.entries(TOKENS))
    credentials.tokens[name] = (await must('admin', 'POST /api/tokens', { name, ...settings })).token;
  await must('admin', 'DELETE /api/tokens/revoked');
  expect((await http('viewer', 'PUT /api/tags/Hall.Fire', { value: true })).status).toBe(403);
}

async function leaveAlarmsInEachState({ must, write, untilTag }) {
  for (const name of ['Door', 'Leak', 'Fan', 'Heater', 'Filter']) await write({ [`Hall.${name}`]: true });
  await untilTag('Hall.Filter', { attention: true });
  await must('operator', 'POST /api/alarms/acknowledge', { path: 'Hall.Door', comment: 'Propped open' });
  await write({ 'Hall.Leak': false, 'Hall.Cleaning': true });
  await must('operator', 'POST /api/alarms/shelve', { path: 'Hall.Heater', reason: 'Trial', duration: '1h' });
  await must('operator', 'POST /api/alarms/release', { path: 'Hall.Heater' });
  await must('operator', 'POST /api/alarms/shelve', { path: 'Hall.Fan', reason: 'Bearing', duration: '3d' });
  await must('operator', 'POST /api/alarms/out-of-service', { path: 'Hall.Heater', reason: 'Summer' });
}

async function giveNodeIds({ must }) {
  for (const tagname of ['Tank', 'Tank.Level', 'Tank.Volume', 'Batch.Count'])
    await must('viewer', 'POST /api/invoke', {
      transaction: 't1',
      request: { target: 'Service.ServerApi', method: 'GetIdByTagName', input: { tagname } },
    });
}

/** Saves a screen, and then drops a shape and a shape's markup from its file, as another editor might. */
async function editScreen({ must, folder }) {
  const file = join(folder, 'screens/hall.svg');
  const saved = readFileSync(file, 'utf8').replace('title="Hall"', 'title="Pump hall"');
  await must('engineer', 'PUT /api/screens/hall', saved, { 'content-type': 'image/svg+xml' });
  writeFileSync(file, saved.replace(/<desc>.*Hall\.Door.*<\/desc>/, ''));
  const problems = async () => (await must('engineer', 'GET /api/project')).problems;
  await expect.poll(problems).toHaveLength(1);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/ *<text id="leak".*\n/, ''));
  await expect.poll(problems).toHaveLength(2);
}

/** Meets the OPC UA servers of two other hosts, and trusts one of them. */
async function meetPeers({ must }) {
  const listed = async () => (await must('engineer', 'GET /api/certificates')).certificates;
  for (const count of [1, 2]) {
    const port = await freePort();
    const project = makeProject({ 'project.yaml': `version: 1\nserve: { opcua: { port: ${port} } }\n` });
    const peer = await runProject(project, { env: recordingEnvironment(FIRST_RUN) });
    const settings = { driver: 'opcua', endpoint: `opc.tcp://127.0.0.1:${port}`, security: 'encrypt' };
    const waiting = async () => {
      await must('engineer', 'POST /api/connection-test', { settings });
      return (await listed()).filter(({ status }) => status === 'waiting');
    };
    await expect.poll(waiting, { interval: 500 }).toHaveLength(count);
    await peer.stop();
  }
  await must('engineer', `PUT /api/certificates/${(await listed())[0].fingerprint}`);
}

/** The first run makes most of the past. It sends all to PostgreSQL, and ends cleanly. */
async function firstRun(folder: string, credentials, database) {
  const env = recordingEnvironment(FIRST_RUN, database.url);
  const args = ['user', 'add', folder, 'admin', '--role', 'admin', '--password-stdin'];
  expect(await mnemo(args, { env, input: PASSWORD })).toMatchObject({ code: 0 });
  const readings = { level: 1000, meter: 65_500, pumpState: 0, pumpSpeed: 0 };
  const plant = await openPlant(folder, { env, credentials, readings });
  const { must, write, read } = plant;

  await addPeople(plant);
  await giveNodeIds(plant);
  await write({ 'Batch.Recipe': 'Pale ale', 'Batch.Count': -7, 'Batch.Flags': 5, 'Batch.Gain': 0.125 });
  await write({ 'Batch.Due': '2026-03-01T12:00:00Z' });
  // The level passes through its deadband and both limits, and the counter wraps.
  for (const [level, meter] of [
    [1020, 65_510],
    [2000, 65_530],
    [3300, 4],
    [3800, 10],
    [3300, 15],
    [1500, 20],
  ])
    await read(level, meter);
  await must('operator', 'POST /api/alarms/acknowledge', { path: 'Tank' });
  await leaveAlarmsInEachState(plant);
  await must('operator', 'POST /api/journal/notes', { text: '=Смена сдана, "all well"', path: 'Tank' });
  await must('engineer', 'PUT /api/forces/Tank.Volume', { value: 99 });
  await must('engineer', 'DELETE /api/forces/Tank.Volume');

  const rename = { kind: 'tag', name: 'Batch.Count', to: 'Done' };
  const { token } = await must('engineer', 'POST /api/renames', rename);
  await must('engineer', 'POST /api/renames', { ...rename, token });
  await write({ 'Batch.Done': 12 });
  await editScreen(plant);
  await plant.untilArchived(2000);
  expect(await plant.host.stop('SIGTERM')).toBe(0);
}

/** The second run closes the first run's periods, writes its report, and gives PostgreSQL a second month. */
async function secondRun(folder: string, credentials, database) {
  const env = recordingEnvironment(SECOND_RUN, database.url);
  const readings = { level: 1200, meter: 25, pumpState: 0, pumpSpeed: 0 };
  const plant = await openPlant(folder, { env, credentials, readings });
  await meetPeers(plant);
  const browser = await fillBrowser(plant, new Date(plant.now()).toISOString());
  await plant.read(1600, 30);
  const time = plant.now();
  await expect.poll(database.until, { interval: 200 }).toBeGreaterThan(time);
  expect(await plant.host.stop('SIGTERM')).toBe(0);
  return browser;
}

/** The last run has no PostgreSQL, and is killed while its samples are only in the archive's tail. */
async function lastRun(folder: string, credentials) {
  const readings = { level: 1700, meter: 35, pumpState: 0, pumpSpeed: 0 };
  const plant = await openPlant(folder, { env: recordingEnvironment(LAST_RUN), credentials, readings });
  setRegisters(plant.device, LAST_READINGS);
  await plant.read(LAST_READINGS.level, LAST_READINGS.meter);
  await plant.write({ 'Batch.Recipe': 'Porter, "тёмный"', 'Hall.Fire': true });
  await plant.untilArchived(2500);
  await plant.host.stop('SIGKILL');
}

/** Gives a project its past. Resolves with the secrets that were issued, and with what the browser kept. */
export async function runPlant(folder: string, database) {
  const credentials = { password: PASSWORD, sessions: {}, tokens: {} };
  await firstRun(folder, credentials, database);
  const browser = await secondRun(folder, credentials, database);
  await lastRun(folder, credentials);
  return { credentials, browser };
}
