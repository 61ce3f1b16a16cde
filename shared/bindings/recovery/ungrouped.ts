import { movePorts } from '../../diagram/own-ports.ts';
import { insertElements } from '../../document/edits.ts';
import { GRAPHICS, isOneOf } from '../../document/elements.ts';
import { createElement } from '../../document/fragments.ts';
import { clonesByOriginal } from '../../document/references.ts';
import { transformToPage } from '../../document/transform.ts';
import type { XmlElement } from '../../document/tree.ts';
import { invert, multiply } from '../../geometry/matrix.ts';
import { canCarryScope, carryScope, dependsOnScope } from '../carry-scope.ts';
import { markupOfKind, readShapeMarkup } from '../shape-markup.ts';
import { addMarkupCopy } from '../write-markup.ts';

type Find = (old: XmlElement) => XmlElement | undefined;

function survivorsOf(group: XmlElement, find: Find): XmlElement[] {
  return group.elements
    .filter((child) => isOneOf(child, GRAPHICS))
    .flatMap((child) => find(child) ?? survivorsOf(child, find));
}

function areNeighbours(shapes: readonly XmlElement[]): boolean {
  const siblings = shapes[0]?.parent?.elements ?? [];
  const first = siblings.findIndex((sibling) => shapes.includes(sibling));
  return (
    first !== -1 && shapes.every((_shape, index) => shapes.some((shape) => shape === siblings[first + index]))
  );
}

/**
 * Gives the markup of a group that is gone to its members, where they are still there. A scope is handed down
 * to them. Anything else acted on them as one, so they are grouped again. Returns how, or `undefined` if it cannot.
 */
export function restoreUngrouped(group: XmlElement, find: Find): string | undefined {
  const members = [...new Set(survivorsOf(group, find))];
  // An unlinked clone of a library's symbol has kept the mark of the copy, which means nothing on the page.
  const entries = readShapeMarkup(group).filter(({ markup }) => markup?.kind !== 'symbol');
  const [scope] = markupOfKind(entries, 'scope');
  if (
    scope &&
    entries.length === 1 &&
    members.some(dependsOnScope) &&
    members.every((member) => canCarryScope(scope, member))
  ) {
    const clones = members[0]?.document && clonesByOriginal(members[0].document.root);
    for (const member of members) carryScope(scope, member, clones);
    return 'on its former members';
  }

  const parent = members[0]?.parent;
  if (!parent || !areNeighbours(members)) return undefined;
  const isFree = group.id !== undefined && !parent.document?.byId(group.id);
  const again = createElement(parent, 'g', { id: isFree ? group.id : undefined });
  const inOrder = parent.elements.filter((sibling) => members.includes(sibling));
  insertElements(parent, [again], inOrder[0]);
  insertElements(again, inOrder);
  for (const { element } of entries) addMarkupCopy(again, element);
  // Ungrouping has handed the group's transform to its members, and the ports are still in the old coordinates.
  movePorts(again, multiply(invert(transformToPage(parent)), transformToPage(group)));
  return 'by grouping its members again';
}
