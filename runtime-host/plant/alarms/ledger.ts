import { EventEmitter } from 'node:events';
import { z } from 'zod';
import { randomBytes } from 'node:crypto';
import { afterHappening, stateOf, type Happening } from '../../../shared/alarms/states.ts';
import { movedPath, type Moves } from '../../../shared/model/moves.ts';
import type { AlarmAnswer } from '../../../shared/protocol/alarms.ts';
import type { RecordKind } from '../../../shared/protocol/journal.ts';
import type { Recorder } from '../model/recorder.ts';
import { captionPath } from '../model/tag-words.ts';
import type { Clock } from '../../base/clock.ts';
import { Model } from '../model/model.ts';
import type { Values } from '../values/values.ts';
import { answerOf, AT_REST, statusSchema, type Alarm, type Status } from '../model/alarm.ts';
import { RETURN_TIME } from '../model/return-time.ts';
import { isMilder, presentValue } from './occurrences.ts';
import { parseJson } from '../../base/files/parse-json.ts';

const keySchema = z.array(z.string());

/** Who did something to an alarm, and what they said. */
export interface Author {
  readonly user?: string;
  readonly comment?: string;
}

/** What has become of an alarm's condition. */
type News = Pick<Status, 'level' | 'causes' | 'occurrence'>;

/** Keeps every alarm's status, the marks on its tags and the journal in step. After `model`, any alarm may have changed. */
export class Ledger extends EventEmitter<{ change: [Alarm]; model: [] }> {
  /** Those that are not at rest. */
  readonly #open = new Set<Alarm>();
  readonly #recorder: Recorder;
  readonly #clock: Clock;
  readonly #values: Values;
  readonly #run = randomBytes(6).toString('base64url');
  #episodes = 0;
  #model = new Model();
  /** What an earlier run has left, until the first model is in place. */
  #stored: ReadonlyMap<string, string>;

  /** The statuses of the alarms that edits have dropped, by key, for as long as they may return. The oldest first. */
  #removed = new Map<string, { readonly status: Status; readonly until: number }>();

  constructor(recorder: Recorder, stored: ReadonlyMap<string, string>, clock: Clock, values: Values) {
    super();
    this.#recorder = recorder;
    this.#stored = stored;
    this.#clock = clock;
    this.#values = values;
  }

