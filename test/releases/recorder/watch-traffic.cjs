// This preload notes which routes a host has, and which routes and socket messages are used. It writes them to
// TRAFFIC_FILE when the host ends.
const { subscribe } = require('node:diagnostics_channel');
const { writeFileSync } = require('node:fs');
const process = require('node:process');

subscribe('fastify.initialization', ({ fastify }) => {
  const used = new Set();
  const noteMessage = (sender, data) => used.add(`${sender} ${/"type":"([\w-]+)"/.exec(String(data))?.[1]}`);

  fastify.addHook('onRequest', async ({ method, routeOptions }) => {
    used.add(`${method} ${routeOptions.url}`);
  });
  fastify.addHook('onListen', async () => {
    fastify.websocketServer.prependListener('connection', (socket) => {
      const send = socket.send.bind(socket);
      socket.send = (data) => {
        noteMessage('host', data);
        send(data);
      };
      socket.on('message', (data) => noteMessage('client', data));
    });
  });
  // `routeRules` is the list that the host gives out as `RunningHost.routes`.
  process.on('exit', () =>
    writeFileSync(process.env.TRAFFIC_FILE, JSON.stringify({ routes: fastify.routeRules, used: [...used] })),
  );
});
