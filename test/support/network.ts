import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { ServerTCP } from 'modbus-serial';
import { onTestFinished } from 'vitest';

export async function listenOnLoopback(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** A port on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A TCP relay that can hold all traffic back without closing anything, as a pulled cable does. */
export async function startRelay(targetPort) {
  const sockets = new Set<import('node:net').Socket>();
  let held;
  const server = createServer((near) => {
    const far = connect(targetPort, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      const pass = (action) => (held ? held.push(action) : action());
      sockets.add(from);
      from.on('data', (data) => pass(() => to.write(data)));
      from.on('close', () => pass(() => to.end()));
      from.on('error', () => undefined);
    }
  });
  const reset = () => sockets.forEach((socket) => socket.destroyed || socket.resetAndDestroy());
  const port = await listenOnLoopback(server);
  onTestFinished(() => sockets.forEach((socket) => socket.destroy()));
  return {
    port,
    reset,
    freeze: () => (held = []),
    thaw() {
      const actions = held;
      held = undefined;
      for (const action of actions) action();
    },
  };
}

const ILLEGAL_ADDRESS = { modbusErrorCode: 2 };

/** A Modbus TCP device that is plain memory, and keeps a log of what it was asked. Its hooks are called before it answers. */
export async function startDevice({ missing = [], silentUnits = [], coilsOn = [] } = {}) {
  const device = {
    port: 0,
    holding: new Map(),
    coils: new Map(coilsOn.map((address) => [address, true])),
    reads: [],
    coilReads: 0,
    writes: [],
    onRead: undefined,
    onWrite: undefined,
    stop: undefined,
  };
  const check = (address) => {
    if (missing.includes(address)) throw ILLEGAL_ADDRESS;
    return address;
  };
  const read = (start, count, unit, answer) => {
    const addresses = Array.from({ length: count }, (_, index) => start + index);
    device.reads.push([start, count]);
    device.onRead?.([start, count]);
    if (silentUnits.includes(unit)) return;
    answer(
      addresses.some((address) => missing.includes(address)) ? ILLEGAL_ADDRESS : null,
      addresses.map((address) => device.holding.get(address) ?? 0),
    );
  };
  const write = (memory, area) => (address, value) => {
    memory.set(check(address), value);
    device.writes.push([area, address, value]);
    device.onWrite?.();
  };
  const server = new ServerTCP(
    {
      getHoldingRegister: (address, unit, answer) =>
        read(address, 1, unit, (error, [value]) => answer(error, value)),
      getMultipleHoldingRegisters: read,
      getCoil(address) {
        device.coilReads++;
        return device.coils.get(address) ?? false;
      },
      setCoil: write(device.coils, 'coil'),
      setRegister: write(device.holding, 'holding'),
    },
    { host: '127.0.0.1', port: '0' },
  );
  await once(server, 'initialized');
  device.port = server._server.address().port;
  device.stop = () => new Promise((resolve) => server.close(resolve));
  onTestFinished(device.stop);
  return device;
}
