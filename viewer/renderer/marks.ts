import { grow, type Box } from '../../shared/geometry/box.ts';
import { createSvg } from './dom.ts';

export type MarkKind = 'bad' | 'forced' | 'pending' | 'done' | 'failed' | 'focus' | 'pressed';

type Look = Readonly<Record<string, string | number>>;

const BLUE = 'light-dark(#1d5fd1, #6ea5ff)';

/** Each kind differs in its line or its badge, not in colour alone. */
const LOOKS: Readonly<Record<MarkKind, Look>> = {
  pressed: { fill: BLUE },
  bad: { stroke: 'light-dark(#a21caf, #e879f9)', 'stroke-width': 1.5, 'stroke-dasharray': '4 3' },
  forced: { stroke: 'light-dark(#0e7490, #3cc3e0)', 'stroke-width': 1.5 },
  pending: { stroke: BLUE, 'stroke-width': 2.5, 'stroke-dasharray': '1 5', 'stroke-linecap': 'round' },
  done: { stroke: BLUE, 'stroke-width': 2.5 },
  failed: { stroke: 'light-dark(#c81e1e, #ff6b6b)', 'stroke-width': 4 },
  focus: { stroke: 'light-dark(#111418, #f3f4f5)', 'stroke-width': 2 },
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

const square = ({ x, y }: Box): string => outline({ x: x - 6, y: y - 6, width: 12, height: 12 });
const letterF = ({ x, y }: Box): string => `M${x + 2.2} ${y - 3.2}h-4v6.6m0-3.3h3.2`;

const SIGN = { stroke: '#fff', 'stroke-width': 1.4, 'stroke-linecap': 'round' };

/** What is drawn for each kind besides its frame. */
const BADGES: Partial<Record<MarkKind, readonly (readonly [Look, (box: Box) => string])[]>> = {
  bad: [
    [{ fill: '#a21caf' }, disc],
    [SIGN, questionMark],
  ],
  forced: [
    [{ fill: '#0e7490' }, square],
    [SIGN, letterF],
  ],
};

interface Drawn {
  readonly nodes: Set<Element>;
  readonly parts: readonly { readonly path: SVGPathElement; readonly draw: (box: Box) => string }[];
}

/**
 * Frames drawn over shapes, in screen pixels so that they look alike in every document and at every zoom.
 * They are placed just before the next paint, and only when something marked may have moved.
 */
export class Marks {
  readonly layer = createSvg('svg', { fill: 'none', 'aria-hidden': 'true' });
  readonly #kinds = new Map<MarkKind, Drawn>();
  readonly #resizing = new ResizeObserver(() => {
    this.refresh();
  });
  #frame: number | undefined;

  constructor(container: Element) {
    this.layer.style.cssText =
      'position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none;';
    for (const kind of Object.keys(LOOKS) as MarkKind[]) {
      const frame = [{ ...LOOKS[kind], class: kind }, kind === 'pressed' ? underline : outline] as const;
      const parts = [frame, ...(BADGES[kind] ?? [])].map(([look, draw]) => ({
        path: this.layer.appendChild(createSvg('path', look)),
        draw,
      }));
      this.#kinds.set(kind, { nodes: new Set(), parts });
    }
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
    const measured = Array.from(this.#kinds.values(), ({ nodes, parts }) => ({
      parts,
      boxes: [...nodes].flatMap(boxOf),
    }));
    // In a frame the layer is scaled, with the screen around it.
    this.layer.setAttribute('viewBox', `0 0 ${origin.width} ${origin.height}`);
    for (const { parts, boxes } of measured)
      for (const { path, draw } of parts) path.setAttribute('d', boxes.map(draw).join(''));
  }
}
