import { createHash } from 'node:crypto';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { openSvg, type SvgFile } from '../../shared/document/open-svg.ts';

/** One version of a screen that could be opened. */
export interface Screen extends SvgFile {
  readonly name: string;
  readonly title: string;
  readonly bytes: Uint8Array;
  readonly etag: string;
}

export function digestOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

export function etagOf(bytes: Uint8Array): string {
  return `"${digestOf(bytes)}"`;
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
