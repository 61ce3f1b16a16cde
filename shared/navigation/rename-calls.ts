import { SCREEN_MARKUP, readScreenMarkup } from '../bindings/screen-markup.ts';
import { setAttribute, setText } from '../document/edits.ts';
import { MNEMO } from '../document/namespaces.ts';
import type { SvgDocument } from '../document/svg-document.ts';
import type { XmlElement } from '../document/tree.ts';

/** The one text of the group that holds an `m:open`, if that text says these words and nothing else. */
export function labelOfButton(call: XmlElement, words: string): XmlElement | undefined {
  const button = call.parent?.is('desc') ? call.parent.parent : call.parent;
  const texts = call.is('open', MNEMO) ? (button?.elements.filter((part) => part.is('text')) ?? []) : [];
  const [label] = texts;
  return texts.length === 1 && label?.elements.length === 0 && label.ownText === words ? label : undefined;
}

/** Turns all that opens a screen, or watches its buttons, to its new name. Returns whether there was any. */
export function renameCalls({ root }: SvgDocument, from: string, to: string): boolean {
  const calls = root
    .subtree()
    .filter(
      (element) =>
        (element.is('open', MNEMO) || element.is('frame', MNEMO)) && element.attributes.screen === from,
    );
  const sets = readScreenMarkup(root).sets.filter(({ groups }) =>
    groups.some(({ screen }) => screen === from),
  );
  for (const call of calls) {
    setAttribute(call, 'screen', to);
    // The button of a screen that has no title is labelled with its name.
    const label = labelOfButton(call, from);
    if (label) setText(label, to);
  }
  for (const { element, groups } of sets) {
    const renamed = groups.map((group) => (group.screen === from ? { ...group, screen: to } : group));
    setAttribute(element, 'groups', SCREEN_MARKUP['button-set'].groups.print(renamed));
  }
  return calls.length + sets.length > 0;
}
