import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT } from '../support/projects.ts';
import { openSocket } from '../support/socket.ts';

const PLANT = `${OPEN_PROJECT}tags:
  Text: { type: string, initial: '', writable: true }
  Copy: { type: string, count: 100, formula: Text }`;
const PATHS = Array.from({ length: 100 }, (_, index) => `Copy${index + 1}`);

const start = () => runProject(makeProject({ 'project.yaml': PLANT }));

test('a frozen viewer holds up nobody, and on waking gets the latest values and not all of them', async () => {
  const host = await start();
  const [frozen, awake] = [await openSocket(host), await openSocket(host)];
  frozen.send({ type: 'subscribe', id: 1, paths: PATHS });
  awake.send({ type: 'subscribe', id: 1, paths: ['Copy1'] });
  await expect.poll(() => frozen.last('snapshot')).toBeDefined();
  frozen.socket.pause();
  const latestOf = ({ last }) => parseInt(last('changes')?.states[0][1]);
  for (let round = 1; round <= 100; round++) await host.set('Text', String(round).padEnd(10_000));
  await expect.poll(() => latestOf(awake)).toBe(100);
  frozen.socket.resume();
  await expect.poll(() => latestOf(frozen)).toBe(100);
  expect(frozen.messages.filter(({ type }) => type === 'changes').length).toBeLessThan(50);
});

test('a viewer that asks and never reads is dropped', async () => {
  const host = await start();
  await host.set('Text', 'x'.repeat(10_000));
  const { socket, send } = await openSocket(host);
  socket.on('error', () => undefined).pause();
  const viewers = async () =>
    /^mnemo_viewers (\d+)/m.exec(await (await host.request('GET', '/metrics')).text())[1];
  expect(await viewers()).toBe('1');
  for (let round = 0; round < 120; round++) send({ type: 'subscribe', id: 1, paths: PATHS });
  await expect.poll(viewers).toBe('0');
});

test.each([
  // The host hangs up on the rest of it, which may overtake its reason.
  ['too large', [1009, 1006], ({ socket }) => socket.send('x'.repeat(9_000_000))],
  [
    'too many',
    [1008],
    ({ send }) => Array.from({ length: 10_000 }, () => send({ type: 'unsubscribe', id: 1 })),
  ],
])('messages that are %s close their socket alone', async (_name, codes, misbehave) => {
  const host = await start();
  const viewer = await openSocket(host);
  const closing = once(viewer.socket, 'close');
  misbehave(viewer);
  expect((await closing)[0]).toBeOneOf(codes);
  await openSocket(host);
});

test('a request that is too large gets 413, and a flood of them 429', async () => {
  const host = await start();
  expect((await host.request('POST', '/api/login', { body: { name: 'x'.repeat(1_100_000) } })).status).toBe(
    413,
  );
  // One write of many requests, since a client that waits for answers may be too slow to reach the limit.
  const socket = connect(host.port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  let isRefused = false;
  socket.on('data', (data) => (isRefused ||= data.includes('HTTP/1.1 429')));
  socket.write('GET /api/health HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n'.repeat(20_000));
  await expect.poll(() => isRefused).toBe(true);
});
