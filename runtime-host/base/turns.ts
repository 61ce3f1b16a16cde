/** Keeps the work on each thing in order, such as the writes to a tag, so that each starts from the result of the one before. */
export class Turns {
  readonly #last = new Map<string, Promise<unknown>>();

  /** With nothing under way, the work starts at once. */
  take<Result>(subject: string, work: () => Promise<Result>): Promise<Result> {
    const turn = this.#last.get(subject)?.then(work) ?? work();
    const settled: Promise<unknown> = turn
      .catch(() => undefined)
      .then(() => this.#last.get(subject) === settled && this.#last.delete(subject));
    this.#last.set(subject, settled);
    return turn;
  }

  async finish(): Promise<void> {
    await Promise.all(this.#last.values());
  }
}
