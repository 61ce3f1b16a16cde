import type { Property } from '../../../shared/bindings/properties.ts';
import { flowPainter } from './flow.ts';
import { geometryPainter } from './geometry.ts';
import { levelPainter } from './level.ts';
import type { Painter, PainterFactory, PaintTarget } from './painter.ts';
import {
  classPainter,
  cssPainter,
  enabledPainter,
  opacityPainter,
  tooltipPainter,
  toPaint,
  toPixels,
  toWeight,
  visiblePainter,
} from './style.ts';
import { textPainter } from './text.ts';
import { widgetPainter } from './widget.ts';

/** Properties that share a factory are painted together. */
const FACTORIES: Readonly<Record<Property, PainterFactory>> = {
  text: textPainter,
  tooltip: tooltipPainter,
  visible: visiblePainter,
  enabled: enabledPainter,
  opacity: opacityPainter,
  blink: opacityPainter,
  fill: cssPainter('fill', toPaint),
  stroke: cssPainter('stroke', toPaint),
  'stroke-width': cssPainter('stroke-width', toPixels),
  'stroke-dasharray': cssPainter('stroke-dasharray'),
  'font-size': cssPainter('font-size', toPixels),
  'font-weight': cssPainter('font-weight', toWeight),
  cursor: cssPainter('cursor'),
  class: classPainter,
  x: geometryPainter,
  y: geometryPainter,
  width: geometryPainter,
  height: geometryPainter,
  rotate: geometryPainter,
  scale: geometryPainter,
  along: geometryPainter,
  level: levelPainter,
  flow: flowPainter,
};

export function createPainters(target: PaintTarget): Painter[] {
  const factories = new Set(Array.from(target.shape.properties, (property) => FACTORIES[property]));
  // Text goes last, because making it fit overrules a bound font size.
  if (factories.delete(textPainter)) factories.add(textPainter);
  if (target.shape.widget) factories.add(widgetPainter);
  return Array.from(factories, (factory) => factory(target));
}

/** Whether painting a shape can move or hide what is inside it. */
export function movesShapes(properties: ReadonlySet<Property>): boolean {
  return [...properties].some(
    (property) => FACTORIES[property] === geometryPainter || property === 'visible',
  );
}
