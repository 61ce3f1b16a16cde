import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { Users } from '../../runtime-host/serve/access/users.ts';
import { createDataFolder, dataFolderOf } from '../../runtime-host/base/files/data-folder.ts';
import { ROOT } from '../../scripts/sources.js';

export const PASSWORD = 'correct horse';

/** `MNEMO_BIN` stands for another installation than this checkout. `FILE_LIMIT` plays a full disk from the start. */
export function launch(
  args,
  { MNEMO_BIN = join(ROOT, 'bin', 'mnemo.js'), FILE_LIMIT = undefined, ...env } = {},
) {
  const limit = FILE_LIMIT === undefined ? [] : ['prlimit', `--fsize=${FILE_LIMIT}:`];
  const [program, ...rest] = [...limit, process.execPath, MNEMO_BIN, ...args];
  const child = spawn(program, rest, {
    env: { ...process.env, ...env },
  });
  const run = { child, output: '', closed: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (run.output += text));
  return run;
}

/** Runs the real command to its end. */
export async function mnemo(args, { input = '', env = {} } = {}) {
  const run = launch(args, env);
  run.child.stdin.end(input);
  const [code] = await run.closed;
  return { code, output: run.output };
}

export async function addUser(folder, name, ...roles) {
  const dataFolder = dataFolderOf(folder);
  await createDataFolder(dataFolder);
  await new Users(dataFolder).add(name, roles, PASSWORD);
}

/** Starts a command that serves, and ends it with the test. */
export async function serve(args, env = {}) {
  const run = launch(args, env);
  const stop = async (signal: NodeJS.Signals = 'SIGKILL') => {
    run.child.kill(signal);
    return (await run.closed)[0];
  };
  onTestFinished(() => stop());
  await expect
    .poll(() => run.output, { timeout: 45_000 })
    .toMatch(/running at\n {2}http.*\n/)
    .catch(async (error) => {
      // A host that is only slow would go on to hold its data folder against the next.
      await stop();
      throw error;
    });
  const url = /https?:\/\/[\d.:]+/.exec(run.output.slice(run.output.indexOf('running at')))[0];

  const request = (method, path, { token = undefined, body = undefined, headers = {} } = {}) => {
    const isJson = body !== undefined && typeof body === 'object' && !(body instanceof Uint8Array);
    return fetch(url + path, {
      method,
      redirect: 'manual',
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
  };
  const link = async () => {
    await expect.poll(() => run.output).toContain('/sign-in?token=');
    return /http\S+sign-in\S+/.exec(run.output)[0];
  };
  let setupToken;
  const allRoles = async () => {
    setupToken ??= /=([^;]+)/.exec(
      (await fetch(await link(), { redirect: 'manual' })).headers.get('set-cookie'),
    )[1];
    return setupToken;
  };

  return {
    url,
    port: Number(new URL(url).port),
    output: () => run.output,
    pid: run.child.pid,
    ending: () => run.child.signalCode ?? run.child.exitCode,
    signal: (name) => run.child.kill(name),
    stop,
    request,
    link,
    allRoles,
    tag: async (path) => (await request('GET', `/api/tags/${encodeURIComponent(path)}`)).json(),
    get: async (path, token = undefined) => (await request('GET', path, { token })).json(),
    signIn: async (name) =>
      (await (await request('POST', '/api/login', { body: { name, password: PASSWORD } })).json()).token,
    async set(path, value) {
      const response = await request('PUT', `/api/tags/${path}`, {
        token: await allRoles(),
        body: { value },
      });
      expect(await response.json()).toEqual({ path, accepted: true });
    },
  };
}

export function runProject(folder, { port = 0, env = {} } = {}) {
  return serve(['run', folder, '--port', String(port)], env);
}
