import type { XmlError } from '@rgrove/parse-xml';
import { DocumentError } from './document-error.ts';
import { positionIn } from './line-index.ts';

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^Unescaped `<`/, 'an attribute holds a bare "<"; write it as &lt; or close the quote before it'],
  [/^Unterminated reference/, 'a bare "&" is not allowed in XML; write it as &amp;'],
  [/^Named entity isn't defined: (.*)/, '$1 is not defined in XML; write the character itself'],
  [/^Missing end tag for element (.*)/, 'expected </$1> here; close it, or write a bare "<" as &lt;'],
  [
    /^Unclosed start tag for element `(.*)`/,
    'expected an attribute, ">" or "/>" in <$1>; check the quotes and spaces',
  ],
  [/^Attribute value expected/, 'expected = and a value in quotes'],
  [/^XML declaration isn't allowed here/, 'the <?xml …?> line must come first; remove what stands before it'],
  [/^Root element is missing.*/, 'this is not SVG: expected <svg> here'],
];

export function explainXmlError(error: XmlError, source: string): DocumentError {
  const offset = offsetOfCodePoint(source, error.pos);
  return new DocumentError(causeOf(error, source, offset), positionIn(source, offset));
}

function causeOf(error: XmlError, source: string, offset: number): string {
  if (source.trim() === '') return 'the file is empty';
  if (/^\s*<(!doctype html|html)/i.test(source))
    return 'this is an HTML page, not SVG; download the drawing itself';
  const summary = error.message.slice(0, error.message.indexOf(' (line '));
  const failsAtEnd =
    !source.includes('>', offset) || /^Unclosed (attribute|comment|CDATA|internal)/.test(summary);
  if (failsAtEnd && source.trimStart().startsWith('<') && !/<\/(\w+:)?svg\s*>/.test(source.slice(-1000))) {
    return 'the file is cut short before its closing tag; save or copy it again';
  }
  const advice = ADVICE.find(([pattern]) => pattern.test(summary));
  if (advice) return (advice[0].exec(summary)?.[0] ?? '').replace(...advice);
  return `not well-formed XML: ${summary.charAt(0).toLowerCase()}${summary.slice(1)}`;
}

/** The parser counts code points, and strings count UTF-16 units. */
function offsetOfCodePoint(source: string, index: number): number {
  let offset = 0;
  for (let count = 0; count < index; count++) offset += (source.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}
