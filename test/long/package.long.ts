import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/sources.js';
import { newPage, shape, untilState, untilText } from '../support/browser.ts';
import { mnemo, runProject, serve } from '../support/mnemo.ts';
import { temporaryFolder, writeFiles } from '../support/projects.ts';
import { npm, pack } from './npm.ts';

/** Ends a process that connects to anything but this machine. */
const NO_NETWORK = `const { Socket } = require('node:net');
const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const { host = '127.0.0.1' } = args.flat()[0];
  if (host !== '127.0.0.1') process.abort();
  return connect.apply(this, args);
};`;

const SOURCES = {
  'npm pack': pack,
  'a git URL': () =>
    `git+${pathToFileURL(ROOT).href}#${String(execFileSync('git', ['rev-parse', 'HEAD'], { cwd: ROOT })).trim()}`,
};

test.each(Object.keys(SOURCES))(
  'installed from %s, the demo and a project run with no network',
  async (source) => {
    const folder = writeFiles(temporaryFolder(), { 'package.json': '{}', 'no-network.cjs': NO_NETWORK });
    npm(folder, 'install', SOURCES[source]());
    const env = {
      MNEMO_BIN: join(folder, 'node_modules', '.bin', 'mnemo'),
      NODE_OPTIONS: `--require ${join(folder, 'no-network.cjs')}`,
    };
    const page = await newPage({ viewport: { width: 1366, height: 768 } });
    const outside = [];
    page.on(
      'request',
      (request) => new URL(request.url()).hostname === '127.0.0.1' || outside.push(request.url()),
    );

    const demo = await serve(['demo', '--port', '0', '--dir', temporaryFolder()], env);
    await page.goto(await demo.link());
    await untilText(shape(page, 'hot-water', 'pump1', 'pump-state'), 'Running');
    expect((await demo.get('/api/history/Heating.Outlet')).points.length).toBeGreaterThan(100);
    await page.getByRole('link', { name: 'Designer' }).click();
    await page.getByRole('button', { name: 'Model', exact: true }).waitFor();

    const project = join(folder, 'my plant');
    expect(await mnemo(['init', project, '--example', 'tank-farm'], { env })).toMatchObject({ code: 0 });
    await page.goto((await runProject(project, { env })).url);
    await untilState(page, 'live');
    expect(outside).toEqual([]);
  },
);
