import { joinPath } from '../model/tag-path.ts';
import { pathOfButton, PRESSED, resolveArgs, resolveInScope, type Scope, withCall } from './scope.ts';
import { type MarkupEntry, markupOfKind } from './shape-markup.ts';

const SHAPING_SCOPE = new Set(['scope', 'button', 'open', 'map', 'expects']);

/** The scope inside a shape with this markup. */
export function innerScope(outer: Scope, entries: readonly MarkupEntry[]): Scope {
  if (!entries.some(({ element }) => SHAPING_SCOPE.has(element.localName))) return outer;
  const scope = scopeOfPaths(outer, entries);
  const call = entries.find(({ element }) => element.localName === 'open');
  if (!call) return scope;
  // A call that cannot be read opens no screen, so it is never pressed.
  const { screen = '', parts = [] } = call.markup?.kind === 'open' ? call.markup : {};
  return withCall(scope, { screen, args: resolveArgs(parts, scope) });
}

function scopeOfPaths(outer: Scope, entries: readonly MarkupEntry[]): Scope {
  const own = entries.find(({ element }) => element.localName === 'scope');
  const path = own ? own.markup?.kind === 'scope' && resolveInScope(own.markup.path, outer) : outer.path;
  let scope = own ? { ...outer, path: path === false ? undefined : path } : outer;

  for (const button of markupOfKind(entries, 'button'))
    scope = { ...scope, variables: new Map([...scope.variables, [PRESSED, pathOfButton(button)]]) };
  const object = scope.path;
  if (object === undefined) return scope;

  // A map that cannot be read sends its member nowhere, not back to a tag that it was written to avoid.
  const maps = entries
    .filter(({ element }) => element.localName === 'map')
    .map(({ element, markup }) => {
      const target = markup?.kind === 'map' ? resolveInScope(markup.to, scope) : undefined;
      return [joinPath(object, element.attributes.member ?? ''), target] as const;
    });
  if (maps.length > 0) scope = { ...scope, maps: new Map([...scope.maps, ...maps]) };
  const defaults = markupOfKind(entries, 'expects')
    .flatMap(({ parts }) => parts)
    .flatMap((member) =>
      member.default === undefined ? [] : [[joinPath(object, member.name), member.default] as const],
    );
  return defaults.length > 0 ? { ...scope, defaults: new Map([...scope.defaults, ...defaults]) } : scope;
}
