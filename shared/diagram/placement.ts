import type { Instance } from '../bindings/instances.ts';
import { parseLength, parseNumbers } from '../document/page.ts';
import { declaredStyle } from '../document/style.ts';
import { parseTransform } from '../document/transform.ts';
import { IDENTITY, type Matrix, multiply, scaling, translation } from '../geometry/matrix.ts';

// The host has no browser to measure with, so diagrams are placed by the attributes alone.

const ALIGNMENT = { Min: 0, Mid: 0.5, Max: 1 } as const;

/** From the coordinates inside an instance to those inside its parent. A clone's `x` and `y` count as a transform. */
export function ownTransformOf(instance: Instance): Matrix {
  const { element, parent } = instance;
  const { x, y } = element.attributes;
  const transform = declaredStyle(element, 'transform');
  if (!parent) return IDENTITY;
  const own = transform === undefined ? IDENTITY : parseTransform(transform);
  if (!isViewport(instance) && !element.is('use')) return own;
  const offset = translation(lengthIn(parent, x ?? '0', 'width'), lengthIn(parent, y ?? '0', 'height'));
  return multiply(own, offset, isViewport(instance) ? viewBoxTransformOf(instance) : IDENTITY);
}

/** From the coordinates inside an instance to the page's. */
export function pageTransformOf(instance: Instance | undefined): Matrix {
  return instance ? multiply(pageTransformOf(instance.parent), ownTransformOf(instance)) : IDENTITY;
}

/** A length among the parts of `holder`. A percentage is a share of the nearest viewport (SVG 2, section 8.9). */
function lengthIn(holder: Instance | undefined, text: string, size: 'width' | 'height'): number {
  if (!holder || !text.trim().endsWith('%')) return parseLength(text) ?? 0;
  if (!isViewport(holder)) return lengthIn(holder.parent, text, size);
  const whole =
    parseNumbers(holder.element.attributes.viewBox)[size === 'width' ? 2 : 3] ?? sizeOf(holder, size);
  return (whole * parseFloat(text)) / 100;
}

function isViewport({ element }: Instance): boolean {
  return element.is('svg') || element.is('symbol');
}

/** A clone's size takes the place of its original's. */
function sizeOf(viewport: Instance, size: 'width' | 'height'): number {
  const { element, parent } = viewport;
  const ofClone = parent?.original === viewport ? parent.element.attributes[size] : undefined;
  return lengthIn(parent, ofClone ?? element.attributes[size] ?? '100%', size);
}

/** SVG 2, section 8.2. */
function viewBoxTransformOf(instance: Instance): Matrix {
  const { attributes } = instance.element;
  const [x = 0, y = 0, boxWidth = 0, boxHeight = 0] = parseNumbers(attributes.viewBox);
  const width = sizeOf(instance, 'width');
  const height = sizeOf(instance, 'height');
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
