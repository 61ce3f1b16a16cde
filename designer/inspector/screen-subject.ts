import { ROOT_SCOPE } from '../../shared/bindings/scope.ts';
import { ensureScreenElement, screenElementOf } from '../../shared/bindings/screen-markup.ts';
import type { Studio } from '../state/studio.ts';
import type { FieldSubject } from './markup-fields.ts';

/** The open screen's `m:screen`, which is made at the first change if the file has none. */
export function screenSubject(studio: Studio): FieldSubject | undefined {
  const { editor, stage } = studio;
  if (!editor) return undefined;
  const { root } = editor.document;
  return {
    studio,
    scope: stage?.drawing.root.outerScope ?? ROOT_SCOPE,
    shown: screenElementOf(root) ?? root,
    change: (edit) => void editor.edit('Change screen', () => edit(ensureScreenElement(root))),
  };
}
