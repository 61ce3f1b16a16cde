import { SCREEN_MARKUP, readScreenMarkup } from '../bindings/screen-markup.ts';
import { setAttribute } from '../document/edits.ts';
import { MNEMO } from '../document/namespaces.ts';
import type { SvgDocument } from '../document/svg-document.ts';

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
  for (const call of calls) setAttribute(call, 'screen', to);
  for (const { element, groups } of sets) {
    const renamed = groups.map((group) => (group.screen === from ? { ...group, screen: to } : group));
    setAttribute(element, 'groups', SCREEN_MARKUP['button-set'].groups.print(renamed));
  }
  return calls.length + sets.length > 0;
}
