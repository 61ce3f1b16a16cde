import type { Address } from '../../shared/drivers/protocols.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { Steps } from '../../shared/model/steps.ts';
import type { DataType } from '../../shared/model/tag.ts';
import { Refusal } from '../base/refusal.ts';

/** Where a tag's value lives in a device. */
export interface DevicePoint<Where = Address> {
  /** That of its tag. A driver reports samples under it. */
  readonly id: number;
  readonly path: string;
  readonly connection: string;
  readonly address: Where;
  readonly dataType: DataType;
  /** Its area, or its whole connection, takes no writes. */
  readonly isReadOnly: boolean;
  /** A filter settles only if it is given the same sample again. */
  readonly isFiltered?: boolean;
  /** Whether a sample is wanted even when it is the same as the last. */
  readonly repeats?: boolean;
  /** Where it is to be read at another rate than its connection's. */
  readonly period?: number;
}

/** What an edit does to the points of one connection. A point that has changed is removed and added under one id. */
export interface PointChange<Where = Address> {
  readonly added: Iterable<DevicePoint<Where>>;
  readonly removed: ReadonlySet<number>;
}

/** The points after a change, for a driver that keeps them in a plain list. */
export function* changedPoints<Where>(
  points: readonly DevicePoint<Where>[],
  { added, removed }: PointChange<Where>,
): Steps<DevicePoint<Where>[]> {
  const next = points.filter(({ id }) => !removed.has(id));
  for (const point of added) {
    next.push(point);
    yield;
  }
  return next;
}

export const CONNECTION_STATES = ['connecting', 'online', 'lost'] as const;
export type ConnectionState = (typeof CONNECTION_STATES)[number];

export interface DriverListener {
  /**
   * A change of a point's value or quality. `null` leaves the last value standing. `time` is the source's, if it gives one.
   * A replay is something said earlier, which is a state but no event.
   */
  sample(id: number, value: Scalar | null, quality: number, time?: number, isReplay?: boolean): void;
  /** All that one poll has brought has been given. */
  polled?(): void;
  /** A request has ended, or a message has come, which has no `duration`. */
  request(duration: number | undefined, fault?: string): void;
  state(state: ConnectionState, fault?: string): void;
  /** The driver's own thread has stood still. It will report each point anew. */
  stalled?(): void;
  /** Names the devices that do not answer, on a line that carries several. */
  silent?(devices: readonly string[]): void;
  /** For a notice about a point, from a driver that keeps only its id. */
  pathOf?(id: number): string;
  /** A change that an engineer should know of, in plain words. */
  notice(text: string): void;
}

/** One connection to a device. It connects, and reconnects, by itself until it is stopped. */
export interface Driver<Where = Address> {
  /** Takes in an edit, and reports each added point anew. It runs on the scan's thread, so it must pause often. */
  changePoints(change: PointChange<Where>): Steps;
  /** Reports every point anew, as the host needs after it has stood still. */
  refresh(): void;
  /**
   * Resolves once the device has accepted the value. Rejects with `Refusal`, and never tries again. A write that has
   * not left by the `deadline`, a time of the steady clock, is refused.
   */
  write(point: DevicePoint<Where>, value: Scalar, deadline: number): Promise<void>;
  stop(): void;
}

/** Where a host keeps its files. */
export interface Folders {
  readonly project: string;
  readonly data: string;
}

export function notConnected(cause = 'it has not answered yet'): Refusal {
  return new Refusal('device-lost', `the device is not connected: ${cause}`);
}

/** The write went out but no answer came, so the device may have acted on it. */
export class UnconfirmedWrite extends Refusal {
  constructor(cause: string) {
    super('unconfirmed', `the device did not confirm the command (${cause}); check its state`);
  }
}
