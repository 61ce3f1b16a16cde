import { liveInstances, type Instance } from '../../shared/bindings/instances.ts';
import { ANIMATIONS, isOneOf } from '../../shared/document/elements.ts';
import { parseLength } from '../../shared/document/page.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { createSvg } from './dom.ts';

/** On a node that plays another element: the name that the drawing's selectors should see. */
export const STANDS_FOR = 'data-mnemo-as';

/** On a part of a clone, which can have no id of its own: the id that the drawing's selectors should see. */
export const ORIGINAL_ID = 'data-mnemo-id';

/** On a part of a clone: how many clones lie around it. */
export const CLONE_DEPTH = 'data-mnemo-depth';

/**
 * A browser gives no access to the inside of a `<use>`, so a clone is drawn as a group of copies.
 * Only a real `<use>` carries animation timing and context paint along, so one with no markup stays real.
 */
export function isExpanded(instance: Instance): boolean {
  if (!instance.original) return false;
  const parts = liveInstances(instance);
  const needsRealClone = ({ element }: Instance): boolean =>
    isOneOf(element, ANIMATIONS) ||
    ['style', 'fill', 'stroke'].some((name) => element.attributes[name]?.includes('context-'));
  return !parts.some(needsRealClone) || parts.some(({ entries }) => entries.length > 0);
}

/** Gives `group` the clone's offset, and returns the node that is to hold the original (SVG 2, section 5.6). */
export function placeClone({ attributes, elements }: XmlElement, group: Element): Element {
  for (const name of ['x', 'y', 'width', 'height', 'href']) group.removeAttribute(name);
  const { x = '0', y = '0', transform = '', style = '' } = attributes;
  const across = parseLength(x);
  const down = parseLength(y);
  if (across === 0 && down === 0) return group;

  const isTransformedElsewhere =
    style.includes('transform') ||
    'transform-origin' in attributes ||
    elements.some((child) => child.is('animateTransform'));
  if (across !== undefined && down !== undefined && !isTransformedElsewhere) {
    group.setAttribute('transform', `${transform} translate(${across} ${down})`.trim());
    return group;
  }
  return group.appendChild(createSvg('svg', { x, y, overflow: 'visible', [STANDS_FOR]: 'nothing' }));
}

/** A clone's width and height go to its original, where that is a `<symbol>` or an `<svg>`. */
export function sizeOriginal({ attributes }: XmlElement, original: Element): void {
  if (!(original instanceof SVGSVGElement)) return;
  for (const name of ['width', 'height']) {
    const size = attributes[name];
    if (size !== undefined) original.setAttribute(name, size);
  }
}
