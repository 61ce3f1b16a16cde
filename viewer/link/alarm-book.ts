import { awaitsAcknowledging } from '../../shared/alarms/states.ts';
import { keyOfAlarm, type AlarmAnswer } from '../../shared/protocol/alarms.ts';
import type { HostMessage } from '../../shared/protocol/messages.ts';

/** These alarms call for attention that they did not call for before. */
export class RaisedEvent extends Event {
  static readonly type = 'raised';
  readonly alarms: readonly AlarmAnswer[];

  constructor(alarms: readonly AlarmAnswer[]) {
    super(RaisedEvent.type);
    this.alarms = alarms;
  }
}

/** The page's copy of the alarms that are not normal. It fires `change`, `raised`, and `journal` when that has changed. */
export class AlarmBook extends EventTarget {
  /** False until the host has sent them, and while it is lost. */
  isLive = false;
  /** Why the host cannot store its journal. */
  fault: string | undefined;
  #alarms = new Map<string, AlarmAnswer>();
  #all: readonly AlarmAnswer[] | undefined;

  /** The same array for as long as nothing changes. */
  get all(): readonly AlarmAnswer[] {
    return (this.#all ??= [...this.#alarms.values()]);
  }

  get(key: string): AlarmAnswer | undefined {
    return this.#alarms.get(key);
  }

  take({ isWhole, alarms, fault }: Extract<HostMessage, { type: 'alarms' }>): void {
    const before = this.#alarms;
    const raised = alarms.filter((alarm) => isNews(alarm, before.get(keyOfAlarm(alarm))));
    if (isWhole) this.#alarms = new Map();
    for (const alarm of alarms) {
      if (alarm.state === 'normal') this.#alarms.delete(keyOfAlarm(alarm));
      else this.#alarms.set(keyOfAlarm(alarm), alarm);
    }
    [this.isLive, this.fault, this.#all] = [true, fault, undefined];
    if (raised.length > 0) this.dispatchEvent(new RaisedEvent(raised));
    this.dispatchEvent(new Event('change'));
    if (isWhole) this.noteJournal();
  }

  noteJournal(): void {
    this.dispatchEvent(new Event('journal'));
  }

  /** Without the host they are only the last known. Who may no longer view keeps none. */
  spoil(mayView: boolean): void {
    this.isLive = false;
    if (!mayView) [this.#alarms, this.#all] = [new Map<string, AlarmAnswer>(), undefined];
    this.dispatchEvent(new Event('change'));
  }
}

function isNews(alarm: AlarmAnswer, before: AlarmAnswer | undefined): boolean {
  if (!awaitsAcknowledging(alarm.state)) return false;
  if (!before || before.episode !== alarm.episode) return true;
  // One that has only come back to a milder limit has a new time too.
  return (
    (alarm.active && !before.active) || (before.time !== alarm.time && alarm.severity >= before.severity)
  );
}
