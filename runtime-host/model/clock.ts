export type Cancel = () => void;

/** All of the model's sense of time, so that a test can supply its own. */
export interface Clock {
  /** Milliseconds since 1970, UTC. */
  now(): number;
  after(delay: number, action: () => void): Cancel;
  every(period: number, action: () => void): Cancel;
}

export const systemClock: Clock = {
  now: () => Date.now(),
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
