import { DAY, HOUR } from '../../../shared/archive/periods.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { canFollow } from './blocks.ts';
import { calendarOf, type Span } from './calendar.ts';
import { PointEncoder } from './codec.ts';
import { CHANGES, seriesOf, type TrackSettings } from '../../plant/model/archive-settings.ts';
import { addValue, closePeriod, holdUntil, startSums, type Sums } from './sums.ts';

/** So that 3.1 is no more than 0.1 from 3. */
const ROUNDING = 1e-9;

interface OpenPeriod extends Sums {
  span: Span;
}

/** All that a track needs to go on after a restart. */
export interface TrackState {
  value: Scalar | null;
  quality: number;
  storedValue: Scalar | null;
  storedQuality: number;
  readonly periods: Record<string, OpenPeriod | undefined>;
}

export function firstState(): TrackState {
  return {
    value: null,
    quality: Quality.notRecorded,
    storedValue: null,
    storedQuality: Quality.notRecorded,
    periods: {},
  };
}

/** Turns one tag's samples into the points that are kept of it. */
export class Track {
  readonly state: TrackState;
  /** The points that are in no block yet, by series. */
  readonly runs = new Map<string, PointEncoder[]>();
  #settings: TrackSettings;

  constructor(settings: TrackSettings, state: TrackState) {
    this.#settings = settings;
    this.state = state;
  }

  get settings(): TrackSettings {
    return this.#settings;
  }

  /** Periods that it no longer has are given up. */
  set settings(settings: TrackSettings) {
    for (const name of this.#settings.periods)
      if (!settings.periods.includes(name)) this.state.periods[name] = undefined;
    this.#settings = settings;
  }

  get isRecording(): boolean {
    return this.state.quality !== Quality.notRecorded || this.state.value !== null;
  }

  take(time: number, value: Scalar | null, quality: number): void {
    const { state } = this;
    const { deadband, periods, rollover, zone } = this.#settings;
    // A device may date its sample hours back, which is no step of the host's clock.
    if (periods.length > 0) this.advance(time, DAY);
    for (const name of periods) {
      const period = (state.periods[name] ??= { ...startSums(time), span: calendarOf(name, zone)(time) });
      addValue(period, time, value, quality, rollover);
    }
    // What a counter gained before it fell, or went bad, must not be lost in the deadband.
    const isRising = quality === state.quality && Number(value) >= Number(state.value);
    if (rollover !== undefined && deadband && !isRising && state.value !== state.storedValue)
      this.#store(time);
    state.value = value;
    state.quality = quality;
    if (deadband !== undefined && this.#differs(deadband)) this.#store(time);
  }

  /** Stores the present value again, so that what follows can be read without what came before. Returns whether it did. */
  restate(time: number): boolean {
    const isDue = this.#settings.deadband !== undefined && this.state.value !== null;
    if (isDue) this.#store(time);
    return isDue;
  }

  /** Closes the periods that have ended. Returns whether there were any. */
  advance(time: number, longestWait = HOUR): boolean {
    let hasClosed = false;
    for (const name of this.#settings.periods) {
      const period = this.state.periods[name];
      // A clock that was far ahead is not waited for.
      while (period && (time >= period.span[1] || time < period.span[0] - longestWait)) {
        hasClosed ||= period.held !== null || period.min !== null;
        this.#close(name, period, time);
      }
    }
    return hasClosed;
  }

  #differs(deadband: number): boolean {
    const { value, quality, storedValue, storedQuality } = this.state;
    // To wait for a first answer is part of the gap before it.
    if (value === null && storedValue === null && quality === Quality.neverRead) return false;
    if (quality !== storedQuality) return true;
    return typeof value === 'number' && typeof storedValue === 'number'
      ? Math.abs(value - storedValue) > deadband * (1 + ROUNDING)
      : value !== storedValue;
  }

  #store(time: number): void {
    const { state } = this;
    state.storedValue = state.value;
    state.storedQuality = state.quality;
    this.#add(CHANGES, time, state.value, state.quality);
  }

  #close(name: string, period: OpenPeriod, time: number): void {
    const [from, to] = period.span;
    if (time >= to) holdUntil(period, to);
    const figures = closePeriod(period, to - from);
    for (const figure of figures.min === null ? [] : [...this.#settings.keep, 'good' as const]) {
      const value = figures[figure];
      this.#add(
        seriesOf(name, figure),
        figure === 'current' ? to : from,
        value,
        value === null ? Quality.notRecorded : Quality.good,
      );
    }
    // Nothing is stored of a period without a good value, so a long gap is passed over in one step.
    period.at = period.held === null || time < to || time - to > DAY ? time : to;
    period.span = calendarOf(name, this.#settings.zone)(period.at);
  }

  #add(series: string, time: number, value: Scalar | null, quality: number): void {
    let runs = this.runs.get(series);
    if (!runs) this.runs.set(series, (runs = []));
    let run = runs.at(-1);
    if (!run || !canFollow(run, time)) runs.push((run = new PointEncoder()));
    run.add(time, value, quality);
  }
}
