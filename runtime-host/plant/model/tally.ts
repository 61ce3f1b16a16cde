import type { AlarmMarks } from '../../../shared/model/tag.ts';
import { parentPath, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import type { Model } from './model.ts';
import type { Tag } from './tag.ts';
import type { Alarm } from './alarm.ts';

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

function tallyOf(model: Model, tag: Tag): Tally {
  if (tag.tally) return tag.tally;
  const holder = tag.path === ROOT_PATH ? undefined : model.tags.get(parentPath(tag.path));
  return (tag.tally = new Tally(tag, holder && tallyOf(model, holder)));
}

/** Makes an alarm known to the model, to the tags that it reads, and to the objects around it. */
export function enrol(model: Model, alarm: Alarm): void {
  model.alarms.push(alarm);
  model.hasAttentionAlarms ||= alarm.settings.kind === 'attention';
  for (const input of new Set(alarm.condition.reads)) (input.readingAlarms ??= []).push(alarm);
  for (let tally: Tally | undefined = tallyOf(model, alarm.tag); tally; tally = tally.parent)
    tally.alarms.push(alarm);
}
