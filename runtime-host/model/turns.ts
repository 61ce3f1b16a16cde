/** Keeps the writes to each tag in order, so that each starts from the result of the one before. */
export class Turns {
  readonly #last = new Map<string, Promise<unknown>>();

  /** With nothing under way, the write starts at once. */
  take(path: string, write: () => Promise<void>): Promise<void> {
    const turn = this.#last.get(path)?.then(write) ?? write();
    const settled: Promise<unknown> = turn
      .catch(() => undefined)
      .then(() => this.#last.get(path) === settled && this.#last.delete(path));
    this.#last.set(path, settled);
    return turn;
  }

  async finish(): Promise<void> {
    await Promise.all(this.#last.values());
  }
}
