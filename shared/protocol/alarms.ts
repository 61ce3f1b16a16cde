import type { AlarmState } from '../alarms/states.ts';

export interface AlarmName {
  readonly path: string;
  readonly name: string;
}

/** An alarm as routes and the socket give it. Times are ISO 8601. */
export interface AlarmAnswer extends AlarmName {
  readonly state: AlarmState;
  readonly severity: number;
  readonly message: string;
  /** The limit that is passed, or else the alarm's name. */
  readonly condition: string;
  /** The captions from the root down to its tag. */
  readonly caption: string;
  /** Whether its condition holds, which a state such as `shelved` does not say. */
  readonly active: boolean;
  /** When it was last raised, and its tag's value then. Absent for one that was held before it ever was. */
  readonly time?: string;
  readonly value?: string;
  /** Names this call for attention, from its raising to its acknowledgement. */
  readonly episode?: string;
  readonly acknowledgedBy?: string;
  readonly acknowledgedAt?: string;
  readonly heldBy?: string;
  readonly reason?: string;
  readonly until?: string;
}

/** Without a name, all alarms of the tag and of those below it. With an episode, only if that one still waits. */
export interface AlarmChoice {
  readonly path: string;
  readonly name?: string;
  readonly episode?: string;
}

export const ALARM_ACTIONS = ['acknowledge', 'shelve', 'out-of-service', 'release'] as const;
export type AlarmAction = (typeof ALARM_ACTIONS)[number];

export function keyOfAlarm({ path, name }: AlarmName): string {
  return `${path}\n${name}`;
}

export interface AlarmCount extends AlarmName {
  readonly caption: string;
  readonly message: string;
  readonly severity: number;
  readonly count: number;
}

/** ISA-18.2 counts alarms by ten minutes. A flood starts above ten, and ends below five. */
export const ALARM_RATE = { period: 600_000, floodStart: 10, floodEnd: 5 } as const;

/** The answer of `GET /api/alarms/health`. */
export interface AlarmHealth {
  readonly from: string;
  readonly to: string;
  /** How many were raised in each ten minutes from `from` on. */
  readonly rates: readonly number[];
  readonly floods: readonly { readonly from: string; readonly to: string; readonly count: number }[];
  readonly frequent: readonly AlarmCount[];
  /** Counted is each raising that was the third within a minute. */
  readonly chattering: readonly AlarmCount[];
  /** Active for more than a day, the oldest first. */
  readonly stale: readonly AlarmAnswer[];
  /** Why only the host's own recent copy could be read. */
  readonly away?: string;
}
