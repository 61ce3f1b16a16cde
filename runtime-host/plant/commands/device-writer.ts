import { isGood, Quality } from '../../../shared/model/quality.ts';
import type { Sample, Scalar } from '../../../shared/model/sample.ts';
import type { Clock } from '../../base/clock.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Connections } from '../../drivers/connections.ts';
import { notConnected } from '../../drivers/driver.ts';
import type { DeviceSource } from '../model/behaviour.ts';
import { outputOf } from '../model/same-output.ts';
import type { Tag } from '../model/tag.ts';
import type { Scan } from '../scan/scan.ts';
import { valueForDevice } from '../values/conditioning.ts';

/** A device's answer to a write is worth more than the tag's state until a poll has had time to read it back. */
interface Written {
  readonly value: Scalar;
  readonly id: number;
  /** That of the tag's state when the device accepted it. Any later state is newer than the write. */
  readonly revision: number;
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
    const written = this.#written.get(tag.path);
    const state = tag.unforced ?? tag.state;
    return written?.id === tag.id && written.revision === tag.revision && this.#clock.steady() < written.until
      ? { ...state, value: written.value }
      : state;
  }

  /** What the device may hold now. One that still shows its old value after a write has cleared it, or is only slow. */
  possibleValues(tag: Tag): Sample[] {
    const latest = this.latest(tag);
    const state = tag.unforced ?? tag.state;
    return this.#written.get(tag.path)?.isReadBack ? [latest, state] : [latest];
  }

  noteSample(tag: Tag): void {
    if (this.#written.size === 0) return;
    const { path } = tag;
    const written = this.#written.get(path);
    if (!written) return;
    if (this.#clock.steady() < written.until) written.isReadBack = true;
    else this.#written.delete(path);
  }

  reaches({ point }: Tag): boolean {
    return point !== undefined && this.#connections.connectionOf(point) !== undefined;
  }

  /** Resolves once the device has accepted the value. Rejects with `Refusal`. */
  async send(tag: Tag, source: DeviceSource, value: Scalar, deadline?: number): Promise<void> {
    const { point } = tag;
    if (!point) throw notConnected();
    const keep = (isOwed: boolean): unknown =>
      tag.rules.resend && this.#kept.set(tag.path, { value, source: outputOf(tag), isOwed });
    try {
      await this.#connections.write(point, valueForDevice(source, value), deadline);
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
    const until = this.#clock.steady() + this.#connections.readBackTime(point);
    this.#written.set(tag.path, { value, id: tag.id, revision: tag.revision, until });
  }

  /** The value that a tag's device is owed, now that it answers again. An edit of its name, address or scale voids it. */
  takeOwed(tag: Tag): Scalar | undefined {
    const kept = this.#kept.get(tag.path);
    if (!kept) return undefined;
    const isThere = this.#isAnswering(tag);
    const isDue = isThere && kept.isOwed && kept.source === outputOf(tag);
    kept.isOwed = !isThere;
    return isDue ? kept.value : undefined;
  }

  /** A value that is beyond its limits, or that the host's own stall has made unknown, is bad, but its device is there. */
  #isAnswering(tag: Tag): boolean {
    const { quality } = tag.unforced ?? tag.state;
    return isGood(quality) || quality === Quality.overflow || this.#scan.stalled.has(tag);
  }
}
