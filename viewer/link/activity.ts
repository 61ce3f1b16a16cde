import { callApi } from './api.ts';

const LONGEST_PAUSE = 30_000;

/** Tells the host that someone is at the page, which puts off the idle sign-out. `limitOf` gives its time, if one applies. */
export function reportActivity(limitOf: () => number | undefined): void {
  let toldAt = -Infinity;
  const tell = (): void => {
    const limit = limitOf();
    if (limit === undefined || performance.now() - toldAt < Math.min(LONGEST_PAUSE, limit / 10)) return;
    toldAt = performance.now();
    // The socket shows a lost host or an ended session.
    callApi('POST /api/session/activity').catch(() => undefined);
  };
  for (const type of ['pointerdown', 'keydown', 'wheel'])
    window.addEventListener(type, tell, { capture: true, passive: true });
}
