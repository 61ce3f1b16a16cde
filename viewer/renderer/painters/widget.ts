import { boxContentOf } from '../../../shared/bindings/instances.ts';
import { WIDGET_ELEMENTS } from '../../widgets/registry.ts';
import { fillBox } from '../boxes.ts';
import type { Painter, PaintTarget } from './painter.ts';

/** On a page this wide, a chart's text has its usual size. On a wider one it grows along. */
const USUAL_PAGE_WIDTH = 1600;

/** Puts a widget in the place of its placeholder. */
export function widgetPainter({ shape, node, drawing }: PaintTarget): Painter {
  const markup = boxContentOf(shape.instance);
  if (!markup || markup.kind === 'frame') return { paint: () => undefined };
  const widget = new WIDGET_ELEMENTS[markup.kind]();
  widget.toggleAttribute(
    'data-mnemo-interactive',
    widget.takesInput || shape.widget?.commandFor !== undefined,
  );
  node.setAttribute('data-widget', markup.kind);
  widget.size = fillBox(node, widget, drawing, (box) => {
    const least = widget.leastSize(box);
    const largest = widget.growsWithBox ? Infinity : Math.max(1, drawing.size.width / USUAL_PAGE_WIDTH);
    return Math.min(box.width / least.width, box.height / least.height, largest);
  });
  return { paint: (appearance) => (widget.view = appearance.widget) };
}
