import { once } from 'node:events';
import { expect } from 'vitest';
import { openSocket } from '../../support/socket.ts';
import { maskFields } from '../masks.ts';
import { pinnedSummary } from './present.ts';
import type { Questions } from './question.ts';

const JOG_COIL = 1;

/** Has a conversation on a socket of its own. */
function onSocket(who: string, converse) {
  return async (client) => {
    const { socket, messages, last, send } = await openSocket(client.host, client.headersOf(who));
    const first = async (wanted) => {
      await expect.poll(() => messages).toContainEqual(expect.objectContaining(wanted));
      return messages.find((message) => expect.objectContaining(wanted).asymmetricMatch(message));
    };
    let lastId = 100;
    /** Commands quote a heartbeat that has just come, so that a slow machine does not make them too old. */
    const command = async (message) => {
      const seen = last('heartbeat');
      await expect.poll(() => last('heartbeat')).not.toBe(seen);
      const id = ++lastId;
      send({ id, beat: last('heartbeat').beat, ...message });
      return first({ type: 'result', id });
    };
    try {
      return await converse({ ...client, socket, messages, send, first, command });
    } finally {
      socket.terminate();
    }
  };
}

/** A command, and the changes that a subscriber then gets. */
function commandAndChanges(message) {
  return onSocket('operator', async ({ send, first, command }) => {
    send({ type: 'subscribe', id: 1, paths: [message.path] });
    await first({ type: 'snapshot' });
    return [await command(message), await first({ type: 'changes' })];
  });
}

const resultOf = (who: string, message) => onSocket(who, ({ command }) => command(message));

/** Each type of message in both directions. They come before `CHANGE_QUESTIONS`, and change the plant too. */
export const SOCKET_QUESTIONS: Questions = {
  'the greeting': onSocket('operator', async ({ messages, first }) => {
    const { project, ...rest } = await first({ type: 'project' });
    return {
      hello: maskFields(messages[0], 'build', 'run'),
      heartbeat: maskFields(await first({ type: 'heartbeat' }), 'beat'),
      project: { ...rest, project: pinnedSummary(project) },
    };
  }),
  'the greeting of a token': onSocket('historian', ({ messages }) => maskFields(messages[0], 'build', 'run')),
  'a snapshot': onSocket('visitor', ({ send, first }) => {
    const paths = ['Tank', 'Tank.Level', 'Duty.State', 'Batch.Recipe', 'Batch.Unset', 'Hall.Fire', 'None'];
    send({ type: 'subscribe', id: 1, paths });
    return first({ type: 'snapshot' });
  }),
  'a subscription that is refused': onSocket('viewer', ({ send, first }) => {
    send({ type: 'subscribe', id: 1, paths: ['Meter', 'Meter'] });
    return first({ type: 'result' });
  }),
  unsubscribing: onSocket('operator', async ({ send, first, command, messages }) => {
    for (const id of [1, 2]) send({ type: 'subscribe', id, paths: ['Batch.Gain'] });
    send({ type: 'unsubscribe', id: 1 });
    await command({ type: 'write', path: 'Batch.Gain', value: 2 });
    await first({ type: 'changes', id: 2 });
    return messages.filter(({ type }) => type === 'changes');
  }),
  write: commandAndChanges({ type: 'write', path: 'Batch.Recipe', value: 'Stout' }),
  adjust: commandAndChanges({ type: 'adjust', path: 'Batch.Done', by: 5 }),
  'toggle of bits': commandAndChanges({ type: 'toggle', path: 'Batch.Flags', mask: 3 }),
  'toggle to a state': commandAndChanges({ type: 'toggle', path: 'Batch.Flags', mask: 8, to: true }),
  'press, holding and release': onSocket('operator', async ({ send, command, device, messages }) => {
    const path = 'Pump1.Jog';
    const holding = setInterval(() => send({ type: 'holding', id: 1, path }), 100);
    try {
      const pressed = await command({ type: 'press', path });
      // Four heartbeats take longer than the host waits for word of a held button.
      const beats = () => messages.filter(({ type }) => type === 'heartbeat').length;
      const enough = beats() + 4;
      await expect.poll(beats).toBeGreaterThanOrEqual(enough);
      const whileHeld = device.coils.get(JOG_COIL);
      const released = await command({ type: 'release', path });
      return { pressed, whileHeld, released, afterwards: device.coils.get(JOG_COIL) };
    } finally {
      clearInterval(holding);
    }
  }),
  'release after a restart': resultOf('operator', { type: 'release', path: 'Pump2.Jog', afterRestart: true }),
  'watching alarms, and acknowledge': onSocket('operator', async ({ send, first, command }) => {
    send({ type: 'watch-alarms', id: 1 });
    return [
      await first({ type: 'alarms', isWhole: true }),
      await command({ type: 'acknowledge', path: 'Hall.Leak' }),
      await first({ type: 'alarms', isWhole: false }),
      await first({ type: 'journal' }),
    ];
  }),

  'a command to an unknown tag': resultOf('operator', { type: 'write', path: 'Batch.Gian', value: 1 }),
  'a command of a visitor': resultOf('visitor', { type: 'write', path: 'Batch.Done', value: 1 }),
  'a command without the role': resultOf('viewer', { type: 'acknowledge', path: 'Hall' }),
  'a command with a bad value': resultOf('operator', { type: 'write', path: 'Batch.Done', value: 'many' }),
  'a command that the device refuses': resultOf('operator', { type: 'write', path: 'Locked', value: 1 }),
  'a command that is too old': resultOf('operator', {
    type: 'write',
    path: 'Batch.Done',
    value: 1,
    beat: -9000,
  }),
  'a message that is not JSON': onSocket('viewer', ({ socket, first }) => {
    socket.send('hello');
    return first({ type: 'refused' });
  }),
  'a message that lacks a field': onSocket('viewer', ({ send, first }) => {
    send({ type: 'subscribe', id: 1 });
    return first({ type: 'refused' });
  }),
  'the end of a session': onSocket('leaving', async ({ socket, http }) => {
    const closing = once(socket, 'close');
    await http('leaving', 'POST /api/logout');
    const [code, reason] = await closing;
    return { code, reason: String(reason) };
  }),
};
