import { EventEmitter } from 'node:events';
import { SILENCE_LIMIT } from '../../shared/protocol/messages.ts';
import { systemClock, type Cancel, type Clock } from './clock.ts';

const LOOK_PERIOD = 100;
const CATCH_UP_PERIOD = 5;
/** A thread that is never idle is taken to have read its backlog after this long. */
const LONGEST_CATCH_UP = 1000;

/** A time in which a thread did not run: it was frozen, swapped out, or busy with one thing. */
export interface Stall {
  /** The time of day at which the thread was last seen running. */
  readonly from: number;
  readonly length: number;
}

interface Backlog {
  /** When the stall began and ended, by the steady clock. */
  readonly from: number;
  readonly to: number;
  /** How long the thread had been idle, in all, when the stall ended. */
  readonly idle: number;
}

/**
 * Notices that its thread has stood still. What the network brought meanwhile has waited in the system's buffers,
 * and looks new when it is read. The thread has read all of that once it finds nothing more to do.
 */
export class StallWatch extends EventEmitter<{ stall: [Stall]; 'caught-up': [] }> {
  /** The system's clock, whose timers report a stall before they act. */
  readonly clock: Clock = {
    ...systemClock,
    after: (delay, action) => systemClock.after(delay, this.#lookingFirst(action)),
    every: (period, action) => systemClock.every(period, this.#lookingFirst(action)),
  };
  #seenAt = Infinity;
  #backlog: Backlog | undefined;
  #cancel: Cancel | undefined;

  /** Whether input that is read now may have waited through a stall. */
  get isCatchingUp(): boolean {
    this.look();
    return this.#backlog !== undefined;
  }

  /** The earliest time, by the steady clock, at which input that is read now may have arrived. */
  arrivalTime(): number {
    this.look();
    return this.#backlog?.from ?? systemClock.steady();
  }

  start(): void {
    this.#seenAt = systemClock.steady();
    this.#cancel = systemClock.every(LOOK_PERIOD, () => this.look());
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = this.#backlog = undefined;
  }

  /**
   * Reports a stall that has just ended, and returns whether there was one. Whatever may run before this watch's own
   * timer must call it first.
   */
  look(): boolean {
    if (!this.#cancel) return false;
    const before = this.#seenAt;
    const now = (this.#seenAt = systemClock.steady());
    if (now - before <= SILENCE_LIMIT) return false;
    if (!this.#backlog) this.#awaitIdle();
    this.#backlog = { from: this.#backlog?.from ?? before, to: now, idle: idleTime() };
    this.emit('stall', { from: Math.round(systemClock.now() - (now - before)), length: now - before });
    return true;
  }

  #lookingFirst(action: () => void): () => void {
    return () => {
      this.look();
      action();
    };
  }

  #awaitIdle(): void {
    this.clock.after(CATCH_UP_PERIOD, () => {
      const backlog = this.#backlog;
      if (!backlog) return;
      if (idleTime() === backlog.idle && systemClock.steady() - backlog.to < LONGEST_CATCH_UP) {
        this.#awaitIdle();
        return;
      }
      this.#backlog = undefined;
      this.emit('caught-up');
    });
  }
}

/** Node counts as idle only the time in which no socket had anything to read. */
function idleTime(): number {
  return performance.eventLoopUtilization().idle;
}
