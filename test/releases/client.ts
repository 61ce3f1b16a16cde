import { createHash } from 'node:crypto';
import readWorkbook from 'read-excel-file/node';
import { expect } from 'vitest';
import { mnemo, runProject } from '../support/mnemo.ts';
import { startDevice } from '../support/network.ts';
import { bearer } from '../support/socket.ts';

const PINNED_HEADERS = ['content-type', 'content-disposition', 'etag', 'location', 'set-cookie'];

export const REGISTER = { level: 0, meter: 1, pumpState: 10, pumpSpeed: 11, refused: 900 };

/** What the device holds when the last run is killed, and so when the questions are asked. */
export const LAST_READINGS = { level: 3400, meter: 40, pumpState: 1, pumpSpeed: 1450 };

export function setRegisters(device, readings) {
  for (const [name, value] of Object.entries(readings)) device.holding.set(REGISTER[name], value);
}

async function bodyOf(response: Response) {
  const type = response.headers.get('content-type') ?? '';
  const bytes = Buffer.from(await response.arrayBuffer());
  if (bytes.length === 0) return undefined;
  if (type.includes('json')) return JSON.parse(bytes.toString());
  if (type.includes('spreadsheet')) return readWorkbook(bytes);
  if (/^text|svg|javascript/.test(type)) return bytes.toString().split('\n');
  return `sha256 ${createHash('sha256').update(bytes).digest('hex')}`;
}

async function answerOf(response: Response) {
  const headers = Object.fromEntries([...response.headers].filter(([name]) => PINNED_HEADERS.includes(name)));
  if (headers['set-cookie'])
    headers['set-cookie'] = headers['set-cookie']
      .replace(/^mnemo_\d+=/, 'mnemo_<port>=')
      .replace(/^([^=]+=)[^;]+/, '$1<token>');
  return { status: response.status, headers, body: await bodyOf(response) };
}

/** Runs the real command, and gives what it printed as lines. */
export async function runCommand(args: string[], options) {
  const { code, output } = await mnemo(args, options);
  return { code, output: output.split('\n') };
}

/** Runs a project with its device, and resolves once the device has been read. */
export async function openClient(folder: string, { env, credentials, readings = LAST_READINGS }) {
  const device = await startDevice({ missing: [REGISTER.refused] });
  setRegisters(device, readings);
  const host = await runProject(folder, { env: { ...env, PLC_PORT: String(device.port) } });

  /** A name stands for its session's cookie, or for its API token. A visitor has neither. */
  const headersOf = (who: string) => {
    if (who === 'visitor') return {};
    if (credentials.tokens[who]) return bearer(credentials.tokens[who]);
    expect(credentials.sessions).toHaveProperty([who]);
    return { cookie: `mnemo_${host.port}=${credentials.sessions[who]}` };
  };
  /** `request` is a method and an address, as in `GET /api/health`. */
  const http = async (who: string, request: string, body = undefined, headers = {}) => {
    const [method, path] = request.split(' ');
    return answerOf(await host.request(method, path, { body, headers: { ...headersOf(who), ...headers } }));
  };
  const untilTag = (path: string, state) => expect.poll(() => host.tag(path)).toMatchObject(state);

  for (const path of ['Tank.Volume', 'Meter', 'Pump1.Speed', 'Pump2.Speed', 'Pump2.Jog', 'Running'])
    await untilTag(path, { good: true });
  await untilTag('Locked', { quality: 4 });
  return { folder, host, device, credentials, headersOf, http, untilTag };
}
