import { DocumentError } from '../../../shared/document/document-error.ts';
import { decodeText } from '../../../shared/document/encoding.ts';
import { positionIn } from '../../../shared/document/line-index.ts';

/** The text of a list, which spreadsheets save in the machine's own code page and do not say so. Throws `DocumentError`. */
export function decodeList(bytes: Uint8Array, encoding: string | undefined): string {
  try {
    return decodeText(bytes, encoding).text;
  } catch (error) {
    const isMarked = (bytes[0] ?? 0) >= 0xfe || bytes[0] === 0xef || bytes.includes(0);
    if (encoding !== undefined || isMarked || !(error instanceof DocumentError)) throw error;
    return decodeCodePage(bytes);
  }
}

/** Cyrillic words are all of high bytes. A Western word has one or two among plain letters. */
function decodeCodePage(bytes: Uint8Array): string {
  const cyrillic = decodeText(bytes, 'windows-1251').text;
  const western = decodeText(bytes, 'windows-1252').text;
  const count = (pattern: RegExp): number => cyrillic.match(pattern)?.length ?? 0;
  const forCyrillic = count(/[\p{Script=Cyrillic}°](?=\p{Script=Cyrillic})/gu);
  const forWestern = count(/[a-z](?=\p{Script=Cyrillic})|\p{Script=Cyrillic}(?=[a-z])/giu);
  // Read as a code page, UTF-8 has this on nearly every letter.
  const mixed = /[ÃÂÐÑ][^\0-\x7fÀ-ÿ][ÐÑ][^\0-\x7fÀ-ÿ]|Ã[¡-¼]/.exec(western);
  if (mixed && forCyrillic < 4 * western.split(/[ÃÐÑ]/).length)
    throw new DocumentError(
      'the file mixes UTF-8 with another encoding; save it as UTF-8',
      positionIn(western, mixed.index),
    );
  if (forCyrillic > forWestern) return cyrillic;
  const first = western.split('').findIndex((sign, index) => sign !== cyrillic[index]);
  if (forWestern > forCyrillic || first === -1) return western;
  throw new DocumentError(
    `this could be "${cyrillic[first] ?? ''}" or "${western[first] ?? ''}"; give the encoding, windows-1251 or windows-1252, or save the file as UTF-8`,
    positionIn(western, first),
  );
}
