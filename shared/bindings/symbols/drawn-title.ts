import { setChildren, textNode } from '../../document/edits.ts';
import { isOneOf, TEXT_PARTS } from '../../document/elements.ts';
import { MNEMO } from '../../document/namespaces.ts';
import type { XmlElement } from '../../document/tree.ts';
import { TITLE } from '../scope.ts';
import { readScreenMarkup } from '../screen-markup.ts';
import { markupElementsOf } from '../shape-markup.ts';

function showsTitle(text: XmlElement): boolean {
  return markupElementsOf(text).some(
    ({ localName, attributes: { prop, of } }) =>
      localName === 'value' && prop === 'text' && of === `$${TITLE}`,
  );
}

/**
 * Writes a screen's title into the texts under `holder` that are bound to `$title`. A header that all screens share then
 * shows the right words in programs that run no bindings. `root` and `name` are the screen's.
 */
export function drawTitle(holder: XmlElement, root: XmlElement, name: string): void {
  const texts = holder.subtree().filter((element) => element.is('text') && showsTitle(element));
  if (texts.length === 0) return;
  const { title = name, slots, locals } = readScreenMarkup(root);
  const isParameter = (element: XmlElement): boolean =>
    element.is('param', MNEMO) && element.attributes.name === TITLE;
  if ([...slots, ...locals].some((own) => own.name === TITLE) || holder.some(isParameter)) return;
  for (const text of texts) {
    const spans = text.subtree().filter((part) => part === text || isOneOf(part, TEXT_PARTS));
    const [only, ...others] = spans.filter(({ ownText }) => ownText.trim() !== '');
    if (only && others.length === 0 && only.ownText !== title && title.trim() !== '')
      setChildren(only, [...only.children.filter(({ kind }) => kind !== 'text'), textNode(title)]);
  }
}
