import { addressResolver } from '../../../shared/drivers/addresses.ts';
import type { Address } from '../../../shared/drivers/protocols.ts';
import { isEqual } from '../../../shared/model/is-equal.ts';
import { addBase, addStride, type Base } from '../../../shared/model/layout/base.ts';
import type {
  ConnectionSettings,
  IoSettings,
  ProjectDefinition,
} from '../../../shared/model/project-schema.ts';
import type { TagTemplate, TagTraits } from '../../../shared/model/templates/template.ts';

/** As much of each connection as an address depends on. */
export type ConnectionKinds = Readonly<
  Record<string, Pick<ConnectionSettings, 'driver' | 'readOnly'> | undefined>
>;

export function kindsOf(connections: ProjectDefinition['connections']): ConnectionKinds {
  return Object.fromEntries(
    Object.entries(connections).map(([name, { driver, readOnly }]) => [name, { driver, readOnly }]),
  );
}

/** Whether each earlier connection is still there, and of the same kind. */
export function keepsConnections(before: ConnectionKinds, after: ConnectionKinds): boolean {
  return Object.entries(before).every(([name, kind]) => isEqual(kind, after[name]));
}

/** The sum of the bases of a tag and of those around it. */
export function baseOf({ base, shift }: TagTemplate, around: Base): Base {
  return addStride(addBase(around, base), shift);
}

export function connectionOf({ io }: TagTemplate, base: Base): string | undefined {
  return io?.connection ?? base.connection;
}

interface Resolver {
  readonly traits: TagTraits;
  readonly driver: string;
  readonly resolve: ReturnType<typeof addressResolver>;
}

/** All the instances of a type's member have the same `io`, which so is studied only once. */
const resolvers = new WeakMap<IoSettings, Resolver>();

/** No tag stores its address, since a million of them would take more room than the tags do. Throws `SettingError`. */
export function addressOf(
  { io = {}, shift, traits }: TagTemplate,
  base: Base,
  driver: ConnectionSettings['driver'],
  nameOf: () => string,
): Address {
  let resolver = resolvers.get(io);
  if (resolver?.traits !== traits || resolver.driver !== driver) {
    const { dataType = 'word', writeRole } = traits.description;
    const tag = {
      dataType,
      isWritable: writeRole !== undefined,
      isPulse: traits.settings.pulse !== undefined,
    };
    resolver = { traits, driver, resolve: addressResolver(tag, io, driver) };
    resolvers.set(io, resolver);
  }
  return resolver.resolve(base, shift, nameOf);
}
