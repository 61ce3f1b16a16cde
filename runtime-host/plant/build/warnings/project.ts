import { protocolOf } from '../../../../shared/drivers/protocols.ts';
import type { KeyFault } from '../../../../shared/model/key-path.ts';
import type { ProjectDefinition } from '../../../../shared/model/project-schema.ts';
import { isDataType } from '../../../../shared/model/tag.ts';
import { warningAt } from './findings.ts';

/** The warnings that need no tag: those about connections, the store and the heads of types. */
export function* projectWarnings({ connections, store, types }: ProjectDefinition): Generator<KeyFault> {
  for (const [name, settings] of Object.entries(connections))
    for (const [key, message] of protocolOf(settings.driver).warnings?.ofConnection?.(settings) ?? [])
      yield warningAt(['connections', name, key], message);
  // An empty "url" comes from a variable that is set only on some machines.
  if (store?.name !== undefined && store.url === undefined)
    yield warningAt(['store', 'name'], '"name" is used only with PostgreSQL; add "url", or remove "name"');
  for (const [name, { type, extends: parent }] of Object.entries(types))
    if (parent !== undefined && type !== undefined && type !== parent && !isDataType(type))
      yield warningAt(
        ['types', name, 'type'],
        `a type has one parent, so ${name} extends "${parent}" and takes nothing from "${type}"; remove one of them`,
      );
}
