import type { Happening } from '../../../shared/alarms/states.ts';
import { SUMMARY_BITS } from '../../../shared/model/layout/summaries.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { AlarmChoice } from '../../../shared/protocol/alarms.ts';
import type { Recorder } from '../model/recorder.ts';
import { captionPath } from '../model/tag-words.ts';
import type { Logic } from '../logic/logic.ts';
import type { Clock } from '../../base/clock.ts';
import { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import type { Values } from '../values/values.ts';
import type { Alarm, AlarmLevel, Summary } from '../model/alarm.ts';
import { FirstValueGrace } from './first-values.ts';
import { Ledger, type Author } from './ledger.ts';
import { isWorse, occurrenceOf } from './occurrences.ts';

export interface AlarmSetup {
  readonly recorder: Recorder;
  /** The statuses that the last run has left. */
  readonly stored: ReadonlyMap<string, string>;
}

/** Raises and clears alarms as their conditions change, at a cost that follows the changes. */
export class Alarms {
  readonly ledger: Ledger;
  readonly grace: FirstValueGrace;
  readonly #clock: Clock;
  readonly #values: Values;
  readonly #logic: Logic;
  readonly #onFailure: (place: string, reason: string) => void;
  #model = new Model();
  #due = new Set<Alarm>();
  /** Those that time alone can change. Each scan looks at them. */
  #timed = new Set<Alarm>();

  constructor(
    { recorder, stored }: AlarmSetup,
    clock: Clock,
    values: Values,
    logic: Logic,
    onFailure: (place: string, reason: string) => void,
  ) {
    this.#clock = clock;
    this.#values = values;
    this.#logic = logic;
    this.#onFailure = onFailure;
    this.grace = new FirstValueGrace(clock);
    this.ledger = new Ledger(recorder, stored, clock, values);
    this.ledger.on('change', (alarm) => this.#follow(alarm));
  }

  load(model: Model, moves: Moves): void {
    this.#model = model;
    this.#due = new Set(model.alarms);
    this.#timed = new Set();
    this.awaitFirstValues();
    this.ledger.load(model, moves);
    // Or an alarm that only its hysteresis holds would clear at a restart.
    for (const { tag, settings, status } of model.alarms)
      if (settings.kind === 'limits' && status.level > 0) (tag.past ??= {}).interval ??= status.level;
    for (const summary of model.summaries.values()) {
      if (summary.autoReset && summary.watchers.length === 0) this.#reset(summary);
      this.#show(summary);
    }
  }

  /** To be called when the devices are about to be read afresh. */
  awaitFirstValues(): void {
    for (const alarm of this.grace.start(this.#model.alarms)) this.#due.add(alarm);
  }

  /** A tag that these alarms read has changed. */
  noteChange(alarms: readonly Alarm[] = []): void {
    for (const alarm of alarms) this.#due.add(alarm);
  }

  startScan(): void {
    for (const alarm of this.#timed) this.#due.add(alarm);
    this.#timed.clear();
    this.ledger.forgetRemoved();
  }

  /** Returns whether there was anything to look at. */
  evaluateDue(): boolean {
    const due = this.#due;
    if (due.size === 0) return false;
    this.#due = new Set();
    for (const alarm of due) this.#evaluate(alarm);
    // One member may have cleared as another was raised.
    for (const { watchesFor } of due) if (watchesFor?.autoReset) this.#reset(watchesFor);
    return true;
  }

  /** The alarms at and below a tag. With a name, those of that name. */
  under(tag: Tag, name?: string): Alarm[] {
    return (this.#model.tallies.get(tag)?.alarms ?? []).filter(
      (alarm) => name === undefined || (alarm.name === name && !alarm.watchesFor),
    );
  }

  /** An alarm that is named is the tag's own, if the tag has one of that name. */
  chosen(tag: Tag, { name, episode }: AlarmChoice): Alarm[] {
    const own =
      name === undefined
        ? undefined
        : this.#model.tallies
            .get(tag)
            ?.alarms.find((alarm) => alarm.tag === tag && alarm.name === name && !alarm.watchesFor);
    return (own ? [own] : this.under(tag, name)).filter(
      ({ status }) => episode === undefined || status.episode === episode,
    );
  }

  /** Returns how many alarms it changed. */
  apply(alarms: Iterable<Alarm>, happening: Happening, author?: Author): number {
    return [...alarms].filter((alarm) => this.ledger.apply(alarm, happening, author)).length;
  }

  /** Carries out `disableAlarms` and `enableAlarms`. */
  switchFromLogic(tag: Tag, name: string | undefined, isEnabled: boolean, by: string): void {
    const alarms = this.under(tag, name).filter(({ watchesFor }) => !watchesFor);
    if (alarms.length === 0)
      this.#onFailure(by, `${tag.path} has no ${name === undefined ? 'alarms' : `alarm "${name}"`}`);
    const hold = { kind: 'suppressed', reason: by } as const;
    this.apply(alarms, isEnabled ? { kind: 'release', holds: [hold.kind] } : { kind: 'hold', hold }, {
      comment: by,
    });
  }

  /** Carries out a write to a summary's `Control`. */
  control(summary: Summary, bits: number, user: string | undefined): void {
    if (bits & SUMMARY_BITS.reset) this.#reset(summary);
    if (bits & SUMMARY_BITS.acknowledge) this.apply([summary.alarm], { kind: 'acknowledge' }, { user });
    if (bits & SUMMARY_BITS.acknowledgeMembers)
      this.apply(
        summary.watchers.flatMap(({ tag }) => this.under(tag)),
        { kind: 'acknowledge' },
        { user },
      );
  }

  get #context(): { model: Model; logic: Logic } {
    return { model: this.#model, logic: this.#logic };
  }

  #follow(alarm: Alarm): void {
    const summary = this.#model.summaries.get(alarm.tag);
    if (summary?.alarm === alarm) this.#show(summary);
    if (alarm.status.holds.some(({ until }) => until !== undefined)) this.#timed.add(alarm);
    // What an alarm of the kind `attention` counts can change while its tag's marks do not.
    if (this.#model.hasAttentionAlarms)
      for (let tally = this.#model.tallies.get(alarm.tag); tally; tally = tally.parent)
        this.noteChange(this.#model.readingAlarms.get(tally.tag));
  }

  #show({ alarm: { tag, status } }: Summary): void {
    this.#values.take(tag, {
      value: Number(status.isActive),
      quality: Quality.good,
      time: this.#clock.now(),
    });
  }

  #reset({ alarm, active }: Summary): void {
    if (active === 0) this.ledger.apply(alarm, { kind: 'clear' });
  }

  #evaluate(alarm: Alarm): void {
    const now = this.#clock.now();
    const { until = Infinity } = alarm.status.holds.find(({ kind }) => kind === 'shelved') ?? {};
    const level = this.#levelOf(alarm, now);
    const hasNewCause = level === alarm.status.level && level > 0 && this.#hasNewCause(alarm, now);
    if (level === undefined || (level === alarm.status.level && !hasNewCause)) alarm.pending = undefined;
    else {
      const lasted = this.#levelThatHasLasted(alarm, level, hasNewCause);
      if (lasted !== undefined) this.#moveTo(alarm, lasted, now, hasNewCause);
    }
    if (now >= until)
      this.ledger.apply(
        alarm,
        { kind: 'release', holds: ['shelved'] },
        { comment: 'The shelving has run out' },
      );
    else if (until < Infinity) this.#timed.add(alarm);
    if (alarm.pending || alarm.condition.usesClock) this.#timed.add(alarm);
  }

  #levelOf(alarm: Alarm, now: number): AlarmLevel {
    if (this.grace.holdsBack(alarm)) {
      this.#timed.add(alarm);
      return undefined;
    }
    try {
      return alarm.condition.level(now);
    } catch (error) {
      this.#onFailure(
        `${alarm.tag.path}, alarm ${alarm.name}`,
        error instanceof Error ? error.message : String(error),
      );
      return undefined;
    }
  }

  /** A cause that has gone is forgotten here, so that its return is news again. */
  #hasNewCause(alarm: Alarm, now: number): boolean {
    const { level, causes: known } = alarm.status;
    const causes = alarm.condition.causes?.();
    if (!causes) return false;
    if (known && causes.some((cause) => !known.includes(cause))) return true;
    if (causes.length === known?.length) return false;
    const occurrence = known && alarm.condition.words && occurrenceOf(alarm, level, now, this.#context);
    if (occurrence) this.ledger.ease(alarm, { level, causes, occurrence });
    else this.ledger.noteCauses(alarm, causes);
    return false;
  }

  /** The level to move to, once a delay has run out. To clear takes a whole delay of being normal, not only milder. */
  #levelThatHasLasted(alarm: Alarm, level: number, hasNewCause: boolean): AlarmLevel {
    const steady = this.#clock.steady();
    const isRising = hasNewCause || isWorse(level, alarm.status.level);
    const delay = (isRising ? alarm.settings.onDelay : alarm.settings.offDelay) ?? 0;
    const before = alarm.pending?.isRising === isRising ? alarm.pending : undefined;
    const since = before?.since ?? steady;
    const normalSince = level === 0 ? (before?.normalSince ?? steady) : undefined;
    const lastActive = level === 0 ? before?.lastActive : level;
    if (steady - since < delay) {
      alarm.pending = { isRising, since, normalSince, lastActive };
      return undefined;
    }
    const isTooShort = normalSince !== undefined && steady - normalSince < delay;
    alarm.pending = isTooShort ? { isRising, since: normalSince, normalSince } : undefined;
    return isTooShort ? lastActive : level;
  }

  #moveTo(alarm: Alarm, level: number, now: number, hasNewCause: boolean): void {
    const { ledger } = this;
    const isRising = hasNewCause || isWorse(level, alarm.status.level);
    if (level > 0) {
      const news = {
        level,
        causes: alarm.condition.causes?.(),
        occurrence: occurrenceOf(alarm, level, now, this.#context),
      };
      if (isRising) ledger.apply(alarm, { kind: 'raise' }, {}, news);
      else ledger.ease(alarm, news);
    }
    if (isRising && alarm.watchesFor) {
      const own = alarm.watchesFor.alarm;
      const occurrence = occurrenceOf(own, 1, now, this.#context, captionPath(this.#model, alarm.tag.path));
      ledger.apply(own, { kind: 'raise' }, {}, { level: 1, occurrence });
    }
    if (level === 0 || alarm.settings.kind === 'change') ledger.apply(alarm, { kind: 'clear' });
  }
}
