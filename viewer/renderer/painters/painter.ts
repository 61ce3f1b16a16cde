import type { Appearance } from '../../../shared/bindings/appearance.ts';
import type { BoundShape } from '../../../shared/bindings/bound-shape.ts';
import type { Property } from '../../../shared/bindings/properties.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { StyledElement } from '../dom.ts';
import type { Drawing } from '../drawing.ts';

export interface PaintTarget {
  readonly shape: BoundShape;
  readonly node: StyledElement;
  readonly drawing: Drawing;
}

/** Shows some properties on a node. It may measure only while it is made, and may write only in `paint`. */
export interface Painter {
  /** What the drawing itself gives its properties. */
  readonly drawn?: Partial<Record<Property, Scalar>>;
  paint(appearance: Appearance): void;
  dispose?(): void;
}

export type PainterFactory = (target: PaintTarget) => Painter;
