import { BLINK_STEP } from '../../shared/bindings/appearance.ts';

const listeners = new Set<() => void>();
let timer: number | undefined;

function schedule(): void {
  timer = window.setTimeout(
    () => {
      timer = undefined;
      for (const listener of listeners) listener();
      if (listeners.size > 0) startIfStopped();
    },
    BLINK_STEP - (Date.now() % BLINK_STEP) + 1,
  );
}

function startIfStopped(): void {
  if (timer === undefined) schedule();
}

/** One timer serves every screen on the page, and runs only while something blinks or shows the time. */
export function listenToClock(listener: () => void, listens: boolean): void {
  if (listens) {
    listeners.add(listener);
    startIfStopped();
  } else {
    listeners.delete(listener);
  }
}
