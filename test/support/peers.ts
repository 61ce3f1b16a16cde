import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { freePort } from './network.ts';
import { temporaryFolder, writeFiles } from './projects.ts';

export const PYTHON = ['/usr/bin/python3', findProgram('python3')].find(
  (python) => python && spawnSync(python, ['-c', 'import pymodbus.server.async_io']).status === 0,
);
export const SOCAT = findProgram('socat');
export const MOSQUITTO = findProgram('mosquitto') ?? ['/usr/sbin/mosquitto'].find(existsSync);

/** A program that ends with the test. */
function launch(program, args) {
  const child = spawn(program, args);
  const closed = once(child, 'close');
  const peer = {
    child,
    errors: '',
    stop: async (signal: NodeJS.Signals = 'SIGKILL') => void (child.kill(signal), await closed),
  };
  child.stderr.on('data', (text) => (peer.errors += text));
  onTestFinished(() => peer.stop());
  return peer;
}

/** A program that takes orders and answers them, one JSON value a line. Its other lines go to `log`. */
async function converse(program, args) {
  const peer = launch(program, args);
  const [log, waiting] = [[], []];
  const ready = new Promise((resolve, reject) => {
    peer.child.on('close', () => reject(new Error(peer.errors)));
    createInterface(peer.child.stdout).on('line', (line) => {
      const [kind, ...rest] = line.startsWith('["') ? JSON.parse(line) : [];
      if (kind === 'ready') resolve(rest[0]);
      else if (kind === 'done') waiting.shift()(rest[0]);
      else if (kind) log.push(rest);
    });
  });
  const order = (...words) =>
    new Promise((resolve) => {
      waiting.push(resolve);
      peer.child.stdin.write(`${JSON.stringify(words)}\n`);
    });
  await ready;
  return { log, order, stop: peer.stop, signal: (name) => peer.child.kill(name) };
}

/** `place` is a port, or the path of a serial one. Its log has `[unit, function, address, count]` for each request. */
export function startPymodbus(driver, place) {
  return converse(PYTHON, [join(import.meta.dirname, 'modbus-peer.py'), driver, String(place)]);
}

export function startOpcUaPeer(options) {
  return converse(process.execPath, [
    join(import.meta.dirname, 'opcua-peer.js'),
    JSON.stringify({ folder: temporaryFolder(), ...options }),
  ]);
}

/** Two serial ports with a cable between them. Stopping it is like pulling the adapter out. */
export async function plugIn(...ends) {
  const { stop } = launch(
    SOCAT,
    ends.map((end) => `pty,raw,echo=0,link=${end}`),
  );
  await expect.poll(() => ends.every((end) => existsSync(end))).toBe(true);
  return () => stop('SIGTERM');
}

export async function startMosquitto({
  settings = 'allow_anonymous true',
  port = 0,
  folder = temporaryFolder(),
} = {}) {
  const chosen = port || (await freePort());
  writeFiles(folder, {
    'broker.conf': `user ${userInfo().username}\nlistener ${chosen} 127.0.0.1\n${settings}\n`,
  });
  const broker = launch(MOSQUITTO, ['-c', join(folder, 'broker.conf')]);
  await expect.poll(() => broker.errors).toContain('running');
  return { port: chosen, stop: broker.stop, signal: (name) => broker.child.kill(name) };
}

/** Writes NAME.pem and NAME.key, for 127.0.0.1. */
export function makeCertificate(folder, name) {
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1 -keyout ${name}.key -out ${name}.pem`;
  execFileSync('openssl', args.split(' '), { cwd: folder, stdio: 'ignore' });
}
