import type { Markup } from '../bindings/markup.ts';
import { resolveArgs, resolveInScope, screenScope, type Scope } from '../bindings/scope.ts';
import type { Catalogue } from '../model/catalogue.ts';
import { suggestName } from '../model/nearest-name.ts';
import { isOfType } from '../model/tag.ts';
import { splitPath } from '../model/tag-path.ts';
import type { Directory } from './screen-facts.ts';

/** What is wrong with the screen that markup opens, or with the objects that it hands to it. */
export function faultInCall(
  { screen, parts }: Markup<'open' | 'frame'>,
  scope: Scope,
  catalogue: Catalogue,
  directory: Directory,
): string | undefined {
  if (screen === undefined)
    return parts.length > 0 ? 'the frame has m:arg, but no screen to give it to' : undefined;
  if (!directory.has(screen)) return `there is no screen "${screen}"${suggestName(screen, directory.keys())}`;
  const slots = directory.get(screen)?.slots;
  if (!slots) return undefined;
  const names = slots.map(({ name }) => name);
  const stray = parts.find(({ name }) => !names.includes(name));
  if (stray) return `the screen "${screen}" has no slot "${stray.name}"${suggestName(stray.name, names)}`;

  const args = resolveArgs(parts, scope);
  const inside = screenScope({ slots, locals: [] }, args);
  for (const { name, type, needs } of slots) {
    if (!parts.some((part) => part.name === name))
      return `the screen "${screen}" needs an m:arg for its slot "${name}"`;
    const path = inside.variables.get(name);
    const object = path === undefined ? undefined : catalogue.describe(path);
    if (!object) continue;
    if (type !== undefined && !isOfType(object, type))
      return `the slot "${name}" of "${screen}" takes a ${type}, and ${object.path} is not one`;
    const lacking = needs.filter((member) => {
      const needed = resolveInScope(
        { anchor: { kind: 'variable', name }, names: splitPath(member), attribute: 'value' },
        inside,
      );
      return needed !== undefined && !catalogue.describe(needed);
    });
    // What a type lacks altogether is the fault of the screen, and is reported there.
    if (lacking.length > 0 && type === undefined)
      return `the screen "${screen}" needs ${lacking.join(', ')} in ${object.path}`;
  }
  return undefined;
}
