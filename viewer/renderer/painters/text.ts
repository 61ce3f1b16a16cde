import { partsOf, type Instance } from '../../../shared/bindings/instances.ts';
import { isHtml, isOneOf, TEXT_PARTS } from '../../../shared/document/elements.ts';
import { flowOf } from '../flowed-text.ts';
import { textFitter } from './fit.ts';
import type { Painter, PaintTarget } from './painter.ts';
import { htmlTextWriter, svgTextWriter, type TextWriter } from './text-writers.ts';

function hasText(instance: Instance): boolean {
  if (instance.element.is('title')) return false;
  return instance.children.some((child) =>
    child.kind === 'text' ? child.value.trim() !== '' : hasText(child),
  );
}

/** The texts inside a shape, in drawing order. */
function textsIn(instance: Instance): Instance[] {
  const { element } = instance;
  const isLabel = element.is('foreignObject') && partsOf(instance).length > 0;
  const isText =
    element.is('text') || element.is('flowRoot') || isOneOf(element, TEXT_PARTS) || isHtml(element);
  return isLabel || isText ? [instance] : partsOf(instance).flatMap(textsIn);
}

/** Inkscape shows draw.io's fallback text where browsers show its HTML label, so a binding on the one serves the other. */
function shownText(instance: Instance): Instance | undefined {
  const { element, parent } = instance;
  const texts = textsIn(element.is('text') && parent?.element.is('switch') ? parent : instance);
  return texts.length > 1 ? (texts.find(hasText) ?? texts[0]) : texts[0];
}

function writerFor({ shape, drawing }: PaintTarget): [TextWriter, Element] | [] {
  const instance = shownText(shape.instance);
  const node = instance && drawing.projection.nodeOf(instance);
  if (!instance || !node) return [];
  if (!(node instanceof SVGTextContentElement)) return [htmlTextWriter(node), node];
  const flow = flowOf(instance, node);
  return [flow ? flow.layOut.bind(flow) : svgTextWriter(node, instance.element), node];
}

export function textPainter(target: PaintTarget): Painter {
  const [write, node] = writerFor(target);
  const dynamic = target.shape.dynamics.get('text');
  const fit =
    dynamic?.fit && node instanceof SVGTextContentElement ? textFitter(node, dynamic.fit) : undefined;
  let shown: string | undefined;
  return {
    drawn: dynamic?.kind === 'proportion' ? { text: node?.textContent.trim() } : undefined,
    paint({ values }) {
      const text = values.text?.toString();
      const size = values['font-size'] as number | undefined;
      if (text !== shown || size !== undefined) fit?.(text, size);
      if (text !== shown) write?.((shown = text));
    },
  };
}
