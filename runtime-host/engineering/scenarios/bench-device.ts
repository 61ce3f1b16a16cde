import { Quality } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { Cancel, Clock } from '../../base/clock.ts';
import { Refusal } from '../../base/refusal.ts';
import {
  changedPoints,
  type DevicePoint,
  type Driver,
  type DriverListener,
  type PointChange,
} from '../../drivers/driver.ts';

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
  #points = new Map<string, DevicePoint>();
  #isConnected = true;

  constructor(clock: Clock, poll: number, listener: DriverListener, onWrite: (write: DeviceWrite) => void) {
    this.#listener = listener;
    this.#onWrite = onWrite;
    this.#clock = clock;
    this.#poll = poll;
    listener.state('online');
  }

  *changePoints(change: PointChange): Steps {
    const points = yield* changedPoints([...this.#points.values()], change);
    this.#points = new Map(points.map((point) => [point.path, point]));
    this.#repeating = points.filter(({ repeats }) => repeats);
    // A scenario that waits for days would spend its time on polls that bring nothing.
    if (this.#repeating.length > 0) this.#cancel ??= this.#clock.every(this.#poll, () => this.#repeat());
  }

  refresh(): void {
    for (const path of this.#points.keys()) this.#report(path);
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
    for (const { id, path } of this.#points.values()) {
      if (isConnected) this.#report(path);
      else this.#listener.sample(id, null, Quality.communicationFailure);
    }
  }

  #repeat(): void {
    for (const { path, period = this.#poll } of this.#repeating)
      if (this.#clock.steady() % period < this.#poll) this.#report(path);
  }

  #report(path: string): void {
    const held = this.#held.get(path);
    const point = this.#points.get(path);
    if (held && point && this.#isConnected) this.#listener.sample(point.id, held.value, held.quality);
  }
}
