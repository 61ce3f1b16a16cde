import { ASKING } from './timeline.ts';

const ISO_TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g;
const LONGEST_ASKING = 30 * 60_000;

function isNow(time: number) {
  return time >= Date.parse(ASKING) && time < Date.parse(ASKING) + LONGEST_ASKING;
}

/** Replaces the times of this run and its folder. A time in the stored past stays, to the millisecond. */
export function maskRun(answer, folder: string) {
  return JSON.parse(JSON.stringify(answer), (_key, value) => {
    if (typeof value === 'number') return isNow(value) ? '<now in ms>' : value;
    if (typeof value !== 'string') return value;
    return value
      .replaceAll(folder, '<folder>')
      .replace(ISO_TIME, (time) => (isNow(Date.parse(time)) ? '<now>' : time));
  });
}

/** Replaces the values of these fields, at any depth, by their types. So the fields must still be there. */
export function maskFields(answer, ...names: string[]) {
  return JSON.parse(JSON.stringify(answer), (key, value) =>
    names.includes(key) && value !== null ? `<${typeof value}>` : value,
  );
}

/** Turns a list that later releases may add to into an object, which may gain fields. */
export function keyedBy(key: string, items) {
  return Object.fromEntries(items.map((item) => [item[key], item]));
}

/** The same for a list of names. */
export function setOf(names: string[]) {
  return Object.fromEntries(names.map((name) => [name, true]));
}
