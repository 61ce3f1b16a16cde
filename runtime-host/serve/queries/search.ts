import type { PageChoice } from '../../../shared/api/queries.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { isOfType } from '../../../shared/model/tag.ts';
import type { Model } from '../../plant/model/model.ts';
import type { Tag } from '../../plant/model/tag.ts';

export interface Search {
  /** Words that the path and the caption must have between them. */
  readonly text: string;
  readonly type?: string;
  readonly under: Tag;
}

/** How many tags match, and the paths of those from `offset` on, up to `limit`. */
export function* searchTags(
  model: Model,
  { text, type, under }: Search,
  { offset, limit }: PageChoice,
): Steps<{ total: number; paths: string[] }> {
  const words = text.toLowerCase().split(/\s+/);
  const paths: string[] = [];
  let total = 0;
  let count = 0;
  for (const tag of model.descriptions(under)) {
    if (count++ % 16 === 0) yield;
    // The first is the object that is searched in.
    if (count === 1 || (type !== undefined && !isOfType(tag, type))) continue;
    const wording = `${tag.path} ${tag.caption ?? ''}`.toLowerCase();
    if (words.every((word) => wording.includes(word)) && total++ >= offset && paths.length < limit)
      paths.push(tag.path);
  }
  return { total, paths };
}
