import { referencesIn, referencesInScreen } from '../../shared/bindings/markup-references.ts';
import { replaceReferences } from '../../shared/bindings/replace-references.ts';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { readShapeMarkup } from '../../shared/bindings/shape-markup.ts';
import { symbolCopiesIn } from '../../shared/bindings/symbols/symbol-copies.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { MNEMO } from '../../shared/document/namespaces.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { isPlainName } from '../../shared/grammar/tokens.ts';
import { documentOf } from './ids.ts';
import { isParameterAt, renameParameter } from './parameters.ts';

/** Slots and locals are both written with `$`, so they share their names. */
function kindOfName({ localName }: XmlElement): string {
  return localName === 'slot' || localName === 'local' ? '$' : localName;
}

/** Turns a screen's own uses of a slot, a local, a parameter or a frame to the name that it is about to get. */
export function renameUses(part: XmlElement, to: string): void {
  if (part.localName === 'param') {
    if (isPlainName(to)) renameParameter(part, to);
    return;
  }
  const document = documentOf(part);
  const from = part.attributes.name;
  const copies = symbolCopiesIn(document);
  const own = document.root
    .subtree()
    .filter((element) => !copies.some((copy) => copy.element.contains(element)));
  const isTaken = own.some(
    (other) =>
      other.namespace === MNEMO &&
      other !== part &&
      kindOfName(other) === kindOfName(part) &&
      [from, to].includes(other.attributes.name),
  );
  if (isTaken || to === '') return;
  if (part.localName === 'frame') {
    for (const open of own.filter(
      (element) => element.is('open', MNEMO) && element.attributes.frame === from,
    ))
      setAttribute(open, 'frame', to);
  } else if (kindOfName(part) === '$' && isPlainName(to)) {
    const inShapes = own
      .flatMap(readShapeMarkup)
      .flatMap(({ markup, element }) => (markup ? referencesIn(markup, element) : []))
      .filter(({ element }) => !isParameterAt(element, from, document.root));
    for (const { element, attribute } of [
      ...referencesInScreen(readScreenMarkup(document.root)),
      ...inShapes,
    ])
      replaceReferences(element, attribute, (path) =>
        path.anchor.kind === 'variable' && path.anchor.name === from
          ? { ...path, anchor: { kind: 'variable', name: to } }
          : undefined,
      );
  }
}
