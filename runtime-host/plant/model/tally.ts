import type { AlarmMarks } from '../../../shared/model/tag.ts';
import type { Alarm } from './alarm.ts';
import type { Tag } from './tag.ts';

/** Counts the alarms at and below a tag, so that a change rolls up at the cost of its depth. */
export class Tally {
  readonly tag: Tag;
  readonly parent: Tally | undefined;
  readonly alarms: Alarm[] = [];
  /** Those that wait, less the tag's own of the kind `attention`. */
  awaitingOthers = 0;
  #awaiting = 0;
  #active = 0;
  /** How many of each severity are on show. */
  #shown: Map<number, number> | undefined;

  constructor(tag: Tag, parent: Tally | undefined) {
    this.tag = tag;
    this.parent = parent;
  }

  get marks(): AlarmMarks {
    return {
      alarm: this.#active > 0,
      attention: this.#awaiting > 0,
      alarmSeverity: Math.max(0, ...(this.#shown?.keys() ?? [])),
    };
  }

  /** Adds an alarm as it stands, or takes it away. */
  count(alarm: Alarm, sign: 1 | -1): void {
    const { awaits, holds } = alarm.status;
    const isActive = alarm.status.isActive && !alarm.watchesFor;
    if (isActive) this.#active += sign;
    if (awaits) this.#awaiting += sign;
    if (awaits && (alarm.tag !== this.tag || alarm.settings.kind !== 'attention'))
      this.awaitingOthers += sign;
    if (!awaits && !(isActive && holds.length === 0)) return;
    const shown = (this.#shown ??= new Map<number, number>());
    const count = (shown.get(alarm.severity) ?? 0) + sign;
    if (count === 0) shown.delete(alarm.severity);
    else shown.set(alarm.severity, count);
  }
}
