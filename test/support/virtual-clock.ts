/** A clock that moves only when it is told to. */
export function virtualClock() {
  let now = 1_000_000;
  const timers = new Set<{ due: number; period?: number; action: () => void }>();
  const add = (timer) => {
    timers.add(timer);
    return () => void timers.delete(timer);
  };
  return {
    now: () => now,
    after: (delay, action) => add({ due: now + delay, action }),
    every: (period, action) => add({ due: now + period, period, action }),
    async advance(duration) {
      const end = now + duration;
      for (;;) {
        const [timer] = [...timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
        if (!timer) break;
        now = timer.due;
        if (timer.period) timer.due += timer.period;
        else timers.delete(timer);
        timer.action();
        await new Promise(setImmediate);
      }
      now = end;
    },
  };
}
