/** Says what is due at each scan, at a cost that follows the number of different periods, not of things. */
export class Timetable<Thing> {
  readonly #rounds = new Map<number, { due: number; things: Thing[] }>();

  /** Replaces what it holds. A period that it had before keeps its rhythm. `now` is by the steady clock. */
  fill(entries: Iterable<readonly [Thing, period: number]>, now: number): void {
    for (const round of this.#rounds.values()) round.things = [];
    for (const [thing, period] of entries) {
      const round = this.#rounds.get(period) ?? { due: now + period, things: [] };
      round.things.push(thing);
      this.#rounds.set(period, round);
    }
    for (const [period, { things }] of this.#rounds) if (things.length === 0) this.#rounds.delete(period);
  }

  /** A thing is due at the scan nearest to its time. Rounds that were missed are not made up for. */
  takeDue(now: number, scanPeriod: number, take: (thing: Thing) => void): void {
    for (const [period, round] of this.#rounds) {
      if (now + scanPeriod / 2 <= round.due) continue;
      round.due = round.due + period > now ? round.due + period : now + period;
      for (const thing of round.things) take(thing);
    }
  }
}
