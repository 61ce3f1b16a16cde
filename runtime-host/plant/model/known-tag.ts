import { explainUnknownPath } from '../../../shared/model/catalogue.ts';
import type { Model } from './model.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Tag } from './tag.ts';

/** The tag that a path leads to. Throws `Refusal` when there is none. */
export function knownTag(model: Model, path: string): Tag {
  const tag = model.find(path);
  if (!tag) throw new Refusal('unknown-tag', explainUnknownPath(model, path));
  return tag;
}
