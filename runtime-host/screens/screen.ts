import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { openSvg, type SvgFile } from '../../shared/document/open-svg.ts';
import { etagOf } from '../files/digest.ts';

/** One version of a screen that could be opened. */
export interface Screen extends SvgFile {
  readonly name: string;
  readonly title: string;
  readonly bytes: Uint8Array;
  readonly etag: string;
}

/** Throws `DocumentError`. */
export function openScreen(name: string, bytes: Uint8Array): Screen {
  const file = openSvg(bytes);
  return {
    ...file,
    name,
    title: readScreenMarkup(file.document.root).title ?? name,
    bytes,
    etag: etagOf(bytes),
  };
}
