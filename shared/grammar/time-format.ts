const FIELDS: Readonly<Record<string, (date: Date) => number>> = {
  YYYY: (date) => date.getFullYear(),
  MM: (date) => date.getMonth() + 1,
  DD: (date) => date.getDate(),
  HH: (date) => date.getHours(),
  mm: (date) => date.getMinutes(),
  ss: (date) => date.getSeconds(),
  SSS: (date) => date.getMilliseconds(),
};
const FIELD = new RegExp(Object.keys(FIELDS).join('|'), 'g');

/** Writes a time in the local zone. `undefined` when the number is no time. */
export function formatTime(time: number, pattern = 'YYYY-MM-DD HH:mm:ss'): string | undefined {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return undefined;
  return pattern.replace(FIELD, (field) => String(FIELDS[field]?.(date)).padStart(field.length, '0'));
}
