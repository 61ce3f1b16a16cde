import { GrammarError } from '../../../shared/grammar/grammar-error.ts';
import { offsetOfPath } from '../../../shared/grammar/parse-expression.ts';
import { type PathContext, type PathReference, resolvePath } from '../../../shared/grammar/path-reference.ts';
import { printPath } from '../../../shared/grammar/print-expression.ts';
import { explainUnknownPath, faultInReading } from '../../../shared/model/catalogue.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';

// Everything here throws `GrammarError`, at the path's own place unless it is given another.

/** In a tag's own settings, plain names are those of its neighbours. */
export function contextOf({ holder, path }: Tag): PathContext {
  return { current: holder.path, self: path };
}

export function pathOf(
  reference: PathReference,
  context: PathContext,
  offset = offsetOfPath(reference) ?? 0,
): string {
  if (reference.anchor.kind === 'variable')
    throw new GrammarError(`${printPath(reference)} is a slot or a local, which only screens have`, offset);
  const path = resolvePath(reference, context);
  if (path === undefined) throw new GrammarError(`${printPath(reference)} climbs past the root`, offset);
  return path;
}

export function findTag(
  model: Model,
  reference: PathReference,
  context: PathContext,
  offset = offsetOfPath(reference) ?? 0,
): Tag {
  const path = pathOf(reference, context, offset);
  const tag = model.find(path);
  if (tag) return tag;
  const written = reference.names.join('.');
  const isOwnMember = reference.anchor.kind === 'current' && model.find(joinPath(context.self, written));
  throw new GrammarError(
    isOwnMember
      ? `unknown tag "${path}"; did you mean "me.${written}"?`
      : explainUnknownPath(model, path, written),
    offset,
  );
}

/** Checks that a tag has an attribute, and has it kept up to date. */
export function prepareReading(
  model: Model,
  tag: Tag,
  reference: PathReference,
  offset = offsetOfPath(reference) ?? 0,
): void {
  const { attribute } = reference;
  // Most paths read a value that is there, and need no description to be made.
  if (attribute === 'value' && tag.dataType) return;
  const fault = faultInReading(model, tag.path, attribute);
  if (fault) throw new GrammarError(fault, offset);
  if (attribute === 'delta') model.deltasRead.add(tag);
}
