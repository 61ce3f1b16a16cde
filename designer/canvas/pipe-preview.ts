import { type Diagram, moveDiagram, type Pipe } from '../../shared/diagram/diagram.ts';
import { RoutePlanner } from '../../shared/diagram/plan-routes.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { printPoint } from '../../shared/document/write-outline.ts';
import type { Matrix } from '../../shared/geometry/matrix.ts';
import { createSvg } from '../../viewer/renderer/dom.ts';
import type { Stage } from './stage.ts';

/** In a drag that edits nothing until it ends, draws the pipes that follow the dragged shapes, in place of the real ones. */
export class PipePreview {
  readonly layer = createSvg('g', { fill: 'none', 'stroke-linejoin': 'round' });
  readonly #stage: Stage;
  readonly #diagram: Diagram;
  readonly #lines = new Map<XmlElement, { readonly line: SVGElement; readonly node: Element }>();

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#diagram = stage.diagram;
  }

  /** Returns the nodes of the pipes that it now stands in for. */
  show(elements: readonly XmlElement[], matrix: Matrix): Element[] {
    const routes =
      this.#diagram.pipes.length > 0
        ? new RoutePlanner(moveDiagram(this.#diagram, elements, matrix)).plan()
        : [];
    const shown = [...routes].flatMap(([pipe, { points }]) => {
      const drawn = this.#lineOf(pipe);
      drawn?.line.setAttribute('points', points.map(printPoint).join(' '));
      return drawn ?? [];
    });
    this.layer.replaceChildren(...shown.map(({ line }) => line));
    return shown.map(({ node }) => node);
  }

  #lineOf({ element, shape, width }: Pipe): { line: SVGElement; node: Element } | undefined {
    const node = shape.line && this.#stage.drawing.projection.nodeOf(shape.line);
    if (node && !this.#lines.has(element)) {
      const line = createSvg('polyline', { stroke: getComputedStyle(node).stroke, 'stroke-width': width });
      this.#lines.set(element, { line, node });
    }
    return this.#lines.get(element);
  }
}
