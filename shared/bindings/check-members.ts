import type { Finding } from '../document/finding.ts';
import { describeElement } from '../document/labels.ts';
import type { Catalogue } from '../model/catalogue.ts';
import { suggestName } from '../model/nearest-name.ts';
import { joinPath, ROOT_PATH } from '../model/tag-path.ts';
import type { TagDescription } from '../model/tag.ts';
import { liveInstances, type Instance } from './instances.ts';
import type { Markup, Part } from './markup.ts';
import { markupOfKind } from './shape-markup.ts';

/** What a shape says that it expects of its object, or else what its original does. */
export function expectationOf(instance: Instance): Markup<'expects'> | undefined {
  return (
    markupOfKind(instance.entries, 'expects')[0] ?? (instance.original && expectationOf(instance.original))
  );
}

/** Whether a symbol can show this tag as it is. One that expects no members shows a value, and any other an object. */
export function hasExpectedShape(
  { path, dataType }: TagDescription,
  { parts }: Markup<'expects'>,
  catalogue: Catalogue,
): boolean {
  return parts.some((part) => part.default === undefined)
    ? missingMembers(parts, path, catalogue).length === 0
    : (dataType !== undefined) === (parts.length === 0);
}

/** The members that an object must have for a symbol, and lacks. */
export function missingMembers(
  members: readonly Part<'member'>[],
  object: string,
  catalogue: Catalogue,
  isMapped: (path: string) => boolean = () => false,
): string[] {
  const isMissing = (path: string): boolean => !isMapped(path) && !catalogue.describe(path);
  return members.flatMap(({ name, default: usual }) =>
    usual === undefined && isMissing(joinPath(object, name)) ? name : [],
  );
}

/** Checks a symbol's object against `m:expects`, at the clone that chose the object. */
export function checkMembers(instance: Instance, catalogue: Catalogue): Finding[] {
  const [expects] = markupOfKind(instance.entries, 'expects');
  const { path, maps } = instance.scope;
  let placed = instance;
  while (placed.parent?.original === placed) placed = placed.parent;
  const { element } = placed;
  const lacking =
    expects && path !== undefined
      ? missingMembers(expects.parts, path, catalogue, (each) => maps.has(each))
      : [];
  const hasNoObject = expects && path === ROOT_PATH && (lacking.length > 0 || expects.parts.length === 0);
  if (hasNoObject) {
    const wanted = expects.type === undefined ? 'an object' : `a ${expects.type}`;
    return [
      {
        severity: 'error',
        element,
        message: `${describeElement(element)} shows nothing yet; set its scope to ${wanted}`,
      },
    ];
  }
  if (lacking.length > 0) {
    const message = `${describeElement(element)} expects ${lacking.join(', ')} in ${path ?? ''}; add what is missing, or map it to another name with m:map`;
    return [{ severity: 'error', element, message }];
  }
  return strayMaps(instance);
}

function strayMaps(instance: Instance): Finding[] {
  const maps = instance.entries.filter(({ markup }) => markup?.kind === 'map');
  // A drawing that declares nothing may read any name.
  if (maps.length === 0 || !expectationOf(instance)) return [];
  const names = liveInstances(instance)
    .flatMap(({ entries }) => markupOfKind(entries, 'expects'))
    .flatMap(({ parts }) => parts.map(({ name }) => name));
  return maps.flatMap(({ element }): Finding[] => {
    const member = element.attributes.member ?? '';
    if (names.includes(member)) return [];
    const message = `the symbol expects no member "${member}"${suggestName(member, names)}`;
    return [{ severity: 'error', message, element, attribute: 'member', offset: 0 }];
  });
}
