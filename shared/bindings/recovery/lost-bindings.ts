import { DocumentError } from '../../document/document-error.ts';
import { standaloneSource } from '../../document/fragments.ts';
import { describeNames } from '../../document/labels.ts';
import { parseXml } from '../../document/parse.ts';
import { elementSource } from '../../document/start-tag.ts';
import type { SvgDocument } from '../../document/svg-document.ts';
import type { XmlElement } from '../../document/tree.ts';
import { describeMarkup, signatureOf } from './compare-markup.ts';
import { Counterparts, type ShapeNames } from './counterparts.ts';
import { missingFrom, placeMarkup } from './place-markup.ts';

const VERSION = '1';

/** Markup that is no longer in its screen. */
export interface LostBinding extends ShapeNames {
  /** `unplaced` goes back by itself once its shape does. `removed` looked deliberate, or has no name to trust, and goes back only on request. */
  readonly reason: 'unplaced' | 'removed';
  readonly markup: readonly XmlElement[];
}

export function describeLost(lost: ShapeNames & Pick<LostBinding, 'markup'>): string {
  return `${describeNames(lost, 'a shape with no id')}: ${describeMarkup(lost.markup)}`;
}

/** Throws `DocumentError`. */
export function readLostBindings(source: string): LostBinding[] {
  const { root } = parseXml(source);
  if (root.name !== 'lost-bindings' || root.attributes.version !== VERSION) {
    throw new DocumentError(`expected <lost-bindings version="${VERSION}">`);
  }
  return root.elements.map(({ attributes: { id, label, reason }, elements }) => ({
    id,
    label,
    reason: reason === 'removed' ? reason : 'unplaced',
    markup: elements,
  }));
}

export function printLostBindings(bindings: readonly LostBinding[]): string {
  const byContent = new Map(
    bindings.map((lost) => [JSON.stringify([lost.id, lost.label, lost.markup.map(signatureOf)]), lost]),
  );
  const shapes = [...byContent.values()].map(({ id, label, reason, markup }) => {
    const content = markup.map((element) => `\n    ${standaloneSource(element)}`).join('');
    return `\n  ${elementSource('shape', { id, label, reason }, `${content}\n  `)}`;
  });
  return (
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
    '<!-- Bindings that an edit dropped from the screen of this name. Delete what you no longer need. -->\n' +
    `${elementSource('lost-bindings', { version: VERSION }, `${shapes.join('')}\n`)}\n`
  );
}

export interface Recovery {
  /** What went back into the screen, in words. */
  readonly restored: string[];
  readonly lost: LostBinding[];
}

/** Puts back the lost markup whose shapes are in the screen. */
export function restoreLost(
  document: SvgDocument,
  bindings: readonly LostBinding[],
  evenRemoved: boolean,
): Recovery {
  const recovery: Recovery = { restored: [], lost: [] };
  const counterparts = bindings.length > 0 ? new Counterparts(document) : undefined;
  for (const binding of bindings) {
    const shape = counterparts?.find(binding);
    const goesBack = binding.reason === 'unplaced' || evenRemoved;
    const { added, left } =
      shape && goesBack
        ? placeMarkup(shape, binding.markup, () => false)
        : { added: [], left: shape ? missingFrom(shape, binding.markup) : binding.markup };
    if (added.length > 0) recovery.restored.push(describeLost({ ...binding, markup: added }));
    if (left.length > 0) recovery.lost.push({ ...binding, markup: left });
  }
  return recovery;
}
