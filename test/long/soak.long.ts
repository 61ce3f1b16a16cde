import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { newPage, untilState, useToken } from '../support/browser.ts';
import { spoil } from '../support/damage.ts';
import { addUser, runProject } from '../support/mnemo.ts';
import { freePort, startRelay } from '../support/network.ts';
import { startPostgres } from '../support/postgres.ts';
import { about, makeProject, OPEN_PROJECT, readout, rect, svg, writeFiles } from '../support/projects.ts';
import { startTickingPlc } from '../support/ticking-plc.ts';

const ROUNDS = Math.min(30, Number(process.env.MNEMO_SOAK_ROUNDS ?? 8));
const TICK = 100;
/** Each fault lasts longer than anything may take to show it. */
const [OUTAGE, OLDEST_LIVE, LATEST_COMMAND] = [6000, 4000, 3500];

function projectOf(plc) {
  const screen = (next, more) =>
    svg(
      about('', `title="To ${next}"`) +
        rect('next', '0 0 200 100', `<m:open screen="${next}"/>`) +
        rect(
          'command',
          '300 0 200 100',
          `<m:set tag="Command" value="floor((now() - ${plc.start}) / ${TICK})"/>`,
        ) +
        readout('tick', 'R1', 150) +
        Array.from({ length: 50 }, (_, index) => readout(`r${index}`, `R${index + 2}`, 170 + index * 8)).join(
          '',
        ) +
        more,
    );
  return makeProject({
    'project.yaml': `${OPEN_PROJECT}home: a
store: { url: '\${DATABASE_URL}' }
connections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${plc.port}, poll: 200ms, timeout: 1s } }
tags:
  Command: { type: word, writable: true, io: { connection: plc, unitId: 1, holding: 500 } }
  R:
    { type: word, count: 100, base: { connection: plc, unitId: 1 }, stride: { holding: 1 }, io: { holding: 0 },
      archive: { change: {} }, alarms: { lost: { kind: bad } } }`,
    'screens/a.svg': screen(
      'b',
      rect('trend', '200 200 580 380', '<m:trend span="1min"><m:pen of="R1"/></m:trend>'),
    ),
    'screens/b.svg': screen('a', rect('log', '200 200 580 380', '<m:journal/>')),
  });
}

/** Runs in the page: the greatest age of a value that has looked live. */
function watchAges({ start, tick }) {
  window.oldest = { age: 0, looks: 0 };
  setInterval(() => {
    const screen = document
      .querySelector('mnemo-viewer')
      ?.shadowRoot.querySelector('mnemo-screen')
      ?.shadowRoot.querySelector('.page > div');
    const text = screen?.shadowRoot.querySelector('[data-state=live] [data-id=tick]:not([data-quality])');
    if (text)
      window.oldest = {
        age: Math.max(window.oldest.age, Date.now() - start - Number(text.textContent) * tick),
        looks: window.oldest.looks + 1,
      };
  }, 50);
}

test('through lost devices, networks and databases, frozen and killed hosts, edits and damage, nothing lies, repeats, comes late or leaks', async () => {
  const [postgres, plc, port] = [await startPostgres(), await startTickingPlc(TICK, 1000), await freePort()];
  onTestFinished(() => postgres.remove());
  const [folder, env] = [projectOf(plc), { DATABASE_URL: await postgres.createDatabase() }];
  await addUser(folder, 'operator', 'operator');
  let host = await runProject(folder, { port, env });
  const [relay, token] = [await startRelay(port), await host.signIn('operator')];
  const pages = [await newPage(), await newPage()];
  for (const page of pages) {
    await useToken(page, host, token);
    await page.addInitScript(watchAges, { start: plc.start, tick: TICK });
    await page.goto(`http://127.0.0.1:${relay.port}/?kiosk`);
    await untilState(page, 'live');
  }
  let isOver = false;
  onTestFinished(() => void (isOver = true));
  const operating = (async () => {
    for (let step = 0; !isOver; step++) {
      // A bar about damage may push the screen down.
      await pages[step % 2].mouse.click(step % 4 < 2 ? 100 : 400, 90);
      await setTimeout(300);
    }
  })();

  const outage = async (start, end) => {
    await start();
    await setTimeout(OUTAGE);
    await end();
    await setTimeout(2500);
  };
  const hostHeap = async () => {
    const sizes = [];
    for (let look = 0; look < 10; look++, await setTimeout(200))
      sizes.push(
        Number(
          /^nodejs_heap_space_size_used_bytes\{space="old"\} (\d+)/m.exec(
            await (await host.request('GET', '/metrics')).text(),
          )[1],
        ),
      );
    return Math.min(...sizes) / 1e6;
  };
  const session = await pages[0].context().newCDPSession(pages[0]);
  const pageHeap = async () => {
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6;
  };
  const [ofHost, ofPage] = [[], []];
  const model = readFileSync(join(folder, 'project.yaml'), 'utf8');
  for (let round = 0; round < ROUNDS; round++) {
    await outage(plc.kill, plc.run);
    await outage(relay.freeze, relay.thaw);
    await outage(postgres.stop, postgres.start);
    await outage(
      () => host.signal('SIGSTOP'),
      () => host.signal('SIGCONT'),
    );
    const spoilt =
      round % 2 === 0 ? model.slice(0, model.lastIndexOf(', archive')) + ' }' : `${model}\n  Oops: {`;
    await outage(
      () => writeFiles(folder, { 'project.yaml': spoilt }),
      () => writeFiles(folder, { 'project.yaml': model }),
    );
    // The host lives through most rounds, or a leak of its own could not show.
    if (round < ROUNDS - 2) ofHost.push(await hostHeap());
    else
      await outage(
        async () => {
          await host.stop('SIGKILL');
          spoil(join(folder, '.mnemo', round % 2 === 0 ? 'store.db' : 'archive.db'), 'zeroed');
        },
        async () => (host = await runProject(folder, { port, env })),
      );
    ofPage.push(await pageHeap());
  }
  isOver = true;
  await operating;

  const oldest = await Promise.all(pages.map((page) => page.evaluate(() => window.oldest)));
  const delays = plc.writes.map(({ value, time }) => time - plc.start - value * TICK);
  const rounded = (sizes) => sizes.map((size) => size.toFixed(1)).join(' ');
  console.log(`Heap of the host, MB: ${rounded(ofHost)}\nHeap of a page, MB: ${rounded(ofPage)}`);
  console.log(
    `${delays.length} commands, the latest after ${Math.max(...delays)} ms; oldest live value ${Math.max(...oldest.map(({ age }) => age))} ms`,
  );
  expect(delays.length).toBeGreaterThan(5 * ROUNDS);
  expect(new Set(plc.writes.map(({ value }) => value)).size).toBe(delays.length);
  expect(Math.max(...delays)).toBeLessThan(LATEST_COMMAND);
  for (const { age, looks } of oldest) expect([age < OLDEST_LIVE, looks > 100]).toEqual([true, true]);
  expect(Math.min(...ofHost.slice(-2)) - Math.max(...ofHost.slice(0, 2))).toBeLessThan(8);
  expect(ofPage.at(-1) - ofPage[1]).toBeLessThan(2);
  await expect
    .poll(async () => (await host.get('/api/journal?kind=command&limit=10000', token)).away)
    .toBeUndefined();
  for (const page of pages) await page.locator('mnemo-damage-bar').getByText('was damaged').first().waitFor();
  expect(host.output()).not.toContain('internal error');
});
