import type { Clock } from '../../base/clock.ts';
import { Timetable } from '../../base/timetable.ts';
import type { CronSchedule } from '../model/cron.ts';
import type { Routine } from '../model/routine.ts';
import { TagMap } from '../model/tag-map.ts';
import type { Tag } from '../model/tag.ts';
import type { Difference } from '../values/values.ts';

/** A clock that is set back by more than this has been put right, and what it passes again runs again. */
const LARGEST_CORRECTION = 3_600_000;

const FIRED_BY: Readonly<Record<Difference, readonly string[]>> = {
  none: ['update'],
  time: ['update', 'any-change'],
  value: ['update', 'any-change', 'change'],
};

/** Knows which routines a sample, or the passing of time, sets off. */
export class Triggers {
  readonly #clock: Clock;
  readonly #periodic = new Timetable<Routine>();
  #watchers = new TagMap<Routine[]>();
  #calendars = new Map<CronSchedule, { due: number; readonly routines: Routine[] }>();
  #lastScan: number | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  load(routines: readonly Routine[]): void {
    this.#watchers = new TagMap();
    this.#calendars = new Map();
    const periodic: [Routine, number][] = [];
    for (const routine of routines) {
      const {
        settings: { on, every },
        calendar,
        watched,
      } = routine;
      if (calendar) {
        // From the last scan on, so that a time that falls within an edit is not lost.
        const entry = this.#calendars.get(calendar) ?? {
          due: calendar.after(this.#lastScan ?? this.#clock.now()),
          routines: [],
        };
        this.#calendars.set(calendar, entry);
        entry.routines.push(routine);
      } else if (every !== undefined || on === 'scan') periodic.push([routine, every ?? 0]);
      else if (on !== 'start') this.#watchers.add(watched, routine);
    }
    this.#periodic.fill(periodic, this.#clock.steady());
  }

  watches(tag: Tag): boolean {
    return this.#watchers.get(tag) !== undefined;
  }

  ofSample(tag: Tag, difference: Difference, fire: (routine: Routine) => void): void {
    const routines = this.#watchers.get(tag);
    if (!routines) return;
    for (const routine of routines)
      if (FIRED_BY[difference].includes(routine.settings.on ?? '')) fire(routine);
  }

  ofEvent(tag: Tag): Routine[] {
    return (this.#watchers.get(tag) ?? []).filter(({ settings }) => settings.on === 'event');
  }

  ofTime(scanPeriod: number, fire: (routine: Routine) => void): void {
    this.#periodic.takeDue(this.#clock.steady(), scanPeriod, fire);
    const now = this.#clock.now();
    const wasSetBack = now < (this.#lastScan ?? now) - LARGEST_CORRECTION;
    this.#lastScan = now;
    for (const [calendar, entry] of this.#calendars) {
      const isDue = now >= entry.due;
      if (isDue || wasSetBack) entry.due = calendar.after(now);
      if (isDue) entry.routines.forEach(fire);
    }
  }
}
