/** Each try of a unit that stays silent holds the line for a whole time-out. They get a fifth of its time together. */
const RESTS_PER_TRY = 4;

/** The units that give no answer. They are tried one at a time, in turn, so that they cannot starve the others. */
export class SilentUnits {
  readonly #timeout: number;
  /** In the order in which they are next tried. */
  readonly #units = new Set<number>();
  readonly #onChange: (units: readonly number[]) => void;
  #nextTry = 0;

  constructor(timeout: number, onChange: (units: readonly number[]) => void) {
    this.#timeout = timeout;
    this.#onChange = onChange;
  }

  has(unitId: number): boolean {
    return this.#units.has(unitId);
  }

  /** When a unit may next be asked. */
  freeAt(unitId: number): number {
    if (!this.#units.has(unitId)) return 0;
    return this.#units.values().next().value === unitId ? this.#nextTry : Infinity;
  }

  missed(unitId: number): void {
    const wasSilent = this.#units.delete(unitId);
    this.#units.add(unitId);
    if (!wasSilent) this.#tell();
    this.#nextTry = performance.now() + RESTS_PER_TRY * this.#timeout;
  }

  /** Returns whether it had been silent. */
  heard(unitId: number): boolean {
    const wasSilent = this.#units.delete(unitId);
    if (wasSilent) this.#tell();
    return wasSilent;
  }

  /** With no unit that answers there is nobody to starve. */
  tryNow(): void {
    this.#nextTry = 0;
  }

  keepOnly(units: ReadonlySet<number>): void {
    for (const unitId of this.#units) if (!units.has(unitId)) this.heard(unitId);
  }

  #tell(): void {
    this.#onChange([...this.#units].sort((a, b) => a - b));
  }
}
