import {
  ANIMATIONS,
  GRAPHICS,
  isOneOf,
  OUTLINE_ATTRIBUTES,
  SHAPES,
} from '../../../shared/document/elements.ts';
import type { Finding } from '../../../shared/document/finding.ts';
import { readOutline } from '../../../shared/document/outline.ts';
import { parseLength, parseNumbers, readPage } from '../../../shared/document/page.ts';
import { hrefTarget } from '../../../shared/document/references.ts';
import { declaredStyle } from '../../../shared/document/style.ts';
import { parseTransform } from '../../../shared/document/transform.ts';
import type { XmlElement } from '../../../shared/document/tree.ts';
import { boxAround, centreOf, cornersOf, grow, overlaps, type Box } from '../../../shared/geometry/box.ts';
import {
  apply,
  IDENTITY,
  multiply,
  translation,
  type Matrix,
  type Point,
} from '../../../shared/geometry/matrix.ts';

const MESSAGE =
  'a shape lies outside the page, where it does not show; move it, or fit the page to the drawing';
/** Of the page's width. A stroke may reach in from just outside. */
const MARGIN = 0.005;
const USUAL_FONT_SIZE = 16;

/** The shapes and groups that lie wholly outside the page. Where that takes a browser to tell, they count as on it. */
export function findOffPage(root: XmlElement): Finding[] {
  const page = shownPartOf(root);
  if (!page) return [];
  const search = (holder: XmlElement, outer: Matrix): XmlElement[] =>
    drawnIn(holder).flatMap((element) => {
      if (isOutside(element, outer, page, [])) return [element];
      return isGroup(element) && isPlaced(element) ? search(element, placeOf(element, outer)) : [];
    });
  return search(root, IDENTITY).map((element) => ({ severity: 'warning', message: MESSAGE, element }));
}

/** A view box of another shape than the page shows what lies beside it too. */
function shownPartOf(root: XmlElement): Box | undefined {
  const { viewBox, size } = readPage(root);
  if (!viewBox || !size) return undefined;
  const scale = Math.max(viewBox.width / size.width, viewBox.height / size.height);
  const width = 2 * size.width * scale - viewBox.width;
  const height = 2 * size.height * scale - viewBox.height;
  const { x, y } = centreOf(viewBox);
  return grow({ x: x - width / 2, y: y - height / 2, width, height }, width * MARGIN);
}

function isGroup(element: XmlElement): boolean {
  return element.is('g') || element.is('a');
}

function drawnIn({ elements }: XmlElement): XmlElement[] {
  return elements.filter((each) => isOneOf(each, GRAPHICS) && declaredStyle(each, 'display') !== 'none');
}

/** Whether its attributes alone say where it is. */
function isPlaced({ attributes, elements }: XmlElement): boolean {
  return (
    !attributes.style?.includes('transform') &&
    !('transform-origin' in attributes) &&
    !OUTLINE_ATTRIBUTES.some((name) => attributes[name]?.includes('%')) &&
    !elements.some((child) => isOneOf(child, ANIMATIONS) || child.is('textPath'))
  );
}

/** `clones` are those that it is seen through. */
function isOutside(element: XmlElement, outer: Matrix, page: Box, clones: readonly XmlElement[]): boolean {
  if (!isPlaced(element) || clones.includes(element)) return false;
  const matrix = placeOf(element, outer);
  if (isGroup(element)) {
    const parts = drawnIn(element);
    return parts.length > 0 && parts.every((part) => isOutside(part, matrix, page, clones));
  }
  const original = element.is('use') ? hrefTarget(element) : undefined;
  if (original) {
    const shift = translation(parseLength(element.attributes.x) ?? 0, parseLength(element.attributes.y) ?? 0);
    return isOutside(original, multiply(matrix, shift), page, [...clones, element]);
  }
  const points = hullOf(element).map((point) => apply(matrix, point));
  return points.length > 0 && !overlaps(boxAround(points), page);
}

function placeOf({ attributes: { transform } }: XmlElement, outer: Matrix): Matrix {
  return transform === undefined ? outer : multiply(outer, parseTransform(transform));
}

/** Points that have all of a shape between them. None where that is not known. */
function hullOf(element: XmlElement): Point[] {
  if (element.is('text')) return hullOfText(element);
  const isSized = isOneOf(element, SHAPES) || (element.is('image') && 'width' in element.attributes);
  const nodes = isSized ? readOutline(element).flatMap((subpath) => subpath.nodes) : [];
  return nodes.flatMap(({ at, before = at, after = at }) => [before, at, after]);
}

/** With no fonts at hand, each letter is taken to be as wide as it is high. */
function hullOfText(text: XmlElement): Point[] {
  const parts = text.subtree().filter((each) => each === text || each.is('tspan'));
  const sizes = [...parts, ...text.ancestors()].flatMap(
    (each) => parseLength(declaredStyle(each, 'font-size')) ?? [],
  );
  const size = sizes[0] === undefined ? USUAL_FONT_SIZE : sizes.reduce((a, b) => Math.max(a, b));
  const reach = size * parts.reduce((sum, { ownText }) => sum + ownText.trim().length, 0);
  const all = (name: string): number[] => parts.flatMap(({ attributes }) => parseNumbers(attributes[name]));
  const [x = 0, ...xs] = all('x');
  const [y = 0, ...ys] = all('y');
  const starts = boxAround([
    { x, y },
    ...xs.map((each) => ({ x: each, y })),
    ...ys.map((each) => ({ x, y: each })),
  ]);
  const { width, ...box } = grow(starts, size * parts.length);
  const before = [...parts, ...text.ancestors()].some(mayRunLeft) ? reach : 0;
  return reach === 0 ? [] : cornersOf({ ...box, x: box.x - before, width: before + width + reach });
}

function mayRunLeft(element: XmlElement): boolean {
  const [anchor = 'start', direction = 'ltr'] = ['text-anchor', 'direction'].map((name) =>
    declaredStyle(element, name),
  );
  return anchor !== 'start' || direction !== 'ltr' || 'class' in element.attributes;
}
