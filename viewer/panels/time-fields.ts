import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { DAY, HOUR, MINUTE, type Aggregate } from '../../shared/archive/periods.ts';
import { formatTime } from '../../shared/grammar/time-format.ts';
import { locale } from '../language/locale.ts';
import { ask } from './mnemo-form-dialog.ts';

const UNITS = [
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
  ['second', 1000],
] as const;

export function wordsOfLength(length: number): string {
  const [unit, size] = UNITS.find(([, each]) => length >= each) ?? UNITS[3];
  return (length / size).toLocaleString(locale.name, {
    style: 'unit',
    unit,
    unitDisplay: 'long',
    maximumFractionDigits: 1,
  });
}

export function wordsOfAggregate(figure: Aggregate): string {
  return {
    mean: msg('Mean'),
    min: msg('Least'),
    max: msg('Greatest'),
    delta: msg('Increase'),
    current: msg('At the end'),
  }[figure];
}

/** A time as the browser's own field takes it. */
export function fieldTextOf(time: number): string {
  return formatTime(time, 'YYYY-MM-DDTHH:mm:ss') ?? '';
}

/** Its name tells it apart in a form, where `timeIn` reads it. */
export function timeField(name: string, label: string, time: number, latest?: number): TemplateResult {
  return html`<label
    >${label}<input
      type="datetime-local"
      name=${name}
      step="1"
      min="1980-01-01T00:00"
      max=${latest === undefined ? '9999-12-31T00:00' : fieldTextOf(latest)}
      value=${fieldTextOf(time)}
      required
  /></label>`;
}

export function timeIn(text: string): number {
  return new Date(text).getTime();
}

/** The future is refused, though not the minute that it takes to type the present. */
export function askForTime(start: number, onChoose: (time: number) => unknown): void {
  ask({
    title: msg('Go to a time'),
    verb: msg('Apply'),
    fields: timeField('time', msg('Time'), start, Math.max(start, Date.now() + MINUTE)),
    submit: (entered) => Promise.resolve(onChoose(timeIn(entered.text('time')))),
  });
}
