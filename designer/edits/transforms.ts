import { setAttribute } from '../../shared/document/edits.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { parseTransform } from '../../shared/document/transform.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { isTranslation, type Matrix } from '../../shared/geometry/matrix.ts';

export function transformOf(element: XmlElement): Matrix {
  return parseTransform(element.attributes.transform);
}

export function printTransform(matrix: Matrix): string | undefined {
  const { a, b, c, d, e, f } = matrix;
  const offset = `${printNumber(e)} ${printNumber(f)}`;
  if (isTranslation(matrix)) return offset === '0 0' ? undefined : `translate(${offset})`;
  return `matrix(${[a, b, c, d].map((part) => printNumber(part, 8)).join(' ')} ${offset})`;
}

export function setTransform(element: XmlElement, matrix: Matrix): void {
  setAttribute(element, 'transform', printTransform(matrix));
}
