import { BoundShape } from '../../shared/bindings/bound-shape.ts';
import { boxContentOf, type Instance } from '../../shared/bindings/instances.ts';
import type { Markup } from '../../shared/bindings/markup.ts';
import type { Catalogue } from '../../shared/model/catalogue.ts';
import { convertTo } from '../../shared/model/data-types.ts';
import { constant } from '../../shared/model/sample.ts';
import type { TagView } from '../../shared/model/tag.ts';
import { locale } from '../../viewer/language/locale.ts';
import { fillBox } from '../../viewer/renderer/boxes.ts';
import type { Drawing } from '../../viewer/renderer/drawing.ts';
import { widgetPainter } from '../../viewer/renderer/painters/widget.ts';
import { assumedTag } from '../state/emulation.ts';

const FRAME_LABEL_STYLE =
  'display: grid; place-content: center; box-sizing: border-box; border: 1.5px dashed #7b838d; color: #565e68; ' +
  'font: 14px/1.4 var(--font); text-align: center; white-space: pre;';

function sampleOf(path: string, catalogue: Catalogue | undefined): TagView {
  const description = catalogue?.describe(path) ?? assumedTag(path);
  const { dataType = 'double', minScale = 0, maxScale = 100, labels } = description;
  const number = labels ? Number(Object.keys(labels)[0]) : minScale + (maxScale - minScale) * 0.6;
  return { description, state: constant(convertTo(dataType, number) ?? 0) };
}

function frameLabel({ name, screen }: Markup<'frame'>): HTMLElement {
  const label = document.createElement('div');
  label.style.cssText = FRAME_LABEL_STYLE;
  label.textContent = `Frame "${name}"${screen === undefined ? '' : `\nstarts with ${screen}`}`;
  return label;
}

/** In a drawing that is not running, shows each widget with a made-up value, and names each frame. */
export function showSamples(instances: readonly Instance[], drawing: Drawing, catalogue?: Catalogue): void {
  for (const instance of instances) {
    const markup = boxContentOf(instance);
    const node = markup && drawing.projection.nodeOf(instance);
    if (!node) continue;
    if (markup.kind === 'frame') {
      fillBox(node, frameLabel(markup), drawing, ({ width }) =>
        Math.max(drawing.size.width / 1200, Math.min(1, width / 200)),
      );
    } else {
      const shape = new BoundShape(instance, { identity: null, get: (path) => sampleOf(path, catalogue) });
      const appearance = shape.evaluate({
        now: Date.now(),
        notation: locale.notation,
        drawn: () => undefined,
      });
      widgetPainter({ shape, node, drawing }).paint(appearance);
    }
    node.querySelector(':scope > foreignObject > *')?.toggleAttribute('inert', true);
  }
}
