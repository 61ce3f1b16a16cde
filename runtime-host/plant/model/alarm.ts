import { z } from 'zod';
import { SEVERITY } from '../../../shared/alarms/severities.ts';
import { HOLDS, NORMAL, stateOf, type Standing } from '../../../shared/alarms/states.ts';
import type { AlarmSettings } from '../../../shared/model/schema/alarms.ts';
import type { AlarmAnswer } from '../../../shared/protocol/alarms.ts';
import type { Tag } from './tag.ts';

/** 0 while the condition does not hold; else 1, or the interval of a limit. `undefined` where it cannot be told. */
export type AlarmLevel = number | undefined;

export interface Condition {
  /** It is asked whenever a tag that it reads has changed. */
  level(now: number): AlarmLevel;
  /** Why it holds, where there can be several reasons. One that is new calls for attention again. */
  causes?(): readonly string[];
  /** What the operator is told, where that is not the alarm's message and its tag's value. */
  words?(): { readonly message: string; readonly value: string };
  readonly reads: readonly Tag[];
  readonly usesClock: boolean;
}

const occurrenceSchema = z.object({
  time: z.number(),
  severity: z.number(),
  message: z.string(),
  condition: z.string(),
  value: z.string().optional(),
});

/** What the operator is told of a raising. */
export type Occurrence = z.output<typeof occurrenceSchema>;

export const statusSchema = z.object({
  isActive: z.boolean(),
  awaits: z.boolean(),
  holds: z
    .array(
      z.object({
        kind: z.enum(HOLDS),
        user: z.string().optional(),
        reason: z.string().optional(),
        until: z.number().optional(),
      }),
    )
    .readonly(),
  level: z.number(),
  causes: z.array(z.string()).readonly().optional(),
  occurrence: occurrenceSchema.optional(),
  /** A milder one that has followed. It takes over once the worse no longer waits. */
  milder: occurrenceSchema.optional(),
  /** Whether the milder one has a cause of its own, and so will wait to be acknowledged too. */
  isMilderNew: z.boolean().optional(),
  episode: z.string().optional(),
  acknowledgement: z.object({ user: z.string().optional(), time: z.number() }).optional(),
});

/** All of an alarm that survives a restart. */
export type Status = Standing & Readonly<Omit<z.output<typeof statusSchema>, keyof Standing>>;

export const AT_REST: Status = { ...NORMAL, level: 0 };

/** A change of the condition that is waiting out its delay. Its times are on the steady clock. */
interface Pending {
  readonly isRising: boolean;
  readonly since: number;
  readonly normalSince?: number;
  /** The last level other than normal that it has had since. */
  readonly lastActive?: number;
}

/** One alarm of one tag. */
export class Alarm {
  readonly tag: Tag;
  readonly name: string;
  readonly settings: AlarmSettings;
  readonly condition: Condition;
  /** Set where it only watches this tag for a summary. Such a one is neither listed nor journalled. */
  readonly watchesFor: Summary | undefined;
  status = AT_REST;
  pending: Pending | undefined;

  constructor(tag: Tag, name: string, settings: AlarmSettings, condition: Condition, watchesFor?: Summary) {
    this.tag = tag;
    this.name = name;
    this.settings = settings;
    this.condition = condition;
    this.watchesFor = watchesFor;
  }

  /** Under which its status is stored. */
  get key(): string {
    return JSON.stringify([
      this.tag.path,
      this.name,
      ...(this.watchesFor ? [this.watchesFor.alarm.tag.path] : []),
    ]);
  }

  get severity(): number {
    return this.status.occurrence?.severity ?? this.settings.severity ?? SEVERITY.usual;
  }
}

/** A `summary` tag. Its own alarm is active for as long as its value is 1. */
export interface Summary {
  readonly alarm: Alarm;
  readonly autoReset: boolean;
  readonly watchers: Alarm[];
  /** How many of them are active. */
  active: number;
}

const isoOf = (time: number | undefined): string | undefined =>
  time === undefined ? undefined : new Date(time).toISOString();

export function answerOf({ tag, name, settings, status, severity }: Alarm, caption: string): AlarmAnswer {
  const { occurrence, acknowledgement, episode } = status;
  const hold = status.holds.at(-1);
  return {
    path: tag.path,
    name,
    state: stateOf(status),
    severity,
    message: occurrence?.message ?? settings.message ?? name,
    condition: occurrence?.condition ?? name,
    caption,
    active: status.isActive,
    time: isoOf(occurrence?.time),
    value: occurrence?.value,
    episode,
    acknowledgedBy: acknowledgement?.user,
    acknowledgedAt: isoOf(acknowledgement?.time),
    heldBy: hold?.user,
    reason: hold?.reason,
    until: isoOf(hold?.until),
  };
}
