import type { AnchorSide } from '../../../shared/bindings/markup.ts';
import { boxAround, cornersOf, grow, type Box } from '../../../shared/geometry/box.ts';
import { apply, invert, type Matrix } from '../../../shared/geometry/matrix.ts';
import { createSvg, setOrRemove, StyleOverride } from '../dom.ts';
import { between, extremesOf } from '../measure.ts';
import type { Painter, PaintTarget } from './painter.ts';

let lastClip = 0;

/** The part of a box that a share fills from one side, with room around it for strokes. */
function filledPart(box: Box, share: number, side: AnchorSide): Box {
  const roomy = grow(box, Math.max(box.width, box.height));
  const width = box.width * share;
  const height = box.height * share;
  switch (side) {
    case 'bottom':
      return { ...roomy, y: box.y + box.height - height, height };
    case 'top':
      return { ...roomy, y: box.y, height };
    case 'left':
      return { ...roomy, x: box.x, width };
    case 'right':
      return { ...roomy, x: box.x + box.width - width, width };
    default:
      return { ...roomy, y: box.y + (box.height - height) / 2, height };
  }
}

/** One outline that is filled to a level: the shape itself is clipped, and a twin with no fill draws its whole stroke. */
class Vessel {
  readonly #node: SVGGeometryElement;
  readonly #fromRoot: Matrix;
  readonly #polygon = createSvg('polygon');
  readonly #clip = createSvg('clipPath', { id: `mnemo-level-${++lastClip}` });
  readonly #clipping: StyleOverride;
  readonly #ownClip: string;
  readonly twin: SVGGeometryElement;
  readonly #observer = new MutationObserver(() => {
    this.#mirror();
  });

  constructor(node: SVGGeometryElement, toRoot: Matrix) {
    this.#node = node;
    this.#fromRoot = invert(toRoot);
    this.#clipping = new StyleOverride(node, 'clip-path');
    this.#ownClip = getComputedStyle(node).clipPath;
    this.twin = createSvg(node.localName as 'path');
  }

  fill(part: Box | undefined): void {
    if (!this.twin.isConnected) this.#attach();
    this.#clipping.set(part && `url(#${this.#clip.id})`);
    const corners = part ? cornersOf(part).map((corner) => apply(this.#fromRoot, corner)) : [];
    this.#polygon.setAttribute('points', corners.map(({ x, y }) => `${x},${y}`).join(' '));
  }

  dispose(): void {
    this.#observer.disconnect();
  }

  #attach(): void {
    this.#clip.append(this.#polygon);
    this.#clip.style.clipPath = this.#ownClip;
    this.#node.after(this.twin, this.#clip);
    this.#mirror();
    // Other bindings may move or colour the shape, and its outline must follow.
    this.#observer.observe(this.#node, { attributes: true });
  }

  #mirror(): void {
    for (const name of new Set([...this.#node.getAttributeNames(), ...this.twin.getAttributeNames()])) {
      if (!/^(id|style|tabindex|role|aria-.*|data-(id|quality))$/.test(name))
        setOrRemove(this.twin, name, this.#node.getAttribute(name));
    }
    this.twin.style.cssText = this.#node.style.cssText;
    this.twin.style.setProperty('fill', 'none', 'important');
    this.twin.style.setProperty('clip-path', this.#ownClip, 'important');
    this.twin.style.setProperty('pointer-events', 'visible');
  }
}

/** Fills the outlines in a shape or a group to one level, which lies flat on the screen however they are turned. */
export function levelPainter({ node, shape, drawing }: PaintTarget): Painter {
  const outlines = [node, ...node.querySelectorAll('*')]
    .filter((each) => each instanceof SVGGeometryElement)
    .filter(
      (each) =>
        !each.closest('defs, clipPath, mask, marker, pattern') &&
        each.checkVisibility() &&
        (each === node || getComputedStyle(each).fill !== 'none'),
    )
    .map((outline) => ({ outline, toRoot: between(outline, drawing.svg) }));
  const box = boxAround(outlines.flatMap(({ outline, toRoot }) => extremesOf(outline, toRoot)));
  const vessels = outlines.map(({ outline, toRoot }) => {
    const vessel = new Vessel(outline, toRoot);
    drawing.projection.alias(vessel.twin, outline);
    return vessel;
  });
  const side = shape.dynamics.get('level')?.anchor ?? 'bottom';
  return {
    paint({ values: { level } }) {
      const part =
        level === undefined ? undefined : filledPart(box, Math.min(1, Math.max(0, Number(level))), side);
      for (const vessel of vessels) vessel.fill(part);
    },
    dispose() {
      for (const vessel of vessels) vessel.dispose();
    },
  };
}
