import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { opcUaClientFor } from '../../support/opcua.ts';
import { bearer } from '../../support/socket.ts';
import { TICK } from './rig.ts';

const PERIOD = 200;
/** As the viewer does, a client gives up after this long. */
const PATIENCE = 2000;

/**
 * Commands and reads a plant without pause, through every way in. Each command has a value of its own, and an
 * `outcome` of `done` or `failed` if it got an answer that says so.
 */
export function startClients(rig) {
  const seen = { commands: new Map(), oldest: 0, looks: 0 };
  let isOver = false;
  let count = 0;
  const command = (way) => {
    const value = ++count;
    seen.commands.set(value, { way, sentAt: Date.now(), outcome: undefined });
    return value;
  };
  const repeat = async (step) => {
    while (!isOver) await Promise.all([step().catch(() => undefined), setTimeout(PERIOD)]);
  };
  // Only a request's own time shows for certain that a network has held it up.
  const put = async (path, value) => {
    const headers = {
      ...bearer(rig.token),
      'content-type': 'application/json',
      'mnemo-sent-at': new Date().toISOString(),
    };
    const options = { host: '127.0.0.1', port: rig.network.port, method: 'PUT', headers, agent: false };
    const sent = request({ ...options, path: `/api/tags/${path}`, signal: AbortSignal.timeout(PATIENCE) });
    const [response] = await once(
      sent.on('error', () => undefined).end(JSON.stringify({ value })),
      'response',
    );
    return response.on('error', () => undefined).resume().statusCode;
  };

  async function overHttp() {
    const value = command('HTTP');
    if (value % 7 === 0 && rig.isPressing) put('Pulse', true).catch(() => undefined);
    const status = await put('Command', value);
    if (status !== 504) seen.commands.get(value).outcome = status === 200 ? 'done' : 'failed';
  }

  /** It tells no time, and has no network in its way. It never gives up, so what it sends to a frozen host is still awaited when the host wakes. */
  async function patiently() {
    const value = command('patient HTTP');
    const { status } = await rig.host.request('PUT', '/api/tags/Command', {
      token: rig.token,
      body: { value },
    });
    if (status !== 504) seen.commands.get(value).outcome = status === 200 ? 'done' : 'failed';
  }

  async function read() {
    const askedAt = Date.now();
    const { good, value } = await rig.host.tag('Tick');
    if (!good) return;
    seen.looks++;
    // A host can be frozen between making an answer and sending it. Such an answer was true when it was made.
    const answeredAt = askedAt <= rig.frozenAt ? rig.frozenAt : Date.now();
    const ticks = (Math.floor((answeredAt - rig.plc.start) / TICK) - value + 65536) % 65536;
    seen.oldest = Math.max(seen.oldest, ticks * TICK);
  }

  /** It goes on sending with an old heartbeat, as a careless program would. */
  async function overSocket() {
    const socket = new WebSocket(`ws://127.0.0.1:${rig.network.port}/api/socket`, {
      headers: bearer(rig.token),
    });
    let beat;
    socket.on('error', () => undefined);
    socket.on('message', (data) => {
      const { type, id, error, cause, ...rest } = JSON.parse(String(data));
      if (type === 'heartbeat') beat = rest.beat;
      if (type === 'result' && id > 0 && cause !== 'unconfirmed')
        seen.commands.get(id).outcome = error ? 'failed' : 'done';
    });
    const send = (message) => socket.send(JSON.stringify({ id: 0, path: 'Held', beat, ...message }));
    for (let step = 0; !isOver && socket.readyState <= WebSocket.OPEN; step++, await setTimeout(PERIOD)) {
      if (beat === undefined || socket.readyState !== WebSocket.OPEN) continue;
      const value = command('socket');
      send({ type: 'write', id: value, path: 'Command', value });
      if (rig.isPressing) send({ type: ['press', 'holding', 'holding', 'holding', 'release'][step % 5] });
      else send({ type: 'release' });
    }
    socket.terminate();
  }

  const connect = rig.opcUaPort && opcUaClientFor(rig.opcUaPort);
  async function overOpcUa() {
    const { client, write } = await connect('operator');
    try {
      for (; !isOver; await setTimeout(PERIOD)) {
        const value = command('OPC UA');
        const status = await write('Command', 'UInt16', value);
        if (status !== 'BadTimeout') seen.commands.get(value).outcome = status === 'Good' ? 'done' : 'failed';
      }
    } finally {
      await client.disconnect();
    }
  }

  const running = [overHttp, patiently, read, overSocket, ...(connect ? [overOpcUa] : [])].map(repeat);
  seen.stop = async () => {
    isOver = true;
    await Promise.all(running);
  };
  return seen;
}
