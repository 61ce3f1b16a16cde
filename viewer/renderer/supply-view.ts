import type { DiagramShape } from '../../shared/diagram/network.ts';
import type { Truth } from '../../shared/diagram/reach.ts';
import { hasBoundStroke, strokeOfSupply } from '../../shared/diagram/supply-look.ts';
import type { Supply } from '../../shared/diagram/supply.ts';
import { type StyledElement, StyleOverride } from './dom.ts';
import type { Drawing } from './drawing.ts';
import { cssOfPaint } from './palette.ts';

interface ShownShape {
  readonly shape: DiagramShape;
  readonly node: StyledElement;
  readonly paint: ((state: Truth) => void) | undefined;
  state?: Truth;
}

/** Shows on each pipe whether it is supplied. Equipment only gets the attribute, since it shows its own state. */
export class SupplyView {
  readonly #supply: Supply;
  readonly #shapes: readonly ShownShape[];

  constructor(supply: Supply, { projection }: Drawing) {
    this.#supply = supply;
    this.#shapes = (supply.hasSources ? supply.network.shapes : []).flatMap((shape) => {
      const node = projection.nodeOf(shape.instance);
      const line = shape.line && !hasBoundStroke(shape.line) ? projection.nodeOf(shape.line) : undefined;
      return node ? [{ shape, node, paint: line && pipePainter(line, supply.network.unit) }] : [];
    });
  }

  update(): void {
    for (const shown of this.#shapes) {
      const state = this.#supply.stateOf(shown.shape);
      if (state === shown.state) continue;
      shown.state = state;
      shown.node.setAttribute('data-supplied', String(state));
      shown.paint?.(state);
    }
  }
}

/** An unknown pipe is dashed too, so that colour alone does not tell it. */
function pipePainter(node: StyledElement, unit: number): (state: Truth) => void {
  const { stroke: drawn, strokeWidth } = getComputedStyle(node);
  const dash = Math.min(Math.max(parseFloat(strokeWidth) || 0, 3 * unit), 8 * unit);
  const stroke = new StyleOverride(node, 'stroke');
  const dashes = new StyleOverride(node, 'stroke-dasharray');
  return (state) => {
    const paint = strokeOfSupply(state, drawn);
    stroke.set(paint && cssOfPaint(paint));
    dashes.set(state === 'unknown' ? `${2 * dash} ${dash}` : undefined);
  };
}
