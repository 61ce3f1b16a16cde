import { OUTLINE_ATTRIBUTES } from '../../shared/document/elements.ts';
import { transformBox, type Box } from '../../shared/geometry/box.ts';
import { STANDS_FOR } from './clone-nodes.ts';
import { createSvg, type StyledElement } from './dom.ts';
import { between } from './measure.ts';

export type Size = Pick<Box, 'width' | 'height'>;

const PLACEHOLDER = 'data-mnemo-placeholder';
const OWN_ATTRIBUTES = new Set([
  ...OUTLINE_ATTRIBUTES,
  'href',
  'preserveAspectRatio',
  'viewBox',
  'dx',
  'dy',
  STANDS_FOR,
]);

/** A shape can hold nothing, so a group takes over its id, its place and its styles, and holds it with its content. */
export function wrapPlaceholder(placeholder: StyledElement): StyledElement {
  const group = createSvg('g');
  // The page's policy lets a style be set, but not parsed from an attribute.
  group.style.cssText = placeholder.style.cssText;
  for (const attribute of [...placeholder.attributes]) {
    if (OWN_ATTRIBUTES.has(attribute.name)) continue;
    placeholder.removeAttributeNode(attribute);
    if (attribute.name !== 'style') group.setAttributeNode(attribute);
  }
  placeholder.setAttribute(PLACEHOLDER, '');
  group.append(...placeholder.querySelectorAll(':scope > title'), placeholder);
  return group;
}

interface Page {
  readonly svg: SVGSVGElement;
  /** The CSS pixels in one of its units, at its own size. */
  readonly pixelsPerUnit: number;
}

/**
 * Shows HTML in the box of a wrapped placeholder. It turns with the shape, but is never stretched or mirrored.
 * `scaleFor` says how much to enlarge the content, given the box in the page's pixels. Returns the content's size.
 */
export function fillBox(
  group: Element,
  content: HTMLElement,
  page: Page,
  scaleFor: (box: Size) => number,
): Size {
  const placeholder = group.querySelector<SVGGraphicsElement>(`:scope > [${PLACEHOLDER}]`);
  const drawn = placeholder?.getBBox() ?? { x: 0, y: 0, width: 0, height: 0 };
  const box = transformBox(between(placeholder, group), drawn);
  const { a, b, c, d } = between(group, page.svg);
  const width = box.width * Math.hypot(a, b) * page.pixelsPerUnit;
  const height = box.height * Math.hypot(c, d) * page.pixelsPerUnit;
  if (!(width > 0 && height > 0)) return { width: 0, height: 0 };

  const scale = scaleFor({ width, height });
  const size = {
    width: Math.max(1, Math.round(width / scale)),
    height: Math.max(1, Math.round(height / scale)),
  };
  const isMirrored = a * d < b * c;
  const across = isMirrored && a < 0 ? -1 : 1;
  const down = isMirrored && a >= 0 ? -1 : 1;
  const corner = [box.x + (across < 0 ? box.width : 0), box.y + (down < 0 ? box.height : 0)];
  const matrix = [(across * box.width) / size.width, 0, 0, (down * box.height) / size.height, ...corner];
  const holder = createSvg('foreignObject', {
    ...size,
    transform: `matrix(${matrix.join()})`,
    [STANDS_FOR]: 'nothing',
  });
  Object.assign(content.style, { width: '100%', height: '100%' });
  holder.append(content);
  group.append(holder);
  return size;
}
