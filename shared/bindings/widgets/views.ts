import type { Scalar } from '../../model/sample.ts';
import type { RecordGroup } from '../../protocol/journal.ts';
import type { Level } from './declarations.ts';

/** One value as a widget shows it. */
export interface Reading {
  readonly label: string;
  readonly unit: string;
  /** `undefined` when there is none, or it is no number. */
  readonly value: number | undefined;
  readonly text: string;
  readonly good: boolean;
  /** True for a value that jumps between states, and has none in between. */
  readonly isDiscrete: boolean;
  /** Writes another value in the same way, without the unit. */
  write(value: number): string;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

export interface Band extends Range {
  readonly level: Level;
}

export interface Scale {
  /** `undefined` where it is not known, so that nothing can be placed on it. */
  readonly range: Range | undefined;
  /** They may reach past the range, or lie outside it. */
  readonly bands: readonly Band[];
}

export interface Pen {
  /** Set where it is nothing but a tag. `host` names another host's. */
  readonly tag?: { readonly path: string; readonly host?: string; readonly isArchived: boolean };
  readonly reading: Reading;
  readonly colour: string | undefined;
  /** Each end that is absent follows the values. */
  readonly min: number | undefined;
  readonly max: number | undefined;
}

export interface Limit {
  readonly value: number;
  readonly label: string;
  readonly level: Level;
  /** An index into the trend's pens. */
  readonly pen: number;
}

export interface Option {
  readonly value: Scalar;
  readonly label: string;
  readonly isChosen: boolean;
}

interface AlarmFilter {
  /** `undefined` where its path leads nowhere. */
  readonly under: string | undefined;
  readonly severities: string;
}

interface Views {
  'alarm-list': AlarmFilter & { readonly show: 'all' | 'unacknowledged' | 'active' | 'held' };
  journal: AlarmFilter & { readonly show: 'all' | RecordGroup; readonly last: number | undefined };
  gauge: { readonly reading: Reading; readonly scale: Scale };
  bar: Views['gauge'];
  indicator: Views['gauge'] & { readonly setpoint: number | undefined };
  'bar-chart': { readonly label: string; readonly readings: readonly Reading[]; readonly scale: Scale };
  slider: Views['gauge'] & { readonly step: number };
  switch: {
    readonly reading: Reading;
    /** `undefined` when the value is unknown, or is neither the one for on nor the one for off. */
    readonly isOn: boolean | undefined;
    readonly stateLabel: string;
  };
  selector: { readonly reading: Reading; readonly options: readonly Option[] };
  entry: { readonly reading: Reading };
  clock: { readonly now: number; readonly show: 'both' | 'time' | 'date'; readonly zone: string | undefined };
  trend: {
    readonly label: string;
    readonly now: number;
    /** Set in playback, where only the archive has anything to show. */
    readonly isPast: boolean;
    /** Where the chart ends, if not now. */
    readonly end?: number;
    /** In milliseconds. */
    readonly span: number;
    readonly pens: readonly Pen[];
    readonly limits: readonly Limit[];
  };
}

/** All that a widget shows at one moment. */
export type WidgetView<Kind extends keyof Views = keyof Views> = {
  [Each in Kind]: { readonly kind: Each } & Views[Each];
}[Kind];

/** Where a value lies in a range, from 0 to 1. */
export function shareOf(value: number, { min, max }: Range): number {
  return Math.min(1, Math.max(0, (value - min) / (max - min)));
}

/** The worst band that a good value lies in. A limit itself is not yet past the limit. */
export function levelOf({ value, good }: Reading, { bands }: Scale): Level {
  if (value === undefined || !good) return 'normal';
  const levels = bands.filter(({ min, max }) => min < value && value < max).map(({ level }) => level);
  return levels.includes('alarm') ? 'alarm' : levels.includes('warning') ? 'warning' : 'normal';
}
