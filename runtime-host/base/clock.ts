export type Cancel = () => void;

/** All of the model's sense of time, so that a test can supply its own. */
export interface Clock {
  /** Milliseconds since 1970, UTC. */
  now(): number;
  /** Milliseconds that only ever grow, whatever is done to the time of day. */
  steady(): number;
  after(delay: number, action: () => void): Cancel;
  every(period: number, action: () => void): Cancel;
}

/** Each thread counts `performance.now()` from its own start. With this added, all threads tell the same time. */
const THREAD_START = Number(process.hrtime.bigint()) / 1e6 - performance.now();

export const systemClock: Clock = {
  now: () => Date.now(),
  steady: () => THREAD_START + performance.now(),
  after(delay, action) {
    const timer = setTimeout(action, delay);
    return () => {
      clearTimeout(timer);
    };
  },
  every(period, action) {
    const timer = setInterval(action, period);
    return () => {
      clearInterval(timer);
    };
  },
};
