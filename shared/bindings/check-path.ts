import { isTagValue, literalValueOf } from '../grammar/expression.ts';
import { printPath } from '../grammar/print-expression.ts';
import { type Catalogue, explainUnknownPath, faultInReading } from '../model/catalogue.ts';
import { suggestName } from '../model/nearest-name.ts';
import { faultInChanging, faultInValues } from '../model/orders.ts';
import { splitPath } from '../model/tag-path.ts';
import type { TagDescription } from '../model/tag.ts';
import type { MarkupReference } from './markup-references.ts';
import { isWidget, type Markup } from './markup.ts';
import {
  isOwnPath,
  isSupplyPath,
  PRESSED,
  resolveInScope,
  type Scope,
  SUPPLIED,
  TITLE_PATH,
} from './scope.ts';
import { behaviourOf } from './widgets/registry.ts';

/** What is wrong with one use of a path. `markup` is what it stands in. */
export function faultInReference(
  { reference, use }: Pick<MarkupReference, 'reference' | 'use'>,
  scope: Scope,
  catalogue: Catalogue,
  markup?: Markup,
): string | undefined {
  const { anchor, names, attribute } = reference;
  if (anchor.kind === 'variable' && !scope.variables.has(anchor.name)) {
    if (anchor.name === PRESSED)
      return `$${PRESSED} can be read only on and inside a shape with m:button or m:open`;
    if (anchor.name === SUPPLIED)
      return `$${SUPPLIED} can be read only on and inside a pipe, or a shape with ports`;
    const lack =
      scope.parameters.size > 0 ? 'there is no parameter, slot or local' : 'the screen has no slot or local';
    return `${lack} "${anchor.name}"${suggestName(anchor.name, scope.variables.keys())}`;
  }
  const path = resolveInScope(reference, scope);
  if (path === undefined) {
    // Any other path that leads nowhere does so for a reason that is reported where it lies.
    const climbsOut =
      anchor.kind === 'self' && scope.path !== undefined && anchor.levelsUp > splitPath(scope.path).length;
    return climbsOut ? `${printPath(reference)} climbs past the root` : undefined;
  }
  if (isOwnPath(path)) {
    const name = printPath({ ...reference, names: [], attribute: 'value' });
    if (path.includes('.')) return `${name} is a single value, and has no members`;
    const isPressed = anchor.kind === 'variable' && anchor.name === PRESSED;
    if (use === 'write' && (isPressed || isSupplyPath(path) || path === TITLE_PATH))
      return `${name} cannot be written`;
    if (use === 'write' && scope.parameters.has(path))
      return `${name} is given a value, not a tag; give the parameter a path in the model`;
    const isInModel = markup?.kind === 'scope' || markup?.kind === 'map';
    if (use === 'object' && !isInModel) return `${name} belongs to this screen; expected a path in the model`;
    return undefined;
  }

  const tag = catalogue.describe(path);
  if (tag && namesObject(markup)) return undefined;
  if (!tag && use === 'read' && scope.defaults.has(path)) return undefined;
  if (tag && attribute === 'delta' && !tag.isCounter)
    return `screens can read the delta only of a counter; give ${path} a "rollover", or work it out in a formula`;
  if (use === 'read') return faultInReading(catalogue, path, attribute, names.join('.'));
  if (!tag) return explainUnknownPath(catalogue, path, names.join('.'));
  if (use === 'object') return undefined;
  if (!tag.writeRole) return `${path} cannot be written; give the tag "writable: true"`;
  return markup && faultInWriting(markup, tag);
}

/** A parameter's value that is only a path may be that of an object. */
function namesObject(markup: Markup | undefined): boolean {
  const value =
    markup?.kind === 'with' ? markup.value : markup?.kind === 'param' ? markup.default : undefined;
  return value !== undefined && isTagValue(value);
}

function faultInWriting(markup: Markup, tag: TagDescription): string | undefined {
  if (isWidget(markup)) return behaviourOf(markup).faultInWriting?.(markup, tag);
  switch (markup.kind) {
    case 'set':
      return faultInValues(tag, [literalValueOf(markup.value)]);
    case 'inc':
    case 'dec':
      return faultInChanging({ kind: 'adjust' }, tag);
    case 'toggle':
      return faultInChanging(markup, tag);
    case 'momentary':
      return faultInChanging({ kind: 'hold' }, tag);
    default:
      return undefined;
  }
}