  /** Those that are not normal. */
  list(): AlarmAnswer[] {
    return [...this.#open].filter(({ watchesFor }) => !watchesFor).map((alarm) => this.answer(alarm));
  }

  answer(alarm: Alarm): AlarmAnswer {
    return answerOf(alarm, captionPath(this.#model, alarm.tag.path));
  }

  /** Gives each alarm of a new model the status of the one before it, through any renames. */
  load(model: Model, moves: Moves): void {
    const before: [string, Status][] = [
      ...Array.from(this.#removed, ([key, { status }]): [string, Status] => [key, status]),
      ...[...this.#stored].flatMap(([key, json]): [string, Status][] => {
        const status = parseJson(key, keySchema) && parseJson(json, statusSchema);
        return status ? [[key, status]] : [];
      }),
      ...Array.from(this.#open, ({ key, status }): [string, Status] => [key, status]),
    ];
    const pending = this.#model.alarms.filter((alarm) => alarm.pending);
    this.#model = model;
    this.#stored = new Map();
    this.#open.clear();
    for (const old of pending) Object.assign(this.#alarmOf(old.key) ?? {}, { pending: old.pending });
    const kept: [Alarm, Status][] = [];
    const removed = this.#removed;
    this.#removed = new Map();
    for (const [key, status] of before) {
      const [path = '', name = '', ...summary] = JSON.parse(key) as string[];
      const moved = JSON.stringify([
        movedPath(path, moves),
        name,
        ...summary.map((each) => movedPath(each, moves)),
      ]);
      const alarm = this.#alarmOf(moved);
      if (alarm && moved !== key) this.#recorder.keepAlarm(key, null);
      if (alarm) kept.push([alarm, status]);
      else this.#removed.set(key, removed.get(key) ?? { status, until: this.#clock.steady() + RETURN_TIME });
    }
    for (const [alarm, status] of kept) this.#set(alarm, status);
    this.emit('model');
  }

  /** Closes the record of each removed alarm that has not returned in time. */
  forgetRemoved(): void {
    for (const [key, { status, until }] of this.#removed) {
      if (until > this.#clock.steady()) return;
      const [path = '', name = '', summary] = JSON.parse(key) as string[];
      this.#removed.delete(key);
      this.#recorder.keepAlarm(key, null);
      if (summary === undefined) this.#recordRemoval(path, name, status);
    }
  }

  /** Changes an alarm's status, and journals it. Returns whether anything changed. */
  apply(alarm: Alarm, happening: Happening, author: Author = {}, news?: News): boolean {
    const before = alarm.status;
    const standing = afterHappening(before, happening, alarm.settings.acknowledge !== false);
    if (standing === before) return false;
    const { kind } = happening;
    const isCalling =
      kind === 'raise' || (kind === 'release' && standing.isActive && standing.holds.length === 0);
    const status: Status = {
      ...before,
      ...standing,
      ...(news && withNews(before, news, news.causes !== undefined)),
      ...(kind === 'clear' && { level: 0 }),
      ...(isCalling && { acknowledgement: undefined }),
      ...(kind === 'acknowledge' && { acknowledgement: { user: author.user, time: this.#clock.now() } }),
      episode: standing.awaits ? (before.episode ?? this.#newEpisode()) : undefined,
    };
    this.#set(alarm, status, () => {
      if (kind === 'acknowledge') this.#record(alarm, 'acknowledged', author, before.episode);
      else if (kind === 'hold') this.#record(alarm, happening.hold.kind, author);
      else if (kind === 'release') this.#record(alarm, 'released', author);
      else if (kind === 'clear' && status.holds.length === 0 && alarm.settings.kind !== 'change')
        this.#record(alarm, 'cleared', author);
      if (isCalling && status.holds.length === 0) this.#record(alarm, 'alarm', {}, status.episode);
    });
    // The operator has acknowledged the worse cause, and has yet to see the one that followed it.
    if (kind === 'acknowledge' && before.isMilderNew && before.isActive)
      this.#set(alarm, {
        ...alarm.status,
        awaits: true,
        acknowledgement: undefined,
        episode: this.#newEpisode(),
      });
    return true;
  }

  noteCauses(alarm: Alarm, causes: Status['causes']): void {
    this.#set(alarm, { ...alarm.status, causes });
  }

  /** An active alarm has come back to a milder limit. That asks for no new attention. */
  ease(alarm: Alarm, news: News): void {
    this.#set(alarm, { ...alarm.status, ...withNews(alarm.status, news, false) }, () => {
      if (alarm.status.holds.length === 0) this.#record(alarm, 'eased', {});
    });
  }

  #alarmOf(key: string): Alarm | undefined {
    const [path = '', name] = JSON.parse(key) as string[];
    const tag = this.#model.tags.get(path);
    const alarms = tag && this.#model.tallies.get(tag)?.alarms;
    return alarms?.find((alarm) => alarm.tag === tag && alarm.name === name && alarm.key === key);
  }

  #newEpisode(): string {
    return `${this.#run}.${++this.#episodes}`;
  }

  /** `record` sees the new status, with the last occurrence even if the alarm is normal again. */
  #set(alarm: Alarm, status: Status, record?: () => void): void {
    const isOpen = stateOf(status) !== 'normal';
    const own = this.#model.tallies.get(alarm.tag);
    for (let tally = own; tally; tally = tally.parent) tally.count(alarm, -1);
    if (alarm.watchesFor) alarm.watchesFor.active += Number(status.isActive) - Number(alarm.status.isActive);
    alarm.status = status;
    if (!alarm.watchesFor) record?.();
    if (status.milder && !status.awaits)
      alarm.status = { ...status, occurrence: status.milder, milder: undefined, isMilderNew: undefined };
    for (let tally = own; tally; tally = tally.parent) {
      tally.count(alarm, 1);
      this.#values.mark(tally.tag, tally.marks);
    }
    if (isOpen) this.#open.add(alarm);
    else {
      this.#open.delete(alarm);
      alarm.status = AT_REST;
    }
    this.#recorder.keepAlarm(alarm.key, isOpen ? JSON.stringify(alarm.status) : null);
    this.emit('change', alarm);
  }

  #record(alarm: Alarm, kind: RecordKind, { user, comment }: Author, episode?: string): void {
    const latest = kind === 'acknowledged' ? undefined : alarm.status.milder;
    const { path, name, severity, message, condition, caption, value, until } = {
      ...this.answer(alarm),
      ...latest,
    };
    const isRaising = kind === 'alarm' || kind === 'eased';
    this.#recorder.add({
      time: this.#clock.now(),
      kind,
      event: message,
      severity,
      path,
      caption,
      alarm: name,
      condition,
      episode,
      user,
      comment,
      value: kind === 'shelved' ? until : isRaising ? value : presentValue(alarm.tag),
    });
  }

  #recordRemoval(path: string, name: string, { occurrence }: Status): void {
    this.#recorder.add({
      time: this.#clock.now(),
      kind: 'cleared',
      event: occurrence?.message ?? name,
      severity: occurrence?.severity ?? 1,
      path,
      alarm: name,
      comment: 'The alarm is no longer in the model',
    });
  }
}

/** What the operator has yet to see is not replaced by something milder. */
function withNews({ awaits, occurrence }: Status, news: News, isNewCause: boolean): Partial<Status> {
  const staysOnShow = awaits && occurrence && news.occurrence && isMilder(news.occurrence, occurrence);
  return staysOnShow
    ? { ...news, occurrence, milder: news.occurrence, isMilderNew: isNewCause || undefined }
    : { ...news, milder: undefined, isMilderNew: undefined };
}
