import {
  canCarryScope,
  carryScope,
  dependsOnScope,
  joinReferences,
  scopeEntryOf,
} from '../../shared/bindings/carry-scope.ts';
import type { Fields } from '../../shared/bindings/fields.ts';
import { MARKUP, PARTS, partsIn, type Markup } from '../../shared/bindings/markup.ts';
import type { Scope } from '../../shared/bindings/scope.ts';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { addMarkup, removeMarkup, replaceMarkup } from '../../shared/bindings/write-markup.ts';
import { describeElement } from '../../shared/document/labels.ts';
import type { ClonesByOriginal } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Expression } from '../../shared/grammar/expression.ts';
import type { PathReference } from '../../shared/grammar/path-reference.ts';
import { isWithin, namesBelow, ROOT_PATH, splitPath } from '../../shared/model/tag-path.ts';
import { EditRefused } from './edit-refused.ts';

const HERE: PathReference = { anchor: { kind: 'current' }, names: [], attribute: 'value' };

/** How a shape in `scope` writes a path: relative where the path lies inside the scope, unless `absolute`. */
function referenceTo(path: string, scope: string | undefined, absolute = false): PathReference {
  if (!absolute && path === scope) return { ...HERE, anchor: { kind: 'self', levelsUp: 0 } };
  const names = absolute || scope === undefined ? undefined : namesBelow(path, scope);
  return names ? { ...HERE, names } : { ...HERE, anchor: { kind: 'root' }, names: splitPath(path) };
}

/** As `referenceTo`, but a path inside the object of one of the screen's slots is written through that slot. */
export function referenceIn(path: string, scope: Scope | undefined, absolute = false): PathReference {
  const direct = referenceTo(path, scope?.path, absolute);
  const isNear = scope?.path !== ROOT_PATH && direct.anchor.kind !== 'root';
  const [name, object] = [...(scope?.variables ?? [])].find(([, each]) => each && isWithin(path, each)) ?? [];
  if (absolute || isNear || name === undefined || object === undefined) return direct;
  return {
    ...HERE,
    anchor: { kind: 'variable', name },
    names: splitPath(path).slice(splitPath(object).length),
  };
}

export function setScope(shape: XmlElement, path: PathReference): void {
  const present = scopeEntryOf(shape);
  if (present) replaceMarkup(present.element, { ...present.markup, path });
  else addMarkup(shape, { kind: 'scope', path });
}

/** Turns a shape to another object. Its maps go, or they would go on reading and commanding the one before. */
export function showObject(shape: XmlElement, path: PathReference): void {
  for (const element of markupElementsOf(shape)) if (element.localName === 'map') removeMarkup(element);
  setScope(shape, path);
}

/** The scope inside a container, as one path from the top of the screen or of its symbol. */
export function scopeInside(container: XmlElement): PathReference {
  const paths = [container, ...container.ancestors()]
    .reverse()
    .flatMap((holder) => scopeEntryOf(holder)?.markup.path ?? []);
  return paths.reduce(joinReferences, HERE);
}

/** Keeps a shape's paths leading to the same tags, when it goes from inside one scope to inside another. */
export function keepScope(
  shape: XmlElement,
  from: PathReference,
  to: PathReference,
  clones?: ClonesByOriginal,
): void {
  if (!dependsOnScope(shape)) return;
  const common = to.names.findIndex((name, index) => name !== from.names[index]);
  const shared = common === -1 ? to.names.length : common;
  const sameStart = JSON.stringify(from.anchor) === JSON.stringify(to.anchor);
  const levelsUp = to.names.length - shared;
  const names = from.names.slice(shared);
  if (sameStart && levelsUp === 0 && names.length === 0) return;
  const relative: PathReference = {
    ...HERE,
    names,
    anchor: levelsUp > 0 ? { kind: 'self', levelsUp } : HERE.anchor,
  };
  const absolute: PathReference =
    from.anchor.kind === 'current' ? { ...from, anchor: { kind: 'root' } } : from;
  const scope: Markup<'scope'> = { kind: 'scope', path: sameStart ? relative : absolute };
  if (!canCarryScope(scope, shape))
    throw new EditRefused(
      `The scope of ${describeElement(shape)} climbs out of its group's slot, so it needs that group.`,
    );
  carryScope(scope, shape, clones);
}

function mapExpression(node: Expression, change: (path: PathReference) => PathReference): Expression {
  const map = (inner: Expression): Expression => mapExpression(inner, change);
  switch (node.kind) {
    case 'literal':
      return node;
    case 'path':
      return { ...node, path: change(node.path) };
    case 'unary':
      return { ...node, operand: map(node.operand) };
    case 'binary':
      return { ...node, left: map(node.left), right: map(node.right) };
    case 'conditional':
      return {
        ...node,
        condition: map(node.condition),
        whenTrue: map(node.whenTrue),
        whenFalse: map(node.whenFalse),
      };
    case 'call':
      return { ...node, args: node.args.map(map) };
  }
}

function mapFields<Holder extends object>(
  fields: Fields,
  holder: Holder,
  change: (path: PathReference) => PathReference,
): Holder {
  const changed = Object.entries(fields).flatMap(([name, { input }]): [string, unknown][] => {
    const value: unknown = Reflect.get(holder, name);
    if (value && input === 'expression') return [[name, mapExpression(value as Expression, change)]];
    return value && (input === 'tag' || input === 'object') ? [[name, change(value as PathReference)]] : [];
  });
  return { ...holder, ...Object.fromEntries(changed) };
}

/** The same markup with each of its paths changed. */
export function mapPaths(markup: Markup, change: (path: PathReference) => PathReference): Markup {
  const mapped = mapFields(MARKUP[markup.kind], markup, change);
  if ('parts' in mapped)
    return {
      ...mapped,
      parts: partsIn(mapped).map((part) => mapFields(PARTS[part.kind], part, change)),
    } as Markup;
  return mapped.kind === 'enum'
    ? {
        ...mapped,
        rows: mapped.rows.map((row) => ({ ...row, when: row.when && mapExpression(row.when, change) })),
      }
    : mapped;
}
