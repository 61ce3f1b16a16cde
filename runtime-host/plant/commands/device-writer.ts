import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Sample, Scalar } from '../../../shared/model/sample.ts';
import type { Connections } from '../../drivers/connections.ts';
import type { Clock } from '../../base/clock.ts';
import { valueForDevice } from '../values/conditioning.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Scan } from '../scan/scan.ts';
import type { DeviceSource, Tag } from '../model/tag.ts';

/** A device's answer to a write is worth more than the tag's state until a poll has had time to read it back. */
interface Written {
  readonly value: Scalar;
  /** The tag's state when the device accepted it. Any later one is newer than the write. */
  readonly before: Sample;
  readonly until: number;
  isReadBack?: boolean;
}

/** Sends values to devices, and remembers what it has sent. */
export class DeviceWriter {
  readonly #clock: Clock;
  readonly #scan: Scan;
  readonly #connections: Connections;
  readonly #written = new Map<string, Written>();
  /** For each `resend` tag, its last value and whether its device has been away since. */
  readonly #kept = new Map<string, { readonly value: Scalar; readonly source: string; isOwed: boolean }>();

  constructor(clock: Clock, scan: Scan, connections: Connections) {
    this.#clock = clock;
    this.#scan = scan;
    this.#connections = connections;
  }

  /** What the tag is at, for a step or a toggle to start from. */
  latest(tag: Tag): Sample {
    const [written, state] = [this.#written.get(tag.path), tag.unforced ?? tag.state];
    return written?.before === state && this.#clock.steady() < written.until
      ? { ...state, value: written.value }
      : state;
  }

  /** What the device may hold now. One that still shows its old value after a write has cleared it, or is only slow. */
  possibleValues(tag: Tag): Sample[] {
    const [latest, state] = [this.latest(tag), tag.unforced ?? tag.state];
    return this.#written.get(tag.path)?.isReadBack ? [latest, state] : [latest];
  }

  noteSample(path: string): void {
    const written = this.#written.size > 0 ? this.#written.get(path) : undefined;
    if (!written) return;
    if (this.#clock.steady() < written.until) written.isReadBack = true;
    else this.#written.delete(path);
  }

  reaches({ point }: DeviceSource): boolean {
    return this.#connections.connectionOf(point) !== undefined;
  }

  /** Resolves once the device has accepted the value. Rejects with `Refusal`. */
  async send(tag: Tag, source: DeviceSource, value: Scalar, deadline?: number): Promise<void> {
    const keep = (isOwed: boolean): unknown =>
      tag.rules.resend && this.#kept.set(tag.path, { value, source: JSON.stringify(source), isOwed });
    try {
      await this.#connections.write(source.point, valueForDevice(source, value), deadline);
    } catch (error) {
      if (!tag.rules.resend || !(error instanceof Refusal)) throw error;
      this.#scan.pass();
      // A line that was only busy has no return to wait for.
      const isLost = error.kind === 'device-lost' && !this.#isAnswering(tag);
      if (!isLost && error.kind !== 'unconfirmed') throw error;
      keep(!this.#isAnswering(tag));
      throw new Refusal(
        error.kind,
        `${error.message}; the value is kept, and is sent when the device returns`,
      );
    }
    keep(false);
    // What was read before the write must not be taken for its result.
    this.#scan.pass();
    const until = this.#clock.steady() + this.#connections.readBackTime(source.point);
    this.#written.set(tag.path, { value, before: tag.unforced ?? tag.state, until });
  }

  /** The value that a tag's device is owed, now that it answers again. An edit of its name, address or scale voids it. */
  takeOwed(tag: Tag): Scalar | undefined {
    const kept = this.#kept.get(tag.path);
    if (!kept) return undefined;
    const isThere = this.#isAnswering(tag);
    const isDue = isThere && kept.isOwed && kept.source === JSON.stringify(tag.source);
    kept.isOwed = !isThere;
    return isDue ? kept.value : undefined;
  }

  /** A value that is beyond its limits, or that the host's own stall has made unknown, is bad, but its device is there. */
  #isAnswering(tag: Tag): boolean {
    const { quality } = tag.unforced ?? tag.state;
    return isGood(quality) || quality === Quality.overflow || this.#scan.stalled.has(tag);
  }
}
