import { grow, type Box } from '../../shared/geometry/box.ts';
import { createSvg } from './dom.ts';

export type MarkKind = 'bad' | 'pending' | 'done' | 'failed' | 'focus' | 'pressed';

/** Each kind differs in its line or its badge, not in colour alone. */
const LOOKS: Readonly<Record<MarkKind, Readonly<Record<string, string | number>>>> = {
  pressed: { fill: '#1d5fd1' },
  bad: { stroke: '#a21caf', 'stroke-width': 1.5, 'stroke-dasharray': '4 3' },
  pending: { stroke: '#1d5fd1', 'stroke-width': 2.5, 'stroke-dasharray': '1 5', 'stroke-linecap': 'round' },
  done: { stroke: '#1d5fd1', 'stroke-width': 2.5 },
  failed: { stroke: '#c81e1e', 'stroke-width': 4 },
  focus: { stroke: '#111418', 'stroke-width': 2 },
};

const MARGIN = 2.5;

const outline = ({ x, y, width, height }: Box): string => `M${x} ${y}h${width}v${height}h${-width}z`;
const underline = (box: Box): string => {
  const { x, y, width, height } = grow(box, -MARGIN);
  return outline({ x, y: y + height - 4, width, height: 4 });
};
const disc = ({ x, y, width }: Box): string => `M${x + width - 6} ${y}a6 6 0 1 0 12 0a6 6 0 1 0-12 0`;
const questionMark = ({ x, y, width }: Box): string =>
  `M${x + width - 2} ${y - 1.6}a2 2 0 1 1 3 1.7q-1 .5-1 1.2m0 2.2v.1`;

/**
 * Frames drawn over shapes, in screen pixels so that they look alike in every document and at every zoom.
 * They are placed just before the next paint, and only when something marked may have moved.
 */
export class Marks {
  readonly layer = createSvg('svg', { fill: 'none', 'aria-hidden': 'true' });
  readonly #kinds = new Map<MarkKind, { readonly nodes: Set<Element>; readonly path: SVGPathElement }>();
  readonly #discs = createSvg('path', { fill: '#a21caf' });
  readonly #questionMarks = createSvg('path', {
    stroke: '#fff',
    'stroke-width': 1.4,
    'stroke-linecap': 'round',
  });
  readonly #resizing = new ResizeObserver(() => {
    this.refresh();
  });
  #frame: number | undefined;

  constructor(container: Element) {
    this.layer.style.cssText =
      'position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none;';
    for (const [kind, look] of Object.entries(LOOKS)) {
      this.#kinds.set(kind as MarkKind, {
        nodes: new Set(),
        path: this.layer.appendChild(createSvg('path', { ...look, class: kind })),
      });
    }
    this.layer.append(this.#discs, this.#questionMarks);
    container.append(this.layer);
    this.#resizing.observe(container);
  }

  set(node: Element, kind: MarkKind, isMarked: boolean): void {
    const nodes = this.#kinds.get(kind)?.nodes;
    if (isMarked) nodes?.add(node);
    if (isMarked || nodes?.delete(node)) this.#schedule();
  }

  refresh(): void {
    if ([...this.#kinds.values()].some(({ nodes }) => nodes.size > 0)) this.#schedule();
  }

  dispose(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#resizing.disconnect();
    this.layer.remove();
  }

  #schedule(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.#draw();
    });
  }

  #draw(): void {
    const origin = this.layer.getBoundingClientRect();
    const boxOf = (node: Element): Box[] => {
      if (!node.checkVisibility({ visibilityProperty: true }) || node.getClientRects().length === 0)
        return [];
      const { x, y, width, height } = node.getBoundingClientRect();
      // A text's box already has room above and below its letters.
      const leading = node instanceof SVGTextContentElement ? Math.min(MARGIN + 2, height / 8) : 0;
      return [
        grow({ x: x - origin.x, y: y - origin.y + leading, width, height: height - 2 * leading }, MARGIN),
      ];
    };
    const measured = [...this.#kinds].map(([kind, { nodes, path }]) => ({
      kind,
      path,
      boxes: [...nodes].flatMap(boxOf),
    }));
    // In a frame the layer is scaled, with the screen around it.
    this.layer.setAttribute('viewBox', `0 0 ${origin.width} ${origin.height}`);
    for (const { kind, path, boxes } of measured) {
      path.setAttribute('d', boxes.map(kind === 'pressed' ? underline : outline).join(''));
      if (kind !== 'bad') continue;
      this.#discs.setAttribute('d', boxes.map(disc).join(''));
      this.#questionMarks.setAttribute('d', boxes.map(questionMark).join(''));
    }
  }
}
