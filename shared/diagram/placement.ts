import type { Instance } from '../bindings/instances.ts';
import { parseLength, parseNumbers } from '../document/page.ts';
import { parseTransform } from '../document/transform.ts';
import { IDENTITY, type Matrix, multiply, scaling, translation } from '../geometry/matrix.ts';

// The host has no browser to measure with, so diagrams are placed by the attributes alone.

const ALIGNMENT = { Min: 0, Mid: 0.5, Max: 1 } as const;

/** From the coordinates inside an instance to those inside its parent. A clone's `x` and `y` count as a transform. */
export function ownTransformOf(instance: Instance): Matrix {
  const { element, parent } = instance;
  const { transform, x, y } = element.attributes;
  if (!parent) return IDENTITY;
  const own = transform === undefined ? IDENTITY : parseTransform(transform);
  const isViewport = element.is('svg') || element.is('symbol');
  if (!isViewport && !element.is('use')) return own;
  const offset = translation(parseLength(x) ?? 0, parseLength(y) ?? 0);
  return multiply(own, offset, isViewport ? viewBoxTransformOf(instance) : IDENTITY);
}

/** From the coordinates inside an instance to the page's. */
export function pageTransformOf(instance: Instance | undefined): Matrix {
  return instance ? multiply(pageTransformOf(instance.parent), ownTransformOf(instance)) : IDENTITY;
}

/** SVG 2, section 8.2. A clone's size takes the place of its original's. */
function viewBoxTransformOf(instance: Instance): Matrix {
  const { attributes } = instance.element;
  const ofClone = instance.parent?.original === instance ? instance.parent.element.attributes : {};
  const [x = 0, y = 0, boxWidth = 0, boxHeight = 0] = parseNumbers(attributes.viewBox);
  const width = parseLength(ofClone.width ?? attributes.width) ?? boxWidth;
  const height = parseLength(ofClone.height ?? attributes.height) ?? boxHeight;
  if (boxWidth <= 0 || boxHeight <= 0) return IDENTITY;

  const { preserveAspectRatio: aspect = '' } = attributes;
  const even = (aspect.includes('slice') ? Math.max : Math.min)(width / boxWidth, height / boxHeight);
  const across = aspect.includes('none') ? width / boxWidth : even;
  const down = aspect.includes('none') ? height / boxHeight : even;
  const shareOf = (axis: string): number =>
    Object.entries(ALIGNMENT).find(([word]) => aspect.includes(axis + word))?.[1] ?? ALIGNMENT.Mid;
  return multiply(
    translation((width - boxWidth * across) * shareOf('x'), (height - boxHeight * down) * shareOf('Y')),
    scaling(across, down),
    translation(-x, -y),
  );
}
