import type { Problem, Severity } from '../model/problem.ts';
import { attributeSpans } from './start-tag.ts';
import type { SvgDocument } from './svg-document.ts';
import type { XmlElement } from './tree.ts';

/** A problem that is tied to an element, before it is given a line and a column. */
export interface Finding {
  readonly severity: Severity;
  readonly message: string;
  readonly element: XmlElement;
  /** The clone in whose scope the element fails, where it may be right in others. */
  readonly clone?: XmlElement;
  readonly attribute?: string;
  /** Characters into the attribute's value or, with no attribute, into the element's text. */
  readonly offset?: number;
}

export function placeFinding(finding: Finding, document: SvgDocument, file: string): Problem {
  const { severity, message, element } = finding;
  return { file, ...document.positionAt(element.offset + offsetInElement(finding)), severity, message };
}

function offsetInElement({ element, attribute, offset }: Finding): number {
  const { startTag, children } = element.state;
  if (attribute === undefined) {
    return offset === undefined ? 0 : startTag.length + offsetInSource(children[0]?.source ?? '', offset);
  }
  const span = attributeSpans(startTag).find(({ name }) => name === attribute);
  if (!span) return 0;
  if (offset === undefined) return span.start + span.lead.length;
  return span.valueStart + offsetInSource(startTag.slice(span.valueStart, span.valueEnd), offset);
}

/** A reference such as `&lt;`, or a CRLF, is one character of a value but several of its source. */
function offsetInSource(source: string, offset: number): number {
  const character = /&[^;]+;|\r\n|[^]/y;
  for (let count = 0; count < offset; count++) if (!character.test(source)) return source.length;
  return character.lastIndex;
}
