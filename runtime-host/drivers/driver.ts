import type { Address } from '../../shared/drivers/protocols.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { DataType } from '../../shared/model/tag.ts';
import { Refusal } from '../base/refusal.ts';

/** Where a tag's value lives in a device. */
export interface DevicePoint<Where = Address> {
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

export const CONNECTION_STATES = ['connecting', 'online', 'lost'] as const;
export type ConnectionState = (typeof CONNECTION_STATES)[number];

export interface DriverListener {
  /**
   * A change of a point's value or quality. `null` leaves the last value standing. `time` is the source's, if it gives one.
   * A replay is something said earlier, which is a state but no event.
   */
  sample(path: string, value: Scalar | null, quality: number, time?: number, isReplay?: boolean): void;
  /** All that one poll has brought has been given. */
  polled?(): void;
  /** A request has ended, or a message has come, which has no `duration`. */
  request(duration: number | undefined, fault?: string): void;
  state(state: ConnectionState, fault?: string): void;
  /** The driver's own thread has stood still. It will report each point anew. */
  stalled?(): void;
  /** Names the devices that do not answer, on a line that carries several. */
  silent?(devices: readonly string[]): void;
  /** A change that an engineer should know of, in plain words. */
  notice(text: string): void;
}

/** One connection to a device. It connects, and reconnects, by itself until it is stopped. */
export interface Driver<Where = Address> {
  /** Replaces the points that it reads, and reports each of them anew. */
  setPoints(points: readonly DevicePoint<Where>[]): void;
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
