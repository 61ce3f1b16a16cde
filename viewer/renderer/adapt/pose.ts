import type { Markup } from '../../../shared/bindings/markup.ts';
import type { Box } from '../../../shared/geometry/box.ts';
import { invert, type Matrix, multiply, type Point } from '../../../shared/geometry/matrix.ts';

/** How a symbol lies on the page. Its points and boxes are in the symbol's own coordinates. */
export interface Pose {
  readonly toPage: Matrix;
  /** How much the page scales the symbol along its own two axes. */
  readonly across: number;
  readonly down: number;
  /** The one scale of all that must not be stretched: words, badges, lines and ends. */
  readonly even: number;
  /** Around the artwork. */
  readonly body: Box;
  /** Where a point must lie so that the symbol's ends, and the gaps around it, are not stretched. */
  move(point: Point): Point;
}

/** A part of a symbol, as it was measured before anything was changed. */
export interface Part {
  readonly node: SVGGraphicsElement;
  readonly toSymbol: Matrix;
  readonly box: Box;
}

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** `unit` is the page units in one pixel. */
export function poseOf(toPage: Matrix, body: Box, unit: number, ends?: Markup<'adapt'>): Pose {
  const across = Math.hypot(toPage.a, toPage.b);
  const down = Math.hypot(toPage.c, toPage.d);
  // A symbol that is only made longer or shorter keeps its own scale. It was drawn in pixels or in the page's units.
  const nearest = (scale: number): number => clamp(scale, Math.min(across, down), Math.max(across, down));
  const missOf = (scale: number): number =>
    Math.min(...[across, down].map((each) => Math.abs(Math.log(each / scale))));
  const even = nearest(missOf(unit) < missOf(1) ? unit : 1);
  const moveX = mover(body.x, body.width, even / across, ends?.left, ends?.right);
  const moveY = mover(body.y, body.height, even / down, ends?.top, ends?.bottom);
  return { toPage, across, down, even, body, move: ({ x, y }) => ({ x: moveX(x), y: moveY(y) }) };
}

/** The body's edges stay where they are, so that its ports still meet it. Its ends shrink by `share`, and its middle takes up the rest. */
function mover(start: number, length: number, share: number, first = 0, last = 0): (at: number) => number {
  const ofEnds = Math.min(1, share);
  const stretch = (length - (first + last) * ofEnds) / (length - first - last);
  return (at) => {
    const inBody = clamp(at, start, start + length);
    const inMiddle = clamp(inBody, start + first, start + length - last);
    const middle = (inMiddle - start - first) * stretch || 0;
    return start + first * ofEnds + middle + (inBody - inMiddle) * ofEnds + (at - inBody) * share;
  };
}

/** Changes a part's place by a matrix that is given in the symbol's coordinates. */
export function transformPart({ node, toSymbol }: Omit<Part, 'box'>, matrix: Matrix): void {
  const { a, b, c, d, e, f } = multiply(invert(toSymbol), matrix, toSymbol);
  node.setAttribute(
    'transform',
    `${node.getAttribute('transform') ?? ''} matrix(${[a, b, c, d, e, f].join()})`,
  );
}
