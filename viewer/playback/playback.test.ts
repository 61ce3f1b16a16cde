import { afterEach, expect, test, vi } from 'vitest';
import { Playback } from './playback.ts';

const STEP = 100;
const MOST = 400;
const START = 1e12;

afterEach(() => vi.unstubAllGlobals());

/** An archive of one tag whose value is its time, and which leaves points out as the host does. */
async function answer(_url, { body }) {
  const [from, to] = ['from', 'to'].map((end) => Date.parse(JSON.parse(body)[end]));
  const stride = Math.ceil((to - from) / STEP / MOST) * STEP;
  const points = [];
  for (let time = from - (from % stride); time <= to; time += stride) points.push([time, time, 192]);
  return Response.json({ values: [points], marks: [[]], until: to, isThinned: stride > STEP });
}

test('paused, it shows the very value of a busy tag, and steps to its next change', async () => {
  vi.stubGlobal('fetch', answer);
  const live = {
    watch(_paths, listener) {
      queueMicrotask(() => listener('live'));
      return { get: (path) => ({ description: { path } }), close: () => undefined };
    },
  };
  const playback = new Playback(live, START + 730);
  const watch = playback.watch(['A'], () => undefined);
  await expect.poll(() => watch.get('A').state.value).toBe(START + 700);
  await playback.step(1);
  await expect.poll(() => watch.get('A').state.value).toBe(START + 800);
});
