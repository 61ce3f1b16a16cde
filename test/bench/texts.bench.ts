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

const ROUNDS = Number(process.env.MNEMO_ROUNDS ?? 3);

async function startMnemo(plc, { count = COUNT, concurrentReads = 16 } = {}) {
  const texts = eachText(
    (index, place) => `<text ${place}>${bind(`<m:value prop="text" of="R${index + 1}"/>`)}?</text>`,
  );
  const host = await runProject(
    makeProject({
      'project.yaml': `${OPEN_PROJECT}connections: { plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${plc.port}, poll: 1s, concurrentReads: ${concurrentReads} } }
tags:
  R: { type: word, count: ${count}, base: { connection: plc, unitId: 1 }, stride: { holding: 1 }, io: { holding: 0 } }`,
      'screens/main.svg': svg(texts.join(''), `viewBox="0 0 ${PAGE.width} ${PAGE.height}" ${FONT}`),
    }),
  );
  await expect.poll(async () => (await host.tag(`R${count}`)).good).toBe(true);
  return host;
}

const FIGURES = {
  load: ['cold load', 'ms', 0],
  busy: ['main thread busy', '%', 1],
  script: ['of which script', '%', 1],
  delay: ['median delay, less half the poll', 'ms', 0],
  cpu: ['host CPU', '%', 1],
};

/** Reports each figure's median and range over the rounds, and returns the medians. */
function reportRounds(name, rounds) {
  const medians = {};
  for (const [figure, [words, unit, decimals]] of Object.entries(FIGURES)) {
    const values = rounds.flatMap((round) => round[figure] ?? []);
    if (values.length === 0) continue;
    const range = [Math.min(...values), Math.max(...values)].map((value) => value.toFixed(decimals));
    report(
      `${name}: ${words}`,
      (medians[figure] = median(values)),
      `${unit} (${range.join(' to ')})`,
      decimals,
    );
  }
  return medians;
}

async function measureMnemo(plc, settings = {}) {
  const host = await startMnemo(plc, settings);
  return measureTexts(`${host.url}/?kiosk`, plc, host.pid).finally(() => host.stop());
}

async function measureFuxa(plc) {
  const fuxa = await startFuxa(process.env.MNEMO_FUXA, plc);
  return measureTexts(fuxa.url, plc, fuxa.pid).finally(fuxa.stop);
}

test(
  '5,000 texts: the bare page, Mnemo, and FUXA if MNEMO_FUXA names a folder for it',
  { timeout: 3_600_000 },
  async () => {
    const plc = await startTickingPlc(1000, COUNT);
    const rounds = { bare: [], own: [], inTurn: [], rival: [] };
    // They take turns, so that a slow spell of the machine falls on all.
    for (let round = 0; round < ROUNDS; round++) {
      rounds.bare.push(await measureTexts(await serveBarePage(plc), plc));
      rounds.own.push(await measureMnemo(plc));
      rounds.inTurn.push(await measureMnemo(plc, { concurrentReads: 1 }));
      if (process.env.MNEMO_FUXA) rounds.rival.push(await measureFuxa(plc));
    }
    const bare = reportRounds('Bare page', rounds.bare);
    const rival = reportRounds('FUXA', rounds.rival);
    for (const [name, figures] of [
      ['Mnemo', rounds.own],
      ['Mnemo, one read at a time', rounds.inTurn],
    ]) {
      const own = reportRounds(name, figures);
      report(`${name}, to the bare page: main thread`, own.busy / bare.busy, '×', 2);
      for (const figure of ['load', 'delay', 'cpu'].filter((each) => each in rival))
        report(`${name}, to FUXA: ${figure}`, own[figure] / rival[figure], '×', 2);
    }
  },
);

test('the same screen on ten times the tags', async () => {
  const plc = await startTickingPlc(1000, COUNT);
  reportRounds('Mnemo, 50,000 tags', [await measureMnemo(plc, { count: 10 * COUNT })]);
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
  const steps = await page
    .locator('[data-id="unit"] path')
    .first()
    .evaluate(async (pipe) => {
      const [animation] = pipe.getAnimations();
      let count = 0;
      for (const end = performance.now() + 10_000; performance.now() < end;) {
        const before = animation.currentTime;
        await new Promise(requestAnimationFrame);
        if (animation.currentTime !== before) count++;
      }
      return count;
    });
  report('1,000 clones: main thread busy', (await thread()).busy, '%');
  report('1,000 clones: steps of the dashes', steps / 10, 'a second');
});
