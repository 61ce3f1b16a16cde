import { SVG, type Svg } from '@svgdotjs/svg.js';
import { cornersOf, type Box } from '../../shared/geometry/box.ts';
import { apply, IDENTITY, type Matrix, type Point } from '../../shared/geometry/matrix.ts';

/** What is drawn over the page: outlines, handles and guides. It takes page points, and draws at a fixed size. Looks are CSS classes. */
export class Overlay {
  readonly #surface: Svg;
  #toView = IDENTITY;

  constructor(node: SVGSVGElement) {
    this.#surface = SVG(node);
  }

  clear(pageToView: Matrix): void {
    this.#toView = pageToView;
    this.#surface.clear();
  }

  line(points: readonly Point[], look: string, isClosed = false): void {
    const inView = points.map((point): [number, number] => this.#inView(point));
    (isClosed ? this.#surface.polygon(inView) : this.#surface.polyline(inView)).addClass(look);
  }

  box(box: Box, look: string, turn = IDENTITY): void {
    this.line(
      cornersOf(box).map((corner) => apply(turn, corner)),
      look,
      true,
    );
  }

  /** Shades everything but a box. */
  spotlight(box: Box): void {
    const hole = cornersOf(box)
      .map((corner) => this.#inView(corner).join())
      .join('L');
    this.#surface.path(`M-9 -9H9999V9999H-9zM${hole}z`).addClass('shade');
  }

  square(point: Point, look: string): void {
    const [x, y] = this.#inView(point);
    this.#surface
      .rect(7, 7)
      .attr({ x: Math.round(x) - 3.5, y: Math.round(y) - 3.5 })
      .addClass(look);
  }

  dot(point: Point, look: string): void {
    const [cx, cy] = this.#inView(point);
    this.#surface.circle(8).attr({ cx, cy }).addClass(look);
  }

  /** A short note under a point. */
  label(point: Point, text: string): void {
    const [x, y] = this.#inView(point);
    const width = text.length * 6.5 + 10;
    this.#surface
      .rect(width, 18)
      .attr({ x: x - width / 2, y: y + 10, rx: 3 })
      .addClass('note');
    this.#surface
      .plain(text)
      .attr({ x, y: y + 23 })
      .addClass('note-text');
  }

  #inView(point: Point): [number, number] {
    const { x, y } = apply(this.#toView, point);
    return [x, y];
  }
}
