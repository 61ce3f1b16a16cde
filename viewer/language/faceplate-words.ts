import type { SvgDocument } from '../../shared/document/svg-document.ts';

export function translateFaceplate(document: SvgDocument): SvgDocument {
  return document;
}
