import { fileURLToPath } from 'node:url';

// Every host here starts at one of these times, whatever the calendar says, so that nothing stored ever expires.

/** The first run, which is on the last day of a month. */
export const FIRST_RUN = '2026-01-31T22:10:00.000Z';
/** The second run, which is in the next month and in the next shift. */
export const SECOND_RUN = '2026-02-01T05:10:00.000Z';
/** The last run, which is killed. */
export const LAST_RUN = '2026-02-01T06:10:00.000Z';
/** The stored past ends before this time. */
export const END_OF_PAST = '2026-02-01T07:00:00.000Z';
/** The questions are asked from this time on. */
export const ASKING = '2026-02-02T09:10:00.000Z';

/** An option for `NODE_OPTIONS` that has Node load a file first. */
export function preload(url: URL) {
  return `--require ${JSON.stringify(fileURLToPath(url))}`;
}

/**
 * The environment of commands for which it is now this time. Their clock runs on from there. They are those of the
 * installation in `MNEMO_BIN`, if that is set.
 */
export function environmentAt(time: string, ...preloads: string[]) {
  return {
    MNEMO_BIN: process.env.MNEMO_BIN,
    // The project reads these two, and they must not come from the machine.
    DATABASE_URL: '',
    STORE_NAME: 'north',
    CLOCK_SHIFT: String(Date.parse(time) - Date.now()),
    NODE_OPTIONS: [preload(new URL('shift-clock.cjs', import.meta.url)), ...preloads].join(' '),
  };
}
