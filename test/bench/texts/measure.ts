import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { newPage } from '../../support/browser.ts';
import { median, repeat } from '../figures.ts';
import { COUNT } from './work.ts';

const VIEWPORT = { viewport: { width: 1920, height: 1080 } };
export const WINDOW = 20_000;

/** Runs in the page. It notes when every text has first shown a number. */
function watchLoad(count) {
  const find = (root) => {
    const own = [...root.querySelectorAll('svg text')];
    if (own.length >= count) return own;
    return [...root.querySelectorAll(':not(svg *)')].flatMap(({ shadowRoot }) =>
      shadowRoot ? find(shadowRoot) : [],
    );
  };
  const look = () => {
    const texts = find(document);
    if (texts.length < count || !texts.every(({ textContent }) => /^\d+$/.test(textContent.trim())))
      return void window.setTimeout(look, 25);
    requestAnimationFrame(() => window.setTimeout(() => (window.loadedAt = performance.now())));
    window.texts = texts;
  };
  look();
}

/** Runs in the page. It gives the age of each value that some of the texts take, for a while. */
async function watchAges({ start, tick, duration }) {
  const ages = [];
  const shown = new Map();
  const observer = new MutationObserver(() => {
    const now = Date.now();
    for (const [index, before] of shown) {
      const value = Number(window.texts[index].textContent);
      if (value !== before) ages.push(now - start - (value + index / window.texts.length) * tick);
      shown.set(index, value);
    }
  });
  for (let index = 0; index < window.texts.length; index += 13) {
    shown.set(index, Number(window.texts[index].textContent));
    observer.observe(window.texts[index], { subtree: true, childList: true, characterData: true });
  }
  await new Promise((resolve) => window.setTimeout(resolve, duration));
  return ages;
}

/** The share of one core that a process uses from now until the result is called. It reads Linux's /proc. */
export function watchCpu(pid) {
  const perSecond = Number(execFileSync('getconf', ['CLK_TCK']));
  const used = () => {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return (Number(fields[11]) + Number(fields[12])) / perSecond;
  };
  const [before, start] = [used(), performance.now()];
  return () => (100 * (used() - before)) / ((performance.now() - start) / 1000);
}

/** The same for a page's main thread. */
export async function watchMainThread(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const read = async () =>
    Object.fromEntries(
      (await session.send('Performance.getMetrics')).metrics.map(({ name, value }) => [name, value]),
    );
  const before = await read();
  return async () => {
    const after = await read();
    const share = (name) => (100 * (after[name] - before[name])) / (after.Timestamp - before.Timestamp);
    return {
      busy: share('TaskDuration'),
      script: share('ScriptDuration'),
      layout: share('LayoutDuration') + share('RecalcStyleDuration'),
    };
  };
}

export async function measureTexts(url, { start, tick }, pid = undefined) {
  let page;
  const load = await repeat(3, async () => {
    await page?.close();
    page = await newPage(VIEWPORT);
    page.removeAllListeners('pageerror');
    await page.addInitScript(watchLoad, COUNT);
    await page.goto(url);
    return (
      await page.waitForFunction(() => window.loadedAt, undefined, { polling: 200, timeout: 90_000 })
    ).jsonValue();
  });
  // Long enough for both hosts to finish compiling, and the collection that follows a start.
  await setTimeout(20_000);
  const [thread, cpu] = [await watchMainThread(page), pid && watchCpu(pid)];
  await setTimeout(WINDOW);
  const figures = { load, cpu: cpu?.(), ...(await thread()) };
  // Watching costs the page time, so it has a window of its own.
  if (pid) figures.delay = median(await page.evaluate(watchAges, { start, tick, duration: 8000 })) - tick / 2;
  await page.close();
  return figures;
}
