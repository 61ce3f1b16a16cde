import { gunzipSync } from 'node:zlib';
import { surveyClones } from '../../../shared/document/clone-graph.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { declareUtf8, decodeText, UTF_8 } from '../../../shared/document/encoding.ts';
import { BYTES_LIMIT_TEXT, LIMITS } from '../../../shared/document/limits.ts';
import type { SvgFile } from '../../../shared/document/open-svg.ts';
import { parseSvg } from '../../../shared/document/parse.ts';
import { repairSource } from '../../../shared/document/repair-source.ts';
import { errorCode } from '../../base/files/system-errors.ts';

export interface Artwork extends SvgFile {
  readonly changes: string[];
}

/** Opens a drawing as other programs save it, and makes it plain UTF-8. Throws `DocumentError`. */
export function readArtwork(given: Uint8Array, assumedEncoding?: string): Artwork {
  const isCompressed = given[0] === 0x1f && given[1] === 0x8b;
  const decoded = decodeText(isCompressed ? unpack(given) : given, assumedEncoding);
  const { text, changes } = repairSource(declareUtf8(decoded.text));
  const isUtf8 = decoded.encoding.name === UTF_8.name;
  if (!isUtf8) changes.unshift(`Converted it from ${decoded.encoding.name} to UTF-8`);
  else if (declareUtf8(decoded.text) !== decoded.text)
    changes.unshift('Corrected its declared encoding to UTF-8');
  if (isCompressed) changes.unshift('Unpacked it');

  const document = parseSvg(text);
  surveyClones(document);
  return { document, encoding: isUtf8 ? decoded.encoding : UTF_8, changes };
}

function unpack(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.bytes });
  } catch (error) {
    const isTooLarge = errorCode(error) === 'ERR_BUFFER_TOO_LARGE';
    throw new DocumentError(
      isTooLarge
        ? `the file unpacks to more than the limit of ${BYTES_LIMIT_TEXT}`
        : 'the compressed file is cut short or damaged; save or copy it again',
    );
  }
}
