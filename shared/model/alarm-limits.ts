import type { TagSettings } from './project-schema.ts';

export type LimitSettings = NonNullable<TagSettings['limits']>;

export const LIMIT_KEYS = [
  'highAlarm',
  'lowAlarm',
  'highWarning',
  'lowWarning',
  'highLimit',
  'lowLimit',
] as const;

/** The limits that can raise an alarm. With `invalidate`, a value past an outer limit is bad, and a bad value raises none. */
export function alarmLimitsOf(limits: LimitSettings | undefined): (typeof LIMIT_KEYS)[number][] {
  return LIMIT_KEYS.filter(
    (name) => limits?.[name] !== undefined && !(limits.invalidate && name.endsWith('Limit')),
  );
}
