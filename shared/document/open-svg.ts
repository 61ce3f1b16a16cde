import { surveyClones } from './clone-graph.ts';
import { decodeText, encodeText, type Encoding } from './encoding.ts';
import { parseSvg } from './parse.ts';
import type { SvgDocument } from './svg-document.ts';

export interface SvgFile {
  readonly document: SvgDocument;
  readonly encoding: Encoding;
}

/** Opens a screen or a library within all limits. Throws `DocumentError`. */
export function openSvg(bytes: Uint8Array): SvgFile {
  const { text, encoding } = decodeText(bytes);
  const document = parseSvg(text);
  surveyClones(document);
  return { document, encoding };
}

export function saveSvg({ document, encoding }: SvgFile): Uint8Array<ArrayBuffer> {
  return encodeText(document.source, encoding);
}
