import { isDeepStrictEqual } from 'node:util';
import { applyEdits, type KeyEdit } from '../../../shared/model/key-edits.ts';
import { AbridgedText } from './abridged-text.ts';
import { BlockMap, dataOf, entriesIn } from './block-map.ts';
import { EditScope } from './edit-scope.ts';
import { patchUnproven } from './patch-yaml.ts';
import { YamlSource } from './yaml-source.ts';
import { YamlText } from './yaml-text.ts';

/**
 * Gives the text that `patchYaml` would, and parses only the runs around the edits. `undefined` if the text has no
 * runs, or if the result cannot be proved to say what was meant.
 */
export function patchRuns({ blocks, runLength }: YamlText, edits: readonly KeyEdit[]): string | undefined {
  if (!blocks) return undefined;
  const scope = EditScope.of(edits);
  const abridged = new AbridgedText(blocks, scope);
  const source = new YamlSource('', abridged.text);
  const read = source.read();
  if ('problem' in read) return undefined;
  const lineBreak = blocks.runs().some(({ text }) => text.includes('\r')) ? '\r\n' : '\n';
  const text = abridged.restore(patchUnproven(source, read.data, edits, lineBreak));

  const { before, after } = withoutSharedParts(
    blocks,
    new YamlText(text, { runLength, earlier: blocks }).find([]),
    scope,
  );
  return isDeepStrictEqual(applyEdits(before, edits), after) ? text : undefined;
}

/** The data of two versions, less the parts that both have and no edit names. Those are equal without being compared. */
function withoutSharedParts(
  old: unknown,
  now: unknown,
  scope: EditScope,
): { before: unknown; after: unknown } {
  if (!(old instanceof BlockMap && now instanceof BlockMap) || scope.isSet || scope.isMoved)
    return { before: dataOf(old), after: dataOf(now) };
  const edited = scope.partsIn(old);
  const oldParts = new Set(old.parts);
  const shared = new Set(now.parts.filter((part) => oldParts.has(part) && !edited.has(part)));
  const before = Object.fromEntries(entriesIn(old.parts.filter((part) => !shared.has(part))));
  const after = Object.fromEntries(entriesIn(now.parts.filter((part) => !shared.has(part))));
  for (const key of Object.keys({ ...before, ...after })) {
    const inner = withoutSharedParts(before[key], after[key], scope.keys.get(key) ?? new EditScope());
    if (Object.hasOwn(before, key)) before[key] = inner.before;
    if (Object.hasOwn(after, key)) after[key] = inner.after;
  }
  return { before, after };
}
