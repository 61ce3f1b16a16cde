/** A lag counts as the usual one for at least this long, and is forgotten after two such spans with requests in them. */
const SPAN = 5000;

/**
 * Tells how long one client's requests were under way, from the time that each carries (OPC UA Part 4, 7.33). The
 * client's clock need not agree with ours: the least lag of its recent requests is taken for no delay at all.
 */
export class RequestDelays {
  #least = Infinity;
  #leastBefore = Infinity;
  #spanStart = -Infinity;
  #lastStamp = NaN;
  #hasClock = false;

  /** `stamp` is by the client's clock, and `now` by our steady one. */
  delayOf(stamp: number, now: number): number {
    // A client without a clock gives each request the same time.
    this.#hasClock ||= stamp > this.#lastStamp;
    this.#lastStamp = stamp;
    if (now - this.#spanStart > SPAN) {
      this.#leastBefore = this.#least;
      this.#least = Infinity;
      this.#spanStart = now;
    }
    const lag = now - stamp;
    this.#least = Math.min(this.#least, lag);
    return this.#hasClock ? lag - Math.min(this.#least, this.#leastBefore) : 0;
  }
}
