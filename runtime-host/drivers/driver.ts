import type { Scalar } from '../../shared/model/sample.ts';
import { Refusal } from '../model/refusal.ts';
import type { ModbusAddress } from './modbus/address.ts';

/** A command that has waited this long for its turn is no longer the command that the operator gave. */
export const LONGEST_WAIT = 1500;

/** Where a tag's value lives in a device. */
export interface Point {
  readonly path: string;
  readonly connection: string;
  readonly address: ModbusAddress;
  /** Whether a sample is wanted even when it is the same as the last. */
  readonly repeats?: boolean;
  /** Where it is to be read less often than its connection polls. */
  readonly period?: number;
}

export const CONNECTION_STATES = ['connecting', 'online', 'lost'] as const;
export type ConnectionState = (typeof CONNECTION_STATES)[number];

export interface DriverListener {
  /** A change of a point's value or quality. `null` leaves the last value standing. */
  sample(path: string, value: Scalar | null, quality: number): void;
  state(state: ConnectionState, fault?: string): void;
  /** A change that an engineer should know of, in plain words. */
  notice(text: string): void;
}

/** One connection to a device. It connects, and reconnects, by itself until it is stopped. */
export interface Driver {
  /** Replaces the points that it reads, and reports each of them anew. */
  setPoints(points: readonly Point[]): void;
  /** Resolves once the device has accepted the value. Rejects with `Refusal`, and never tries again. */
  write(point: Point, value: Scalar): Promise<void>;
  stop(): void;
}

/** The write went out but no answer came, so the device may have acted on it. */
export class UnconfirmedWrite extends Refusal {
  constructor(cause: string) {
    super('unconfirmed', `the device did not confirm the command (${cause}); check its state`);
  }
}
