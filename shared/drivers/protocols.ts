import type { Protocol } from './protocol.ts';
import { DEFAULT_PROTOCOL_NAME, PROTOCOLS, type ProtocolName } from './registry.ts';
import type { ConnectionSettings, DriverName, IoSettings } from './schemas.ts';

/** Where a value lives in a device. Only its protocol may look inside it. */
export type Address = ReturnType<ReturnType<(typeof PROTOCOLS)[ProtocolName]['resolver']>>;

/** A protocol as all other code sees it. It must be given only its own connections and addresses. */
export interface AnyProtocol extends Protocol<ConnectionSettings, IoSettings, Address> {
  readonly name: ProtocolName;
  /** All its keys of `io`, besides `connection`. */
  readonly keys: readonly string[];
}

function register(name: ProtocolName): AnyProtocol {
  const protocol: Protocol<ConnectionSettings, IoSettings, Address> = PROTOCOLS[name];
  return { ...protocol, name, keys: Object.keys({ ...protocol.baseKeys, ...protocol.ioKeys }) };
}

export const DEFAULT_PROTOCOL = register(DEFAULT_PROTOCOL_NAME);

export const ALL_PROTOCOLS: readonly AnyProtocol[] = (Object.keys(PROTOCOLS) as ProtocolName[]).map((name) =>
  name === DEFAULT_PROTOCOL_NAME ? DEFAULT_PROTOCOL : register(name),
);

const BY_DRIVER = new Map<string, AnyProtocol>(
  ALL_PROTOCOLS.flatMap((protocol) =>
    PROTOCOLS[protocol.name].drivers.map(({ shape }) => [shape.driver.value, protocol] as const),
  ),
);

/** The keys that say where a value lives. A tag has one, and an object's base may have several. */
export const PLACES = ALL_PROTOCOLS.flatMap(({ places }) => places) as readonly (keyof IoSettings)[];

/** The keys that choose one of several devices on a connection. */
export const DEVICE_KEYS = [
  ...new Set(ALL_PROTOCOLS.flatMap(({ deviceKeys = [] }) => deviceKeys)),
] as readonly (keyof IoSettings)[];

const BY_PLACE = new Map(
  ALL_PROTOCOLS.flatMap((protocol) => protocol.places.map((place) => [place, protocol] as const)),
);

export function protocolOf(driver: DriverName): AnyProtocol {
  const protocol = BY_DRIVER.get(driver);
  if (!protocol) throw new Error(`no protocol has the driver "${driver}"`);
  return protocol;
}

/** For a name that has not been checked, as in the designer's draft. */
export function findProtocol(driver: unknown): AnyProtocol | undefined {
  return typeof driver === 'string' ? BY_DRIVER.get(driver) : undefined;
}

export function protocolOfPlace(place: string | undefined): AnyProtocol | undefined {
  return place === undefined ? undefined : BY_PLACE.get(place);
}

/** The place that an `io` has, or the first that a `base` has. */
export function placeIn(keys: IoSettings | undefined): keyof IoSettings | undefined {
  return keys && PLACES.find((place) => keys[place] !== undefined);
}

export function takesKey({ keys }: AnyProtocol, key: string): boolean {
  return key === 'connection' || keys.includes(key);
}

/** The protocol that a tag's keys show, which a member of a type has before it has a connection. */
export function protocolOfIo(io: IoSettings, base: IoSettings): AnyProtocol | undefined {
  const place = placeIn(io);
  if (place !== undefined) return BY_PLACE.get(place);
  // The tag's place is all in its base, and its other keys may be those of several protocols.
  const written = Object.keys(io);
  const candidates = ALL_PROTOCOLS.filter(({ keys }) => written.some((key) => keys.includes(key)));
  return (
    candidates.find(({ places }) => places.some((each) => base[each as keyof IoSettings] !== undefined)) ??
    candidates[0]
  );
}
