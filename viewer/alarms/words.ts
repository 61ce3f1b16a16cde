import { msg } from '@lit/localize';
import type { AlarmState } from '../../shared/alarms/states.ts';
import type { AlarmAnswer } from '../../shared/protocol/alarms.ts';
import { translate } from '../language/built-in-words.ts';
import { locale, timeFormat } from '../language/locale.ts';

export function wordsOfState(state: AlarmState): string {
  return {
    normal: msg('Normal'),
    unacknowledged: msg('Unacknowledged'),
    acknowledged: msg('Acknowledged'),
    returned: msg('Returned'),
    shelved: msg('Shelved'),
    suppressed: msg('Suppressed'),
    'out-of-service': msg('Out of service'),
  }[state];
}

/** `High warning` for `highWarning`, still to be translated. `undefined` for what names no limit. */
export function phraseOfLimit(name: string): string | undefined {
  const [, side, kind = ''] = /^(high|low)(\w+)$/.exec(name) ?? [];
  return side && `${side === 'high' ? 'High' : 'Low'} ${kind.toLowerCase()}`;
}

/** The message, and the limit that is passed unless the message is just that. */
export function wordsOfAlarm({
  message,
  name,
  condition,
}: Pick<AlarmAnswer, 'message' | 'name' | 'condition'>): string {
  const limit = condition === name ? undefined : phraseOfLimit(condition);
  return translate(message) + (limit && limit !== message ? ` · ${translate(limit)}` : '');
}

let formats: Readonly<Record<'time' | 'both', Intl.DateTimeFormat>> | undefined;

/** With `isBrief`, today's date is left out. */
export function wordsOfTime(time: string | null | undefined, isBrief = false): string {
  if (!time) return '';
  formats ??= {
    time: timeFormat({ timeStyle: 'medium' }),
    both: timeFormat({ dateStyle: 'short', timeStyle: 'medium' }),
  };
  const date = new Date(time);
  return formats[isBrief && date.toDateString() === new Date().toDateString() ? 'time' : 'both'].format(date);
}

export function wordsOfCount(count: number): string {
  return count.toLocaleString(locale.name);
}
