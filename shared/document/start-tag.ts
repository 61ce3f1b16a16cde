/** Where an attribute stands in the text of its start tag. */
export interface AttributeSpan {
  readonly name: string;
  /** The white space before the name. */
  readonly lead: string;
  readonly start: number;
  readonly valueStart: number;
  /** The offset of the closing quote. */
  readonly valueEnd: number;
}

const UP_TO_VALUE = /(\s+)([^\s=]+)\s*=\s*(["'])/y;
const NAME_END = /[\s/>]/;

/** The tag must be well formed, as every tag that came through the parser is. */
export function attributeSpans(startTag: string): AttributeSpan[] {
  const spans: AttributeSpan[] = [];
  UP_TO_VALUE.lastIndex = startTag.search(NAME_END);
  for (let match = UP_TO_VALUE.exec(startTag); match; match = UP_TO_VALUE.exec(startTag)) {
    const [, lead = '', name = '', quote = '"'] = match;
    const valueStart = UP_TO_VALUE.lastIndex;
    const valueEnd = startTag.indexOf(quote, valueStart);
    spans.push({ name, lead, start: match.index, valueStart, valueEnd });
    UP_TO_VALUE.lastIndex = valueEnd + 1;
  }
  return spans;
}

/** Sets or, given `undefined`, removes one attribute, and leaves every other character as it is. */
export function withAttribute(startTag: string, name: string, value: string | undefined): string {
  const spans = attributeSpans(startTag);
  const span = spans.find((candidate) => candidate.name === name);
  if (span) {
    if (value === undefined) return startTag.slice(0, span.start) + startTag.slice(span.valueEnd + 1);
    const escaped = escapeAttribute(value, startTag.charAt(span.valueEnd));
    return startTag.slice(0, span.valueStart) + escaped + startTag.slice(span.valueEnd);
  }
  if (value === undefined) return startTag;
  // Following the last attribute's spacing keeps Inkscape's one attribute to a line.
  const last = spans.at(-1);
  const end = last ? last.valueEnd + 1 : startTag.search(NAME_END);
  return `${startTag.slice(0, end)}${last?.lead ?? ' '}${name}="${escapeAttribute(value)}"${startTag.slice(end)}`;
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '\n': '&#10;',
  '\r': '&#13;',
  '\t': '&#9;',
};

/** XML 1.0 section 2.2 has no way to write these, not even as references. */
const UNWRITABLE = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function writable(text: string): string {
  return text.replace(UNWRITABLE, '\uFFFD');
}

function escapeAttribute(value: string, quote = '"'): string {
  return writable(value).replace(
    quote === '"' ? /[&<"\n\r\t]/g : /[&<'\n\r\t]/g,
    (sign) => ESCAPES[sign] ?? sign,
  );
}

export function escapeText(value: string): string {
  return writable(value).replace(/[&<>\r]/g, (sign) => ESCAPES[sign] ?? sign);
}

export function attributesSource(attributes: Readonly<Record<string, string | undefined>>): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeAttribute(value)}"`))
    .join('');
}

/** The source of a new element. `content` is XML already. */
export function elementSource(
  name: string,
  attributes: Readonly<Record<string, string | undefined>>,
  content = '',
): string {
  const opening = `<${name}${attributesSource(attributes)}`;
  return content ? `${opening}>${content}</${name}>` : `${opening}/>`;
}
