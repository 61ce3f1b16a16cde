import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

export async function openSocket(host, headers = {}) {
  const socket = new WebSocket(`${host.url.replace('http', 'ws')}/api/socket`, { headers });
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(String(data))));
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  const last = (type) => messages.findLast((message) => message.type === type);
  await expect.poll(() => last('heartbeat')).toBeDefined();
  return { socket, messages, last, send: (message) => socket.send(JSON.stringify(message)) };
}

export const bearer = (token) => ({ authorization: `Bearer ${token}` });
