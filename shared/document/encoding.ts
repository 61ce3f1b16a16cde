import { DocumentError } from './document-error.ts';
import { BYTES_LIMIT_TEXT, LIMITS } from './limits.ts';
import { positionIn } from './line-index.ts';

export interface Encoding {
  /** As the WHATWG Encoding Standard names it. */
  readonly name: string;
  readonly hasByteOrderMark: boolean;
}

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
}

export const UTF_8: Encoding = { name: 'utf-8', hasByteOrderMark: false };

const DECLARED_ENCODING = /^(<\?xml[^>]*?encoding\s*=\s*["'])([\w.:-]+)/;

const OTHER_FORMATS: readonly (readonly [signature: string, name: string])[] = [
  ['\x89PNG', 'a PNG picture'],
  ['\xff\xd8\xff', 'a JPEG picture'],
  ['GIF8', 'a GIF picture'],
  ['%PDF', 'a PDF or Illustrator document'],
  ['%!PS', 'a PostScript document'],
  ['PK\x03\x04', 'a ZIP archive, as Visio and CorelDRAW documents are'],
  ['\xd0\xcf\x11\xe0', 'an old Visio or Office document'],
  ['\x1f\x8b', 'a compressed file, which "mnemo import" unpacks'],
];

/**
 * Decodes a user's file by its byte-order mark, else its XML declaration, else as UTF-8.
 * `assumed` overrides the last two. Bytes that do not fit are an error, never a guess.
 */
export function decodeText(bytes: Uint8Array, assumed?: string): DecodedText {
  if (bytes.length > LIMITS.bytes)
    throw new DocumentError(`the file is larger than the limit of ${BYTES_LIMIT_TEXT}`);
  const encoding = detectEncoding(String.fromCharCode(...bytes.subarray(0, 200)), assumed);
  try {
    return { text: decode(bytes, encoding.name, true), encoding };
  } catch {
    const lenient = decode(bytes, encoding.name, false);
    throw new DocumentError(
      `the text here is not ${encoding.name.toUpperCase()}; save the file as UTF-8${lenient.startsWith('<') ? ', or import it with --encoding' : ''}`,
      positionIn(lenient, Math.max(0, lenient.indexOf('\uFFFD'))),
    );
  }
}

/** Node 20 reads windows-1252 as Latin-1 unless it is asked to stream. */
function decode(bytes: Uint8Array, name: string, fatal: boolean): string {
  const decoder = new TextDecoder(name, { fatal });
  return name === 'utf-8'
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function detectEncoding(head: string, assumed: string | undefined): Encoding {
  const other = OTHER_FORMATS.find(([signature]) => head.startsWith(signature));
  if (other) throw new DocumentError(`this is not SVG or text, but ${other[1]}`);
  if (head.startsWith('\xef\xbb\xbf')) return { name: 'utf-8', hasByteOrderMark: true };
  if (head.startsWith('\xff\xfe')) return { name: 'utf-16le', hasByteOrderMark: true };
  if (head.startsWith('\xfe\xff')) return { name: 'utf-16be', hasByteOrderMark: true };
  if (head.indexOf('\0') === 1) return { name: 'utf-16le', hasByteOrderMark: false };
  if (head.startsWith('\0') && head[1] !== '\0') return { name: 'utf-16be', hasByteOrderMark: false };

  const label = assumed ?? DECLARED_ENCODING.exec(head)?.[2] ?? 'utf-8';
  try {
    const name = new TextDecoder(label).encoding;
    // A declaration that could be read as single bytes is not UTF-16, whatever it says.
    return name.startsWith('utf-16') ? UTF_8 : { name, hasByteOrderMark: false };
  } catch {
    throw new DocumentError(`unknown encoding "${label}"; save the file as UTF-8`);
  }
}

export function declareUtf8(text: string): string {
  return text.replace(DECLARED_ENCODING, (whole, before: string, label: string) =>
    /^utf-8$/i.test(label) ? whole : `${before}UTF-8`,
  );
}

/** The inverse of `decodeText`. Text that its code page cannot hold is written, and declared, as UTF-8. */
export function encodeText(text: string, { name, hasByteOrderMark }: Encoding): Uint8Array<ArrayBuffer> {
  const marked = hasByteOrderMark ? `\uFEFF${text}` : text;
  if (name === 'utf-8') return new TextEncoder().encode(marked);
  if (name.startsWith('utf-16')) return encodeUtf16(marked, name === 'utf-16le');
  return encodeSingleBytes(text, name) ?? new TextEncoder().encode(declareUtf8(text));
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function encodeSingleBytes(text: string, name: string): Uint8Array<ArrayBuffer> | undefined {
  const table = new Map<string, number>();
  for (let byte = 0; byte < 256; byte++) table.set(decode(Uint8Array.of(byte), name, false), byte);
  table.delete('\uFFFD');
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    const byte = table.get(text.charAt(index));
    if (byte === undefined) return undefined;
    bytes[index] = byte;
  }
  return bytes;
}
