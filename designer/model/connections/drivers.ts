import { valueAt, type KeyPath } from '../../../shared/model/key-path.ts';
import { locate, type LayoutNode } from '../../../shared/model/layout/layout.ts';
import {
  connectionSchema,
  IO_KEYS,
  ADDRESS_KEYS,
  protocolOf,
  type AddressKey,
  type Protocol,
} from '../../../shared/model/schema/connections.ts';
import { jsonSchemaOf } from '../../../shared/model/schema/json-schema.ts';
import type { WrittenDefinition } from '../../../shared/protocol/workbench.ts';

/** The form of each driver's settings, by its name. */
export const DRIVERS = new Map(
  connectionSchema.options
    .map(jsonSchemaOf)
    .map((schema) => [schema.properties?.driver?.const ?? '', schema]),
);

export function takes(protocol: Protocol, key: string): boolean {
  return key === 'connection' || IO_KEYS[protocol].some((each) => each === key);
}

export function protocolOfPlace(place: AddressKey): Protocol {
  return place === 'node' ? 'opcua' : place === 'topic' ? 'mqtt' : 'modbus';
}

export function protocolOfConnection(
  { connections }: WrittenDefinition,
  name: unknown,
): Protocol | undefined {
  const driver = typeof name === 'string' ? valueAt(connections, [name, 'driver']) : undefined;
  return typeof driver === 'string' ? protocolOf(driver) : undefined;
}

/** The places that a tag can have. A type's member has no connection yet, and may have any. */
export function placesFor(definition: WrittenDefinition, node: LayoutNode): AddressKey[] {
  const protocol = protocolOfConnection(definition, locate(node).connection);
  return ADDRESS_KEYS.filter((place) => !protocol || takes(protocol, place));
}

/** The one that it has, or else the likeliest. */
export function placeOfTag(definition: WrittenDefinition, node: LayoutNode): AddressKey {
  const places = placesFor(definition, node);
  const usual = node.dataType === 'bool' ? 'coil' : 'holding';
  return (
    places.find((place) => node.settings.io?.[place] !== undefined) ??
    (places.includes(usual) ? usual : (places[0] ?? usual))
  );
}

/** The keys of a tag's `io` that a new connection or place leaves without meaning. */
export function keysLeftBehind(
  definition: WrittenDefinition,
  node: LayoutNode,
  [holder, name]: KeyPath,
  value: unknown,
): KeyPath[] {
  const place = ADDRESS_KEYS.find((each) => each === name);
  const protocol =
    name === 'connection' ? protocolOfConnection(definition, value) : place && protocolOfPlace(place);
  if (holder !== 'io' || value === undefined || !protocol) return [];
  return Object.keys(valueAt(definition, [...node.at, 'io']) ?? {})
    .filter((key) => !takes(protocol, key))
    .map((key) => ['io', key]);
}
