import { labelOfValue } from '../../../shared/model/attributes.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { CONNECTIONS, lastName, parentPath, splitPath } from '../../../shared/model/tag-path.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import type { Model } from './model.ts';
import type { Tag } from './tag.ts';

const LONGEST_VALUE = 200;

/** The captions from the root down to a tag, as in `Heating / Pump 1 / State`. */
export function captionPath(model: Model, path: string): string {
  // The banner has little room, and must show which connection is lost.
  if (parentPath(path) === CONNECTIONS) return lastName(path);
  const captions: string[] = [];
  let tag: Tag | undefined = model.tags.root;
  for (const name of splitPath(path)) {
    const own: Tag | undefined = tag?.member(name);
    // Below a link, a member that is a link too goes by its target's caption.
    const isOwn = own !== undefined && path.startsWith(own.holder.path);
    tag = tag && model.memberOf(tag, name);
    captions.push((isOwn ? own.template.caption : undefined) ?? tag?.template.caption ?? name);
  }
  return captions.join(' / ');
}

/** A value as an operator knows it: by its label, or with its unit. */
export function wordsOfValue(description: TagDescription, value: Scalar): string {
  if (description.dataType === 'datetime' && typeof value === 'number') return new Date(value).toJSON();
  // A measured fraction has more digits than mean anything.
  const shown = typeof value === 'number' && Math.abs(value) < 1e5 ? Number(value.toPrecision(6)) : value;
  const words = labelOfValue(description, shown).slice(0, LONGEST_VALUE);
  return description.unit && !description.labels ? `${words} ${description.unit}` : words;
}
