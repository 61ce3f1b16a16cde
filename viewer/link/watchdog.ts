const CHECK_PERIOD = 200;

/** Notices a host that has gone silent, or whose messages come ever later. */
export class Watchdog {
  /** The host's clock at its latest heartbeat. */
  beat = 0;
  #heardAt = performance.now();
  #checkedAt = performance.now();
  #excused = false;
  /** The least difference yet seen between our clock and the host's: that of a message with no delay. */
  #offset = Infinity;

  constructor(onCheck: (silence: number) => void) {
    setInterval(() => {
      const now = performance.now();
      // When this page was itself held up, the host's messages are waiting, and get one turn to be read.
      this.#excused = !this.#excused && now - this.#checkedAt > 3 * CHECK_PERIOD;
      this.#checkedAt = now;
      if (!this.#excused) onCheck(now - this.#heardAt);
    }, CHECK_PERIOD);
  }

  /** For a new connection, whose host may have a new clock. */
  restart(): void {
    this.#heardAt = performance.now();
    this.#offset = Infinity;
  }

  hear(beat: number): void {
    this.beat = beat;
    // The extra millisecond lets the two clocks drift apart.
    this.#offset = Math.min(this.#offset + 1, performance.now() - beat);
    this.#heardAt = beat + this.#offset;
  }
}
