import { setAttribute } from '../document/edits.ts';
import { withDeclaration } from '../document/style.ts';
import type { XmlElement } from '../document/tree.ts';
import { NOTE_PREFIX, parseNote, printNote } from './drawn-colours.ts';

/**
 * Writes the note of a value that is a palette colour, or else takes the property's note away. Returns the plain value,
 * which the caller writes.
 */
export function writeNote(
  element: XmlElement,
  property: string,
  value: string | undefined,
): string | undefined {
  const note = parseNote(value);
  const key = NOTE_PREFIX + property;
  if (note || element.attributes.style?.includes(key))
    setAttribute(element, 'style', withDeclaration(element, key, note && printNote(note)));
  return note?.plain ?? value;
}
