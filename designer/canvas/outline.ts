import { cornersOf } from '../../shared/geometry/box.ts';
import { apply, invert, multiply, type Matrix, type Point } from '../../shared/geometry/matrix.ts';
import { between, extremesOf, toScreen } from '../../viewer/renderer/measure.ts';

/** draw.io gives each label a box as large as the page, so only its words can be measured. */
export function holdsLabel(node: Element): boolean {
  return (
    node instanceof SVGForeignObjectElement ||
    (node.childElementCount > 0 && node.querySelector('foreignObject') !== null)
  );
}

/** Points that span what a node draws, taken by `matrix` from the coordinates inside it. */
export function outlineOf(node: SVGGraphicsElement, matrix: Matrix): Point[] {
  if (!holdsLabel(node)) return extremesOf(node, matrix);
  if (node instanceof SVGForeignObjectElement) {
    const fromScreen = multiply(matrix, invert(toScreen(node)));
    return boxesOfWords(node)
      .flatMap(cornersOf)
      .map((corner) => apply(fromScreen, corner));
  }
  const members = [...node.children]
    .filter((child) => child instanceof SVGGraphicsElement)
    .filter((child) => child.getClientRects().length > 0);
  return members.flatMap((member) => outlineOf(member, multiply(matrix, between(member, node))));
}

function boxesOfWords(node: Node): DOMRect[] {
  if (node instanceof HTMLImageElement) return [node.getBoundingClientRect()];
  if (!(node instanceof Text)) return [...node.childNodes].flatMap(boxesOfWords);
  const range = new Range();
  range.selectNode(node);
  return node.data.trim() ? [...range.getClientRects()] : [];
}
