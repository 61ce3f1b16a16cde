import { DocumentError } from './document-error.ts';
import { formatCount, LIMITS } from './limits.ts';
import { localId } from './references.ts';
import type { SvgDocument } from './svg-document.ts';
import type { XmlElement } from './tree.ts';

interface Extent {
  readonly elements: number;
  readonly depth: number;
}

export interface CloneGraph {
  /** The clones that would contain themselves. They draw nothing, as in a browser. */
  readonly cycles: ReadonlySet<XmlElement>;
}

/** Finds clone cycles and counts the drawing with its clones expanded. Throws `DocumentError` past a limit. */
export function surveyClones(document: SvgDocument): CloneGraph {
  const cycles = new Set<XmlElement>();
  const extents = new Map<XmlElement, Extent>();
  const open = new Set<XmlElement>();
  const openClones: XmlElement[] = [];

  const refuse = (element: XmlElement, message: string): never => {
    throw new DocumentError(message, document.positionAt(element.offset));
  };

  const measure = (element: XmlElement): Extent => {
    const known = extents.get(element);
    if (known) return known;
    if (open.has(element)) {
      cycles.add(openClones.at(-1) ?? element);
      return { elements: 0, depth: 0 };
    }
    const tooDeep = `clones nest past the limit of ${formatCount(LIMITS.nestingWithClones)} levels`;
    if (open.size > LIMITS.nestingWithClones) refuse(element, tooDeep);

    const isClone = element.is('use');
    const original = isClone ? document.byId(localId(element.href) ?? '') : undefined;
    open.add(element);
    if (isClone) openClones.push(element);
    let elements = 1;
    let depth = 1;
    for (const inner of original ? [...element.children, original] : element.children) {
      if (inner.kind !== 'element') continue;
      const extent = measure(inner);
      elements += extent.elements;
      depth = Math.max(depth, extent.depth + 1);
    }
    if (isClone) openClones.pop();
    open.delete(element);

    if (depth > LIMITS.nestingWithClones) refuse(element, tooDeep);
    if (elements > LIMITS.elementsWithClones) {
      refuse(
        element,
        `clones expand to more than the limit of ${formatCount(LIMITS.elementsWithClones)} elements`,
      );
    }
    const extent = { elements, depth };
    extents.set(element, extent);
    return extent;
  };

  if (document.named('use').length > 0) measure(document.root);
  return { cycles };
}
