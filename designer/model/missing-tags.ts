import { expectationOf } from '../../shared/bindings/check-members.ts';
import { type Instance, Instantiator, partsOf } from '../../shared/bindings/instances.ts';
import {
  type MarkupReference,
  referencesIn,
  referencesInScreen,
} from '../../shared/bindings/markup-references.ts';
import type { Markup } from '../../shared/bindings/markup.ts';
import { isOwnPath, resolveInScope, type Scope } from '../../shared/bindings/scope.ts';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { markupOfKind } from '../../shared/bindings/shape-markup.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { Expression } from '../../shared/grammar/expression.ts';
import type { PathReference } from '../../shared/grammar/path-reference.ts';
import type { Catalogue } from '../../shared/model/catalogue.ts';
import { parentPath, ROOT_PATH, SERVICE, splitPath } from '../../shared/model/tag-path.ts';
import { exampleArgs } from '../../shared/navigation/screen-facts.ts';
import { findDesign } from '../widgets/registry.ts';

/** A tag that a screen needs and the model lacks, with what its uses say about it. */
export interface MissingTag {
  readonly path: string;
  /** `undefined` for an object that only holds members. */
  type: string | undefined;
  /** Whether the type is the one that a symbol names, so that its members come with it. */
  isExpected: boolean;
  isWritten: boolean;
  needsScale: boolean;
}

function isAlone(expression: Expression | undefined, reference: PathReference): boolean {
  if (expression?.kind === 'unary' && expression.operator === '!')
    return isAlone(expression.operand, reference);
  if (expression?.kind === 'binary' && ['&&', '||'].includes(expression.operator))
    return [expression.left, expression.right].some((side) => isAlone(side, reference));
  return expression?.kind === 'path' && expression.path === reference && reference.attribute === 'value';
}

/** The data type that one use of a tag suggests. */
function typeFrom(
  markup: Markup | undefined,
  { use, reference, attribute }: MarkupReference,
): string | undefined {
  if (!markup || use === 'object') return undefined;
  if (reference.attribute === 'label') return 'int';
  const ofWidget = findDesign(markup.kind)?.suggestType?.(markup, attribute);
  if (ofWidget) return ofWidget;
  if (attribute === 'if') return 'if' in markup && isAlone(markup.if, reference) ? 'bool' : undefined;
  switch (markup.kind) {
    case 'enum':
      return markup.rows.some(({ when }) => isAlone(when, reference))
        ? 'bool'
        : markup.rows.some(({ when }) => when?.kind === 'binary' && when.operator === '==')
          ? 'int'
          : undefined;
    case 'toggle':
      return markup.mask === undefined ? 'bool' : 'word';
    case 'momentary':
      return 'bool';
    case 'set': {
      const value = use === 'write' && markup.value.kind === 'literal' ? markup.value.value : undefined;
      return typeof value === 'boolean' ? 'bool' : typeof value === 'string' ? 'string' : undefined;
    }
    case 'value':
      return ['visible', 'enabled'].includes(markup.prop) && isAlone(markup.of, reference)
        ? 'bool'
        : markup.format?.includes('%s')
          ? 'string'
          : undefined;
    default:
      return undefined;
  }
}

export function findMissingTags(document: SvgDocument, catalogue: Catalogue): MissingTag[] {
  const found = new Map<string, MissingTag>();
  const valued = new Set<string>();
  const comesWithType = (path: string): boolean =>
    path !== ROOT_PATH &&
    (found.get(parentPath(path))?.isExpected === true || comesWithType(parentPath(path)));
  const need = (path: string | undefined): MissingTag | undefined => {
    if (path === undefined || isOwnPath(path) || splitPath(path)[0] === SERVICE || catalogue.describe(path))
      return undefined;
    const tag = found.get(path) ?? {
      path,
      type: undefined,
      isExpected: false,
      isWritten: false,
      needsScale: false,
    };
    found.set(path, tag);
    return tag;
  };
  const note = (use: MarkupReference, scope: Scope, markup?: Markup): void => {
    const path = resolveInScope(use.reference, scope);
    const tag = path !== undefined && scope.defaults.has(path) ? undefined : need(path);
    if (!tag) return;
    if (
      use.use !== 'object' &&
      !['caption', 'name', 'path', 'attention', 'alarm'].includes(use.reference.attribute)
    )
      valued.add(tag.path);
    tag.type ??= typeFrom(markup, use);
    tag.isWritten ||= use.use === 'write';
    tag.needsScale ||= use.reference.attribute.endsWith('Scale');
  };
  const visit = (instance: Instance): void => {
    const { entries, scope, outerScope, dormant } = instance;
    const isOptional =
      markupOfKind(entries, 'scope').some(({ missing }) => missing) && !catalogue.describe(scope.path ?? '');
    if (dormant || isOptional) return;
    const type = expectationOf(instance)?.type;
    const object = type === undefined ? undefined : need(scope.path);
    if (object && !object.isExpected) Object.assign(object, { type, isExpected: true });
    for (const { markup, element } of entries)
      for (const use of markup ? referencesIn(markup, element) : [])
        note(use, markup?.kind === 'scope' ? outerScope : scope, markup);
    partsOf(instance).forEach(visit);
  };

  const screen = readScreenMarkup(document.root);
  const root = new Instantiator(document).root(exampleArgs(screen, catalogue));
  visit(root);
  for (const use of referencesInScreen(screen)) note(use, root.outerScope);
  return [...found.values()]
    .filter(({ path }) => !comesWithType(path))
    .map((tag) => ({ ...tag, type: tag.type ?? (valued.has(tag.path) ? 'float' : undefined) }))
    .sort((a, b) => a.path.localeCompare(b.path));
}
