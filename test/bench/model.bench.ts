import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/sources.js';
import { runProject } from '../support/mnemo.ts';
import { makeProject, writeFiles } from '../support/projects.ts';
import { median, report, timed } from './figures.ts';
import { largeModel, largeScreen } from './model/projects.ts';
import { buildRelease } from './model/release.ts';

const ROUNDS = Number(process.env.MNEMO_ROUNDS ?? 3);
const MILLION = 1_000_000;
const LAST = `U${MILLION / 10 - 1}`;

const versions = {
  today: { root: ROOT, scans: 'test/bench/model/scans.js' },
  release: { root: '', scans: 'test/bench/model-run.js' },
};
const programOf = ({ root }) => join(root, 'dist', 'bench', 'scans.js');

beforeAll(async () => {
  versions.release.root = buildRelease();
  for (const { root, scans } of Object.values(versions)) {
    const rolldownOptions = { output: { entryFileNames: 'scans.js' } };
    const options = { ssr: join(root, scans), outDir: join(root, 'dist', 'bench'), rolldownOptions };
    await build({ root, configFile: false, logLevel: 'warn', build: options });
  }
}, 300_000);
afterAll(() => {
  for (const folder of [versions.release.root, join(ROOT, 'dist', 'bench')])
    rmSync(folder, { recursive: true });
});

test.each([
  ['of one type', 10_000],
  ['of one type', 100_000],
  ['of one type', MILLION],
  ['each written out', 100_000],
])('with no device: %s, %i tags', (kind, tags) => {
  const folder = makeProject({ 'project.yaml': largeModel(kind, tags) });
  const runs = { today: [], release: [] };
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, version] of Object.entries(versions))
      runs[name].push(
        JSON.parse(execFileSync(process.execPath, [programOf(version), folder], { encoding: 'utf8' })),
      );
  for (const [version, all] of Object.entries(runs)) {
    const name = `${tags} tags ${kind}, ${version}:`;
    const figure = (key) => median(all.map((run) => run[key]));
    expect(figure('published')).toBeGreaterThanOrEqual(tags / 5);
    report(`${name} load`, figure('load'), 'ms');
    report(`${name} peak memory`, figure('memory'), 'MB');
    report(`${name} busy scan`, figure('busy'), 'ms', 2);
    report(`${name} idle scan`, figure('idle') * 1000, 'µs');
  }
});

/** The longest that a request has to wait while something is done, and for a moment afterwards. */
async function longestWait(host, action) {
  let isOver = false;
  let longest = 0;
  const asking = (async () => {
    for (; !isOver; await setTimeout(5))
      longest = Math.max(longest, await timed(() => host.get('/api/health')));
  })();
  const time = await timed(action);
  await setTimeout(2000);
  isOver = true;
  await asking;
  return { time, longest };
}

const until = (condition) => expect.poll(condition, { timeout: 200_000, interval: 20 }).toBe(true);
const peakOf = ({ pid }) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

test.each(Object.keys(versions))(
  'a running host with a million tags: %s',
  { timeout: 1_200_000 },
  async (version) => {
    const device = fork(join(import.meta.dirname, 'model', 'device.js'), { execArgv: [] });
    onTestFinished(() => void device.kill());
    let model = largeModel('of one type', MILLION, (await once(device, 'message'))[0]);
    const folder = makeProject({ 'project.yaml': model });
    const say = (name, value, unit) => report(`Host, ${version}: ${name}`, value, unit);

    const started = performance.now();
    const host = await runProject(folder, {
      env: { MNEMO_BIN: join(versions[version].root, 'bin', 'mnemo.js') },
    });
    say('from its start until it answers', performance.now() - started, 'ms');
    await until(async () => (await host.tag(`${LAST}.Sum`)).good);
    say('until the last tag has its value', performance.now() - started, 'ms');
    say(
      'longest wait while nothing is edited',
      (await longestWait(host, () => setTimeout(20_000))).longest,
      'ms',
    );
    say('peak memory so far', peakOf(host), 'MB');

    const token = await host.allRoles();
    const send = async (method, path, body, headers = {}) => {
      const response = await host.request(method, path, { token, body, headers });
      expect(response.status, path).toBeLessThan(300);
      return response.arrayBuffer();
    };
    const editFile = (from, to) => {
      model = model.replace(from, to);
      writeFiles(folder, { 'project.yaml': model });
    };
    const shows = (path, key, value) =>
      until(async () =>
        (await host.get(`/api/browse/${path.split('.')[0]}`)).tags.some(
          (tag) => tag.path === path && tag[key] === value,
        ),
      );
    let revision;

    const actions = {
      'an edit of one tag in the file': async (round) => {
        editFile(
          `  U${round}: { type: Unit,`,
          `  U${round}: { type: Unit, members: { In1: { caption: Edited } },`,
        );
        await shows(`U${round}.In1`, 'caption', 'Edited');
      },
      'an edit of a type in the file': async (round) => {
        editFile(/In2: \{ type: float, unit: \w+/, `In2: { type: float, unit: kPa${round}`);
        await shows(`${LAST}.In2`, 'unit', `kPa${round}`);
      },
      "an edit of a type's address in the file": async (round) => {
        editFile(
          /(In3: \{ type: float, unit: )\w+, io: \{ holding: \d/,
          `$1m${round}, io: { holding: ${round % 2 ? 3 : 9}`,
        );
        await shows(`${LAST}.In3`, 'unit', `m${round}`);
      },
      'an edit of one tag in the designer': (round) =>
        send('POST', '/api/model/edits', {
          revision,
          apply: true,
          edits: [{ at: ['tags', 'U500', 'caption'], value: `Edit ${round}` }],
        }),
      'a search': () => send('GET', '/api/search?text=u9999%20sum'),
    };
    // The release does not answer this within the five minutes that a request may take.
    if (version === 'release') delete actions['an edit of one tag in the designer'];
    // The release needs half a minute for each.
    const rounds = version === 'today' ? ROUNDS : 1;
    const measure = async (name, action) => {
      const results = [];
      for (let round = 0; round < rounds; round++) {
        if (name.includes('designer')) ({ revision } = await host.get('/api/model/source?page=0', token));
        results.push(await longestWait(host, () => action(round)));
      }
      say(name, median(results.map(({ time }) => time)), 'ms');
      say('  longest wait', Math.max(...results.map(({ longest }) => longest)), 'ms');
    };
    for (const [name, action] of Object.entries(actions)) await measure(name, action);
    say('peak memory after the edits', peakOf(host), 'MB');
    const screen = largeScreen();
    await measure('a save of a 10 MB screen', (round) =>
      send('PUT', '/api/screens/large', Buffer.from(`${screen}<!-- ${round} -->`), {
        'content-type': 'image/svg+xml',
      }),
    );
    say('peak memory after the saves', peakOf(host), 'MB');
  },
);
