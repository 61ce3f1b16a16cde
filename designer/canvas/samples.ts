import type { TagSource } from '../../shared/bindings/bound-expression.ts';
import { BoundShape } from '../../shared/bindings/bound-shape.ts';
import { boxContentOf, type Instance } from '../../shared/bindings/instances.ts';
import { referencesIn } from '../../shared/bindings/markup-references.ts';
import { isDynamic, type Markup, propertiesOf } from '../../shared/bindings/markup.ts';
import type { Moment } from '../../shared/bindings/moment.ts';
import { NO_TEXT } from '../../shared/bindings/parameters.ts';
import type { Property } from '../../shared/bindings/properties.ts';
import { resolveInScope } from '../../shared/bindings/scope.ts';
import { isDescriptive } from '../../shared/model/attributes.ts';
import type { Catalogue } from '../../shared/model/catalogue.ts';
import { convertTo } from '../../shared/model/data-types.ts';
import { constant } from '../../shared/model/sample.ts';
import { ROOT_PATH } from '../../shared/model/tag-path.ts';
import type { TagView } from '../../shared/model/tag.ts';
import { locale } from '../../viewer/language/locale.ts';
import { fillBox } from '../../viewer/renderer/boxes.ts';
import type { Drawing } from '../../viewer/renderer/drawing.ts';
import { cssPainter, toPaint } from '../../viewer/renderer/painters/style.ts';
import { textPainter } from '../../viewer/renderer/painters/text.ts';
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

function momentNow(): Moment {
  return { now: Date.now(), notation: locale.notation, drawn: () => undefined };
}

/** Only the tags that the model has. A state is at rest, and so is a number unless it is to be at its widest. */
function tagsAtRest(catalogue: Catalogue | undefined, isWidest: boolean): TagSource {
  return {
    get(path) {
      const description = path === ROOT_PATH ? undefined : catalogue?.describe(path);
      const { dataType = 'double', labels, maxScale = 0 } = description ?? {};
      return (
        description && {
          description,
          state: constant(convertTo(dataType, isWidest && !labels ? maxScale : 0) ?? 0),
        }
      );
    },
  };
}

/**
 * What a shape can show with no plant: captions, units, parameters and the decimals of a readout. Any other text stays
 * as it is drawn, because that is the text that the designer edits.
 */
function previewedOn({ entries, scope, clone }: Instance): Property[] {
  return entries.flatMap(({ markup, element }): Property[] => {
    if (!markup || !isDynamic(markup)) return [];
    const reads = referencesIn(markup, element).map(({ reference }) => reference);
    const values = reads.map((reference) => scope.parameters.get(resolveInScope(reference, scope) ?? ''));
    if (values.some((value) => value?.expression === NO_TEXT)) return [];
    const parameters = values.map(Boolean);
    const isKnown = reads.every(({ attribute }, index) => isDescriptive(attribute) || parameters[index]);
    const isReadout =
      markup.kind === 'value' &&
      markup.decimals !== undefined &&
      (clone !== undefined || parameters.includes(true));
    return propertiesOf(markup).filter((property) =>
      property === 'text'
        ? isKnown || isReadout
        : (property === 'fill' || property === 'stroke') && parameters.includes(true),
    );
  });
}

function showWords(instances: readonly Instance[], drawing: Drawing, catalogue: Catalogue | undefined): void {
  const moment = momentNow();
  // Painters read styles as they are made, so all are made before any paints.
  const paints = instances.flatMap((instance) => {
    const properties = previewedOn(instance);
    const node = drawing.projection.nodeOf(instance);
    if (!node || properties.length === 0) return [];
    const shape = new BoundShape(instance, {
      identity: null,
      ...tagsAtRest(catalogue, properties.includes('text')),
    });
    const appearance = shape.evaluate(moment);
    if (appearance.bad) return [];
    const painters = properties.map((property) =>
      (property === 'text' ? textPainter : cssPainter(property, toPaint))({ shape, node, drawing }),
    );
    return painters.map((painter) => () => painter.paint(appearance));
  });
  for (const paint of paints) paint();
}

/** In a drawing that is not running, shows real names and units, gives each widget a made-up value, and names each frame. */
export function showSamples(instances: readonly Instance[], drawing: Drawing, catalogue?: Catalogue): void {
  showWords(instances, drawing, catalogue);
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
      widgetPainter({ shape, node, drawing }).paint(shape.evaluate(momentNow()));
    }
    node.querySelector(':scope > foreignObject > *')?.toggleAttribute('inert', true);
  }
}
