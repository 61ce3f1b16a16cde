import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Driver, DriverListener, DevicePoint } from '../../drivers/driver.ts';
import type { Cancel, Clock } from '../../base/clock.ts';
import { Refusal } from '../../base/refusal.ts';

export interface DeviceWrite {
  readonly path: string;
  /** As the device got it. */
  readonly raw: Scalar;
}

/** Stands in for the device behind a connection. It holds what it is given, and reads a write back at once. */
export class BenchDevice implements Driver {
  readonly #listener: DriverListener;
  readonly #onWrite: (write: DeviceWrite) => void;
  readonly #held = new Map<string, { value: Scalar | null; quality: number }>();
  readonly #clock: Clock;
  readonly #poll: number;
  #cancel: Cancel | undefined;
  #repeating: readonly DevicePoint[] = [];
  #points: readonly DevicePoint[] = [];
  #isConnected = true;

  constructor(clock: Clock, poll: number, listener: DriverListener, onWrite: (write: DeviceWrite) => void) {
    this.#listener = listener;
    this.#onWrite = onWrite;
    this.#clock = clock;
    this.#poll = poll;
    listener.state('online');
  }

  setPoints(points: readonly DevicePoint[]): void {
    this.#points = points;
    this.#repeating = points.filter(({ repeats }) => repeats);
    // A scenario that waits for days would spend its time on polls that bring nothing.
    if (this.#repeating.length > 0) this.#cancel ??= this.#clock.every(this.#poll, () => this.#repeat());
  }

  stop(): void {
    this.#cancel?.();
  }

  write({ path }: DevicePoint, raw: Scalar): Promise<void> {
    if (!this.#isConnected) return Promise.reject(new Refusal('device-lost', 'the device is not connected'));
    this.#onWrite({ path, raw });
    this.hold(path, { value: raw, quality: Quality.good });
    return Promise.resolve();
  }

  hold(path: string, changes: { value?: Scalar; quality: number }): void {
    this.#held.set(path, { value: this.#held.get(path)?.value ?? null, ...changes });
    this.#report(path);
  }

  connect(isConnected: boolean): void {
    this.#isConnected = isConnected;
    this.#listener.state(
      isConnected ? 'online' : 'lost',
      isConnected ? undefined : 'disconnected by the scenario',
    );
    for (const { path } of this.#points) {
      if (isConnected) this.#report(path);
      else this.#listener.sample(path, null, Quality.communicationFailure);
    }
  }

  #repeat(): void {
    for (const { path, period = this.#poll } of this.#repeating)
      if (this.#clock.steady() % period < this.#poll) this.#report(path);
  }

  #report(path: string): void {
    const held = this.#held.get(path);
    if (held && this.#isConnected) this.#listener.sample(path, held.value, held.quality);
  }
}
