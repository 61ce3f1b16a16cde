import { setAttribute, setText } from '../document/edits.ts';
import type { XmlElement } from '../document/tree.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import { replacePaths } from '../grammar/replace-paths.ts';

function isCompact({ localName }: XmlElement): boolean {
  return localName === 'dynamic' || localName === 'command';
}

/** The text that holds the paths of a markup element's attribute. In the compact notation it is the whole line. */
export function textOfReferences(element: XmlElement, attribute: string): string {
  return isCompact(element) ? element.ownText : (element.attributes[attribute] ?? '');
}

type Replace = (path: PathReference) => PathReference | undefined;

export function replacedText(element: XmlElement, attribute: string, replace: Replace): string {
  return replacePaths(
    textOfReferences(element, attribute),
    isCompact(element) ? 'compact' : 'plain',
    replace,
  );
}

export function replaceReferences(element: XmlElement, attribute: string, replace: Replace): void {
  const after = replacedText(element, attribute, replace);
  if (after === textOfReferences(element, attribute)) return;
  if (isCompact(element)) setText(element, after);
  else setAttribute(element, attribute, after);
}
