import type { Finding } from '../document/finding.ts';
import type { XmlElement } from '../document/tree.ts';
import { GrammarError } from '../grammar/grammar-error.ts';

/** What is wrong with a markup element as a whole, though each of its attributes can be read. */
export interface Fault {
  readonly message: string;
  readonly attribute?: string;
}

/** A mistake that spoils one markup element, and no more than that. */
export class MarkupError extends Error {
  readonly finding: Finding;

  constructor(
    message: string,
    element: XmlElement,
    place: Partial<Pick<Finding, 'attribute' | 'offset' | 'severity'>> = {},
  ) {
    super(message);
    this.finding = { severity: 'error', message, element, ...place };
  }
}

/** Runs a parser, and ties any mistake to the attribute, or else the text, that it read. */
export function parsing<Value>(
  element: XmlElement,
  attribute: string | undefined,
  parse: () => Value,
): Value {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const isEmpty = attribute !== undefined && element.attributes[attribute]?.trim() === '';
    throw new MarkupError(
      isEmpty
        ? `expected something in "${attribute}" of m:${element.localName}, but it is empty`
        : error.message,
      element,
      { attribute, offset: error.offset },
    );
  }
}

/** Runs a reader. A mistake goes to `findings`, and gives `undefined`. */
export function collecting<Value>(findings: Finding[], read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof MarkupError)) throw error;
    findings.push(error.finding);
    return undefined;
  }
}
