import type { XmlElement } from './tree.ts';

/** A semicolon inside quotes or brackets, as in a data address, ends nothing. */
const DECLARATION = /(?:[^;"'(]|"[^"]*"|'[^']*'|\([^)]*\))+/g;

export function declarationsOf(element: XmlElement): [name: string, value: string][] {
  return (element.attributes.style?.match(DECLARATION) ?? []).flatMap((declaration): [string, string][] => {
    const colon = declaration.indexOf(':');
    return colon === -1 ? [] : [[declaration.slice(0, colon).trim(), declaration.slice(colon + 1).trim()]];
  });
}

/** What an element's `style`, or else its attribute of that name, says. Style sheets are not consulted. */
export function declaredStyle(element: XmlElement, property: string): string | undefined {
  return declarationsOf(element).findLast(([name]) => name === property)?.[1] ?? element.attributes[property];
}

/** An element's `style` with one declaration set, or removed by `undefined`. An empty style is `undefined` too. */
export function withDeclaration(
  element: XmlElement,
  property: string,
  value: string | undefined,
): string | undefined {
  const all = new Map<string, string | undefined>(declarationsOf(element)).set(property, value);
  return (
    [...all].flatMap(([name, each]) => (each === undefined ? [] : `${name}:${each}`)).join(';') || undefined
  );
}
