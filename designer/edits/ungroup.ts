import { canCarryScope, carryScope, scopeEntryOf } from '../../shared/bindings/carry-scope.ts';
import { fillsBox } from '../../shared/bindings/markup.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { addMarkupCopy } from '../../shared/bindings/write-markup.ts';
import { insertElements, removeElements, setAttribute } from '../../shared/document/edits.ts';
import { DEFINITIONS, holdsText, isOneOf } from '../../shared/document/elements.ts';
import { describeElement } from '../../shared/document/labels.ts';
import { MNEMO } from '../../shared/document/namespaces.ts';
import { declaredStyle } from '../../shared/document/style.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { multiply } from '../../shared/geometry/matrix.ts';
import { EditRefused } from './edit-refused.ts';
import { addElement, documentOf } from './ids.ts';
import { holdClones } from './place.ts';
import { membersOf } from './structure.ts';
import { inheritedStyles, keepInherited } from '../../shared/document/inherited-styles.ts';
import { clonesByOriginal } from '../../shared/document/references.ts';
import { setStyle } from './styles.ts';
import { setTransform, transformOf } from './transforms.ts';

/** These act on a group as one thing, and would mean something else on each member. */
const WHOLE_GROUP_ROLES = [
  'width',
  'height',
  'rotate',
  'scale',
  'level',
  'along',
  'button',
  'scope',
  'expects',
  'source',
  'conducts',
];
const EFFECTS = ['opacity', 'clip-path', 'mask', 'filter', 'display'];
const PLAIN_EFFECTS = ['none', 'inline', '1'];

/** Dissolves a group. Its members take over its transform, styles, scope, bindings and commands. Returns them. */
export function ungroup(container: XmlElement): XmlElement[] {
  const { parent } = container;
  if (!parent) return [];
  const clones = clonesByOriginal(documentOf(container).root);
  const scope = scopeEntryOf(container);
  // Its members are no symbol, so nothing is left to adapt.
  const markup = markupElementsOf(container).filter(
    (element) => element !== scope?.element && element.localName !== 'adapt',
  );
  // Only one member takes a text, and the rest of its table would then be lost to the others.
  const mixesText = markup.map(rolesOf).some((roles) => roles.length > 1 && roles.includes('text'));
  const blocking = markup
    .flatMap(rolesOf)
    .find(
      (role) =>
        WHOLE_GROUP_ROLES.includes(role) ||
        fillsBox(role) ||
        /^(map of|port|param|with) /.test(role) ||
        (role === 'text' && mixesText),
    );
  if (blocking)
    throw new EditRefused(
      `The "${blocking}" binding of ${describeElement(container)} needs the group. Remove it first.`,
    );
  if (clones.has(container))
    throw new EditRefused(`${describeElement(container)} has clones. Unlink them first.`);
  if (membersOf(container).length === 0 && markup.length > 0)
    throw new EditRefused('The group has bindings, and no member to take them.');

  const effects = EFFECTS.flatMap((name): [string, string][] => {
    const value = declaredStyle(container, name);
    return value === undefined || (PLAIN_EFFECTS.includes(value) && !(name === 'display' && value === 'none'))
      ? []
      : [[name, value]];
  });
  const firstText = membersOf(container).find((member) => holdsText(member));
  const inside = inheritedStyles(container);
  const outside = inheritedStyles(parent);
  const matrix = transformOf(container);

  const members = membersOf(container).map((member) => {
    const handed = markup.filter((element) => member === firstText || !rolesOf(element).includes('text'));
    // Whatever an original takes over, its clones would get too.
    const wouldSpread =
      clones.has(member) &&
      (handed.length + effects.length > 0 ||
        [...inside].some(
          ([name, value]) => value !== outside.get(name) && declaredStyle(member, name) === undefined,
        ));
    const takesScope = !scope || canCarryScope(scope.markup, member);
    const heir =
      !wouldSpread && takesScope && canInherit(member, handed, effects) ? member : wrap(member, container);
    for (const element of handed) addMarkupCopy(heir, element);
    for (const [name, value] of effects) setStyle(heir, name, value);
    if (scope) carryScope(scope.markup, heir, clones);
    if ('transform' in container.attributes) {
      setTransform(heir, multiply(matrix, transformOf(heir)));
      holdClones(heir, matrix, clones);
    }
    keepInherited(heir, inside, outside);
    const classes = [container.attributes.class, heir.attributes.class].filter(Boolean).join(' ');
    setAttribute(heir, 'class', classes || undefined);
    return heir;
  });

  const definitions = container.elements.filter(
    (child) => child.namespace !== MNEMO && (isOneOf(child, DEFINITIONS) || child.is('style')),
  );
  insertElements(parent, [...definitions, ...members], container);
  removeElements([container]);
  return members;
}

/** Whether the group's markup and effects mean the same directly on a member. If not, it keeps a group around it. */
function canInherit(
  member: XmlElement,
  markup: readonly XmlElement[],
  effects: readonly [string, string][],
): boolean {
  const ownRoles = markupElementsOf(member).flatMap(rolesOf);
  const roles = markup.flatMap(rolesOf);
  // A style on a group does not reach a member that has its own, and a member's scope would change the paths.
  const clashes = (role: string): boolean =>
    ownRoles.includes(role) ||
    ownRoles.includes('scope') ||
    member.is('use') ||
    (!['x', 'y'].includes(role) && declaredStyle(member, role) !== undefined);
  const effectClashes = ([name]: [string, string]): boolean =>
    declaredStyle(member, name) !== undefined || 'transform' in member.attributes || member.is('use');
  return !roles.some(clashes) && !effects.some(effectClashes);
}

function wrap(member: XmlElement, container: XmlElement): XmlElement {
  const wrapper = addElement(container, 'g', { id: 'group1' }, { next: member });
  insertElements(wrapper, [member]);
  return wrapper;
}
