import type { Expression } from '../grammar/expression.ts';
import { printPath } from '../grammar/print-expression.ts';
import { type Catalogue, explainUnknownPath, faultInReading } from '../model/catalogue.ts';
import { acceptValue, isNumeric } from '../model/data-types.ts';
import { suggestName } from '../model/nearest-name.ts';
import { faultInChanging } from '../model/orders.ts';
import type { Scalar } from '../model/sample.ts';
import { splitPath } from '../model/tag-path.ts';
import type { TagDescription } from '../model/tag.ts';
import type { MarkupReference } from './markup-references.ts';
import type { Markup } from './markup.ts';
import { isOwnPath, PRESSED, resolveInScope, type Scope } from './scope.ts';
import { statesOf } from './widgets/bound-inputs.ts';

/** What is wrong with one use of a path. `markup` is what it stands in. */
export function faultInReference(
  { reference, use }: Pick<MarkupReference, 'reference' | 'use'>,
  scope: Scope,
  catalogue: Catalogue,
  markup?: Markup,
): string | undefined {
  const { anchor, names, attribute } = reference;
  if (anchor.kind === 'variable' && !scope.variables.has(anchor.name)) {
    if (anchor.name === PRESSED) return `$${PRESSED} can be read only on and inside a shape with m:button`;
    return `the screen has no slot or local "${anchor.name}"${suggestName(anchor.name, scope.variables.keys())}`;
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
    if (use === 'write' && anchor.kind === 'variable' && anchor.name === PRESSED)
      return `${name} cannot be written`;
    const isInModel = markup?.kind === 'scope' || markup?.kind === 'map';
    if (use === 'object' && !isInModel) return `${name} belongs to this screen; expected a path in the model`;
    return undefined;
  }

  const tag = catalogue.describe(path);
  if (!tag && use === 'read' && scope.defaults.has(path)) return undefined;
  if (tag && attribute === 'delta' && !tag.isCounter)
    return `screens can read the delta only of a counter; give ${path} a "rollover", or work it out in a formula`;
  if (use === 'read') return faultInReading(catalogue, path, attribute, names.join('.'));
  if (!tag) return explainUnknownPath(catalogue, path, names.join('.'));
  if (use === 'object') return undefined;
  if (!tag.writeRole) return `${path} cannot be written; give the tag "writable: true"`;
  return markup && faultInWriting(markup, tag);
}

function faultInWriting(markup: Markup, tag: TagDescription): string | undefined {
  const refusalOf = (...values: (Scalar | undefined)[]): string | undefined =>
    values.flatMap((value) => {
      const accepted = value === undefined ? undefined : acceptValue(tag, value);
      return accepted && 'refusal' in accepted ? accepted.refusal : [];
    })[0];
  const literal = (expression: Expression | undefined): Scalar | undefined =>
    expression?.kind === 'literal' ? expression.value : undefined;

  switch (markup.kind) {
    case 'set':
      return refusalOf(literal(markup.value));
    case 'inc':
    case 'dec':
      return faultInChanging({ kind: 'adjust' }, tag);
    case 'toggle':
      return faultInChanging(markup, tag);
    case 'momentary':
      return faultInChanging({ kind: 'hold' }, tag);
    case 'slider':
      return tag.dataType && isNumeric(tag.dataType)
        ? undefined
        : `a slider needs a number, and ${tag.path} is none`;
    case 'switch': {
      const values = [markup['on-value'], markup['off-value']];
      const ofType = values.every(Boolean)
        ? undefined
        : faultInChanging({ kind: 'toggle', mask: markup.mask }, tag);
      return ofType ?? refusalOf(...values.map(literal));
    }
    case 'selector':
      return markup.parts.length + statesOf(tag).length === 0
        ? `${tag.path} has no "enum" to choose from; add m:option rows`
        : refusalOf(...markup.parts.map(({ value }) => value));
    default:
      return undefined;
  }
}
