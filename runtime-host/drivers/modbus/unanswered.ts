/**
 * The requests on a serial line that may yet be answered. An RTU answer names only its unit and its function, so a
 * late one looks like that of the next such request. But a device answers in order: once it has answered a later
 * request of another function, the earlier is behind us.
 */
export class Unanswered {
  readonly #patience: number;
  readonly #byUnit = new Map<number, { readonly code: number; readonly until: number }[]>();

  /** After `patience`, a request is taken to be lost. */
  constructor(patience: number) {
    this.#patience = patience;
  }

  has(unitId: number, code: number): boolean {
    return this.#of(unitId).some((request) => request.code === code);
  }

  sent(unitId: number, code: number): void {
    this.#byUnit.set(unitId, [...this.#of(unitId), { code, until: performance.now() + this.#patience }]);
  }

  /** The answer is taken for that of the oldest request that it could be. */
  answered(unitId: number, code: number): void {
    const requests = this.#of(unitId);
    this.#byUnit.set(unitId, requests.slice(requests.findIndex((request) => request.code === code) + 1));
  }

  #of(unitId: number): { readonly code: number; readonly until: number }[] {
    return (this.#byUnit.get(unitId) ?? []).filter(({ until }) => until > performance.now());
  }
}
