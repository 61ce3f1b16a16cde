import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { showScreen } from '../support/browser.ts';
import { runProject } from '../support/mnemo.ts';
import { bind, makeProject, OPEN_PROJECT, svg } from '../support/projects.ts';
import { openSocket } from '../support/socket.ts';
import { startTickingPlc } from '../support/ticking-plc.ts';
import { median, report } from './figures.ts';
import { serveBarePage } from './texts/bare-page.ts';
import { startFuxa } from './texts/fuxa.ts';
import { measureTexts, watchCpu, watchMainThread, WINDOW } from './texts/measure.ts';
import { COUNT, eachText, FONT, PAGE } from './texts/work.ts';

async function startMnemo(plc, count = COUNT) {
  const texts = eachText(
    (index, place) => `<text ${place}>${bind(`<m:value prop="text" of="R${index + 1}"/>`)}?</text>`,
  );
  const host = await runProject(
    makeProject({
      'project.yaml': `${OPEN_PROJECT}connections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${plc.port}, poll: 1s } }
tags:
  R: { type: word, count: ${count}, base: { connection: plc, unitId: 1 }, stride: { holding: 1 }, io: { holding: 0 } }`,
      'screens/main.svg': svg(texts.join(''), `viewBox="0 0 ${PAGE.width} ${PAGE.height}" ${FONT}`),
    }),
  );
  await expect.poll(async () => (await host.tag(`R${count}`)).good).toBe(true);
  return host;
}

function reportAll(name, { load, busy, script, layout, delay, cpu }) {
  report(`${name}: cold load`, load, 'ms');
  report(
    `${name}: main thread busy (script ${script.toFixed(1)}, layout ${layout.toFixed(1)})`,
    busy,
    '%',
    1,
  );
  if (cpu === undefined) return;
  report(`${name}: median delay, less half the poll`, delay, 'ms');
  report(`${name}: host CPU`, cpu, '%', 1);
}

test(
  '5,000 texts: the bare page, Mnemo, and FUXA if MNEMO_FUXA names a folder for it',
  { timeout: 1_200_000 },
  async () => {
    const plc = await startTickingPlc(1000, COUNT);
    const bare = await measureTexts(await serveBarePage(plc), plc);
    reportAll('Bare page', bare);
    const host = await startMnemo(plc);
    const own = await measureTexts(`${host.url}/?kiosk`, plc, host.pid);
    await host.stop();
    reportAll('Mnemo', own);
    report('Mnemo to the bare page: main thread', own.busy / bare.busy, '×', 2);
    if (!process.env.MNEMO_FUXA) return;

    const fuxa = await startFuxa(process.env.MNEMO_FUXA, plc);
    const rival = await measureTexts(fuxa.url, plc, fuxa.pid);
    reportAll('FUXA', rival);
    for (const figure of ['load', 'delay', 'cpu'])
      report(`Mnemo to FUXA: ${figure}`, own[figure] / rival[figure], '×', 2);
  },
);

test('the same screen on ten times the tags', async () => {
  const plc = await startTickingPlc(1000, COUNT);
  const host = await startMnemo(plc, 10 * COUNT);
  reportAll('Mnemo, 50,000 tags', await measureTexts(`${host.url}/?kiosk`, plc, host.pid));
});

test('200 viewers of 500 tags each', async () => {
  const plc = await startTickingPlc(1000, COUNT);
  const host = await startMnemo(plc);
  let ages = [];
  for (let viewer = 0; viewer < 200; viewer++) {
    const { socket, send } = await openSocket(host);
    const indexes = Array.from({ length: 500 }, (_, place) => place * 10 + (viewer % 10));
    socket.removeAllListeners('message').on('message', (data) => {
      const { type, states } = JSON.parse(String(data));
      if (type !== 'changes') return;
      for (const [place, value] of states)
        if (place % 25 === 0) ages.push(Date.now() - plc.start - (value + indexes[place] / COUNT) * plc.tick);
    });
    send({ type: 'subscribe', id: 1, paths: indexes.map((index) => `R${index + 1}`) });
  }
  await setTimeout(2000);
  ages = [];
  const cpu = watchCpu(host.pid);
  await setTimeout(WINDOW);
  report('200 sockets: host CPU', cpu(), '%', 1);
  report('200 sockets: median delay, less half the poll', median(ages) - plc.tick / 2, 'ms');
});

test('1,000 clones, each with a blinking body and a pipe that flows', async () => {
  const symbol = `<defs><g id="unit"><path d="M0 12h38" stroke="#555" stroke-width="4">${bind('<m:value prop="flow" of="me"/>')}</path>
    <circle cx="12" cy="12" r="9" fill="#888">${bind('<m:enum><m:case when="me > 0" fill="red" blink="medium"/></m:enum>')}</circle></g></defs>`;
  const clones = Array.from(
    { length: 1000 },
    (_, index) =>
      `<use href="#unit" x="${(index % 40) * 46}" y="${Math.floor(index / 40) * 40}">${bind(`<m:scope path="P${index + 1}"/>`)}</use>`,
  );
  const { page } = await showScreen(
    svg(symbol + clones.join(''), 'viewBox="0 0 1900 1000"'),
    '  P: { type: int, count: 1000, initial: 20 }',
    {},
    { viewport: { width: 1920, height: 1080 } },
  );
  const thread = await watchMainThread(page);
  const frames = await page.evaluate(async () => {
    let count = 0;
    for (const end = performance.now() + 10_000; performance.now() < end; count++)
      await new Promise(requestAnimationFrame);
    return count;
  });
  report('1,000 clones: main thread busy', (await thread()).busy, '%');
  report('1,000 clones: frames', frames / 10, 'a second');
});
