import type { z } from 'zod';
import type { RouteTable } from '../api/route.ts';
import type { DataType } from '../model/tag.ts';
import type { GridHints } from './grid-hints.ts';
import type { ListHints } from './list-hints.ts';
import type { StorageType } from './storage.ts';

/** The values that some keys' schemas give. */
export type ValuesOf<Keys extends z.ZodRawShape> = z.output<z.ZodObject<Keys>>;

/** A warning about one key. */
export type KeyWarning = readonly [key: string, message: string];

/** What a tag says of its address, which is the same in every instance of its type. */
export interface AddressRequest<Io> {
  readonly dataType: DataType;
  readonly isWritable: boolean;
  readonly isPulse: boolean;
  readonly io: Io;
  readonly driver: string;
  /** Throws an error that the check shows at this key of `io`, or else at `io` itself. */
  readonly refuse: (message: string, ...key: string[]) => never;
}

/**
 * Gives the address of one instance. It runs for each of a million tags, so it only adds and compares.
 * `base` is the sum of the bases around the tag, with their strides. A tag that names its own connection leaves
 * those behind: its `base` is empty, and `shift` is what its own array's stride adds.
 */
export type Resolver<Io, Address> = (
  base: Readonly<Io>,
  shift: Readonly<Io> | undefined,
  nameOf: () => string,
) => Address;

/** The cells of a device that a tag takes up. Two tags in one `space` overlap if they share a cell and a bit. */
export interface Extent {
  readonly space: string;
  readonly start: number;
  readonly count: number;
  /** Left out, the tag takes all the bits. */
  readonly bit?: number;
}

/** The warnings of `mnemo check`. A protocol's functions see the keys of all protocols, and pass over the others'. */
export interface ProtocolWarnings<Settings, Io> {
  ofConnection?(settings: Settings): Iterable<KeyWarning>;
  /** Doubts a key of an `io` or a `base`. It runs for each tag. A connection gets one warning for each key. */
  ofAddress?(keys: Io): readonly KeyWarning[] | undefined;
  /** Why the rules for writes have no effect here, and what to do. The words follow the tag's path. */
  whyNoWrites?(io: Io): string | undefined;
  /** Why `period` has no effect, and what to do. The words follow the tag's path. */
  readonly whyNoPeriod?: string;
  /** How the device stores the value, where the settings tell. The warnings about ranges and rounding rest on it. */
  storageOf?(dataType: DataType, io: Io): StorageType | undefined;
}

/** What a tag's form proposes. */
export interface FormHints<Io> {
  /** Left out, it is the first of the protocol's places. */
  usualPlace?(dataType: DataType | undefined): string;
  /** The value of a place that has just been chosen. Left out, it is the tag's name. */
  readonly blankAddress?: string | number;
  /** The value for a tag that has just been given an `io`, if that is not the blank one. */
  firstAddress?(name: string, base: Io): string | number;
}

/**
 * All that the check, the tag lists and the designer know of a protocol.
 * `Settings` are those of its connections, `Io` has its keys of a tag's `io`, and `Address` is what its driver is given.
 */
export interface Protocol<Settings, Io, Address> {
  /** The settings of each of its drivers, made with `driverSchema`. */
  readonly drivers: readonly [z.ZodObject, ...z.ZodObject[]];
  /**
   * The settings that tell one device from another. A digest of them is stored with each output that is held on,
   * so neither they nor their order may change after a release.
   */
  readonly endpointKeys: readonly string[];
  /** Whether its driver reads every value again and again, or hears only of changes. */
  readonly updates: 'polled' | 'on-change';

  /** The keys that both a `base` and an `io` take. */
  readonly baseKeys: z.ZodRawShape;
  /** The keys that only an `io` takes. Protocols may share a key, if its value has the same schema in each. */
  readonly ioKeys: z.ZodRawShape;
  /** The numbers among `baseKeys` that an array's `stride` takes. */
  readonly strideKeys: z.ZodRawShape;
  /** The keys that say where a value lives. A tag has one of them, and no other protocol may have it as a place. */
  readonly places: readonly [string, ...string[]];
  /** The keys among `baseKeys` that choose one of several devices on a connection. */
  readonly deviceKeys?: readonly string[];

  /** Writes into `sum` what its `baseKeys` come to when `inner` lies within `outer`. */
  addBase?(sum: Io, outer: Readonly<Io>, inner: Readonly<Io>): void;
  /** Writes into `sum` what its `strideKeys` come to for an element of an array. */
  addStride?(sum: Io, base: Readonly<Io>, shift: Readonly<Io>): void;
  /** Makes the checks that are the same for every instance. Addresses are stored as JSON, so their shape is fixed by a release. */
  resolver(request: AddressRequest<Io>): Resolver<Io, Address>;
  isReadOnly?(address: Address): boolean;
  /** How the device stores the value, where the address tells. */
  storageOf?(address: Address): StorageType | undefined;
  /** For finding tags that overlap. `located` is `io` with the bases around it added. */
  extentOf?(dataType: DataType, io: Io, located: Io): Extent | undefined;

  /** Its routes under `/api/connections/:name/`. The host's half has a tool for each. */
  readonly routes?: RouteTable;
  readonly list: ListHints<Io>;
  readonly grid?: GridHints<Io>;
  readonly form?: FormHints<Io>;
  readonly warnings?: ProtocolWarnings<Settings, Io>;
}
