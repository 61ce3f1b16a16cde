import { z } from 'zod';
import {
  ALL_PROTOCOLS,
  type AnyProtocol,
  DEFAULT_PROTOCOL,
  findProtocol,
  PLACES,
  protocolOfPlace,
  takesKey,
} from '../../../shared/drivers/protocols.ts';
import { connectionSchema } from '../../../shared/drivers/schemas.ts';
import { type KeyPath, valueAt } from '../../../shared/model/key-path.ts';
import { type LayoutNode, locate } from '../../../shared/model/layout/layout.ts';
import { jsonSchemaOf } from '../../../shared/model/schema/json-schema.ts';
import type { WrittenDefinition } from '../../../shared/protocol/workbench.ts';

/** The form of each driver's settings, by its name. */
export const DRIVERS = new Map(
  connectionSchema.options
    .map(jsonSchemaOf)
    .map((schema) => [schema.properties?.driver?.const ?? '', schema]),
);

/** The form of each protocol's own keys. A key that protocols share has other words in each. */
export const KEY_FORMS = new Map(
  ALL_PROTOCOLS.map((protocol) => [
    protocol,
    jsonSchemaOf(z.object({ ...protocol.baseKeys, ...protocol.ioKeys })).properties,
  ]),
);

export function protocolOfConnection(
  { connections }: WrittenDefinition,
  name: unknown,
): AnyProtocol | undefined {
  return typeof name === 'string' ? findProtocol(valueAt(connections, [name, 'driver'])) : undefined;
}

/** The places that a tag can have. A type's member has no connection yet, and may have any. */
export function placesFor(definition: WrittenDefinition, node: LayoutNode): readonly string[] {
  return protocolOfConnection(definition, locate(node).connection)?.places ?? PLACES;
}

function usualPlaceOf({ form, places }: AnyProtocol, { dataType }: LayoutNode): string {
  return form?.usualPlace?.(dataType) ?? places[0];
}

/** The place that a tag has, or else the likeliest. */
export function placeOfTag(definition: WrittenDefinition, node: LayoutNode): string {
  return (
    placesFor(definition, node).find((place) => valueAt(node.settings.io, [place]) !== undefined) ??
    usualPlaceOf(protocolOfConnection(definition, locate(node).connection) ?? DEFAULT_PROTOCOL, node)
  );
}

/** The value of a place that has just been chosen for a tag. */
export function blankAddressOf(protocol: AnyProtocol | undefined, { name }: LayoutNode): string | number {
  return protocol?.form?.blankAddress ?? name;
}

/** The place and the value with which a tag's new `io` starts. */
export function firstAddressOf(protocol: AnyProtocol, node: LayoutNode): Record<string, string | number> {
  const address = protocol.form?.firstAddress?.(node.name, node.base) ?? blankAddressOf(protocol, node);
  return { [usualPlaceOf(protocol, node)]: address };
}

/** The keys of a tag's `io` that a new connection or place leaves without meaning. */
export function keysLeftBehind(
  definition: WrittenDefinition,
  node: LayoutNode,
  [holder, name]: KeyPath,
  value: unknown,
): KeyPath[] {
  const protocol =
    name === 'connection' ? protocolOfConnection(definition, value) : protocolOfPlace(String(name));
  if (holder !== 'io' || value === undefined || !protocol) return [];
  return Object.keys(valueAt(definition, [...node.at, 'io']) ?? {})
    .filter((key) => !takesKey(protocol, key))
    .map((key) => ['io', key]);
}
