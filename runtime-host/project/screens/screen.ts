import { readScreenMarkup } from '../../../shared/bindings/screen-markup.ts';
import { openSvg, type SvgFile } from '../../../shared/document/open-svg.ts';
import { etagOf } from '../../base/files/digest.ts';
import { factsOf, type ScreenFacts } from '../../../shared/navigation/screen-facts.ts';
import type { ScreenSummary } from '../../../shared/protocol/messages.ts';

/** One version of a screen that could be opened. */
export interface Screen extends SvgFile {
  readonly name: string;
  readonly title: string;
  readonly bytes: Uint8Array;
  readonly etag: string;
  readonly facts: ScreenFacts;
}

/** `file` is for a caller that has parsed the bytes already. Throws `DocumentError`. */
export function openScreen(name: string, bytes: Uint8Array, file = openSvg(bytes)): Screen {
  return {
    ...file,
    name,
    title: readScreenMarkup(file.document.root).title ?? name,
    bytes,
    etag: etagOf(bytes),
    facts: factsOf(file.document),
  };
}

export function summaryOf({ name, title, etag, facts }: Screen): ScreenSummary {
  return { name, title, etag, ...facts };
}
