import { type Instance, liveInstances, placedClone } from '../../shared/bindings/instances.ts';
import { fillsBox, namesCommand, namesDynamic } from '../../shared/bindings/markup.ts';
import { compileExpression } from '../../shared/grammar/compile-expression.ts';
import { grow } from '../../shared/geometry/box.ts';
import { between } from '../../viewer/renderer/measure.ts';
import type { Overlay } from './overlay.ts';
import type { Stage } from './stage.ts';

/** A name that is typed into a parameter is no tie to the plant. */
function isBound({ entries, scope }: Instance): boolean {
  return entries.some(({ element: { localName }, markup }) => {
    if (markup?.kind !== 'value' || markup.of.kind !== 'path' || markup.of.path.anchor.kind !== 'variable')
      return namesDynamic(localName) || namesCommand(localName) || fillsBox(localName);
    const argument = scope.parameters.get(scope.variables.get(markup.of.path.anchor.name) ?? '');
    return !argument || compileExpression(argument.expression).references.length > 0;
  });
}

/** Outlines each shape that has a binding, a command or a widget. A clone counts as one shape. */
export function markBound({ drawing, pixel }: Stage, overlay: Overlay): void {
  const shapes = new Set(
    liveInstances(drawing.root).flatMap((each) => (isBound(each) ? [placedClone(each) ?? each] : [])),
  );
  const measured = [...shapes].flatMap((shape) => {
    const node = shape.parent && drawing.projection.nodeOf(shape);
    if (!(node instanceof SVGGraphicsElement) || !node.checkVisibility()) return [];
    return [{ box: node.getBBox(), toPage: between(node, drawing.svg) }];
  });
  for (const { box, toPage } of measured)
    overlay.box(grow(box, (3 * pixel) / Math.hypot(toPage.a, toPage.b)), 'bound', toPage);
}
