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

  /** A pipe that is being drawn. `width` is in pixels of the view. */
  band(points: readonly Point[], width: number): void {
    this.#surface
      .polyline(points.map((point) => this.#inView(point)))
      .attr({ 'stroke-width': Math.max(width, 2) })
      .addClass('band');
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

  /** The badge of a source, up and to the left of a point. */
  bolt(point: Point): void {
    const [x, y] = this.#inView(point);
    this.#surface
      .circle(16)
      .attr({ cx: x - 6, cy: y - 6 })
      .addClass('joint');
    this.#surface.path(`M${x - 4.8} ${y - 11}l-4.6 5.8h2.9l-.7 4.2 4.6-5.8h-2.9z`).addClass('note-text');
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
