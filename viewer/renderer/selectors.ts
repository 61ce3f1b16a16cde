import { isTraversal, parse, SelectorType, stringify, type Selector } from 'css-what';
import { CLONE_DEPTH, ORIGINAL_ID, STANDS_FOR } from './clone-nodes.ts';

/** Names that a node has, or lacks, only because it stands in for another element. */
const STAND_IN_NAMES = new Set(['g', 'use', 'svg', 'symbol']);

/**
 * Rewrites a drawing's selector so that it matches the projection as it would match the file.
 * Everything added is inside `:is()` or `:where()`, which keeps its specificity.
 */
export function adaptSelector(selectorList: string, deepestClone: number): string {
  let selectors: Selector[][];
  try {
    selectors = parse(selectorList);
  } catch {
    return selectorList;
  }
  return selectors.flatMap((selector) => adaptComplex(selector, deepestClone)).join(', ');
}

/** In a browser a selector cannot reach from outside a clone into it (SVG 2, section 5.6.3). One that names the viewer's marks may. */
function adaptComplex(selector: Selector[], deepestClone: number): string[] {
  const namesMark = selector.some(
    (part) => part.type === SelectorType.Attribute && part.name.startsWith('data-'),
  );
  const print = (condition: string): string =>
    selector
      .map((part) => (isTraversal(part) ? `${condition} ${stringify([[part]]).trim()} ` : adaptSimple(part)))
      .join('') + condition;
  if (namesMark || deepestClone === 0 || !selector.some(isTraversal) || selector.some(isPseudoElement))
    return [print('')];
  return Array.from({ length: deepestClone + 1 }, (_, depth) =>
    print(depth === 0 ? `:where(:not([${CLONE_DEPTH}]))` : `:where([${CLONE_DEPTH}="${depth}"])`),
  );
}

function isPseudoElement(part: Selector): boolean {
  return part.type === SelectorType.PseudoElement;
}

function adaptSimple(part: Selector): string {
  const written = stringify([[part]]);
  if (part.type === SelectorType.Tag && STAND_IN_NAMES.has(part.name)) {
    return `:is(${written}:where(:not([${STANDS_FOR}])), :where([${STANDS_FOR}="${part.name}"]))`;
  }
  if (part.type === SelectorType.Attribute && part.name === 'id') {
    return `:is(${written}, ${stringify([[{ ...part, name: ORIGINAL_ID }]])})`;
  }
  if (part.type !== SelectorType.Pseudo) return written;
  if (part.name === 'root') return '[data-screen]';
  if (part.name.startsWith('host')) return ':not(*)';
  return Array.isArray(part.data) ? `:${part.name}(${adaptSelector(stringify(part.data), 0)})` : written;
}
