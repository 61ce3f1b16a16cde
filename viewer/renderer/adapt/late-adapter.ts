import { marksSymbol } from '../../../shared/bindings/symbols/adapting.ts';
import { MNEMO } from '../../../shared/document/namespaces.ts';
import { hrefTarget } from '../../../shared/document/references.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { parseTransform } from '../../../shared/document/transform.ts';
import type { XmlElement } from '../../../shared/document/tree.ts';
import { isEvenlyScaled } from '../../../shared/geometry/matrix.ts';
import { loadPart } from '../../link/late-parts.ts';
import type { adaptSymbols } from './adapt-symbols.ts';

/** The code that adapts turned and stretched symbols is large, and most screens have none. The designer sets it at once. */
export const late: { adaptSymbols?: typeof adaptSymbols } = {};

function mayDistort({ localName, attributes }: XmlElement): boolean {
  const { transform, style = '', preserveAspectRatio } = attributes;
  return (
    ['use', 'g', 'a', 'svg', 'symbol'].includes(localName) &&
    (preserveAspectRatio === 'none' ||
      style.includes('transform') ||
      !isEvenlyScaled(parseTransform(transform)))
  );
}

function holdsSymbol(holder: XmlElement, seen: Set<XmlElement>): boolean {
  return holder.some((element) => {
    if (element.namespace === MNEMO) return marksSymbol(element.localName, true);
    const original = element.is('use') ? hrefTarget(element) : undefined;
    return original !== undefined && !seen.has(original) && holdsSymbol(original, seen.add(original));
  });
}

/** Loads that code if a screen may need it. Without it the screen still shows, as plain SVG has it. */
export async function loadAdapterFor({ root }: SvgDocument): Promise<void> {
  const seen = new Set<XmlElement>();
  if (late.adaptSymbols || !root.some((element) => mayDistort(element) && holdsSymbol(element, seen))) return;
  late.adaptSymbols = (await loadPart(import('./adapt-symbols.ts')).catch(() => undefined))?.adaptSymbols;
}
