import { createHash } from 'node:crypto';
import { checkScreen } from '../../shared/bindings/check-screen.ts';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { placeFinding } from '../../shared/document/finding.ts';
import { openSvg, type SvgFile } from '../../shared/document/open-svg.ts';
import type { Catalogue } from '../../shared/model/catalogue.ts';
import type { Problem } from '../../shared/model/problem.ts';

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

export function problemsOfScreen(
  { document }: Screen,
  catalogue: Catalogue | undefined,
  file: string,
): Problem[] {
  return checkScreen(document, catalogue).map((finding) => placeFinding(finding, document, file));
}
