import { labelOfValue } from '../../../shared/model/attributes.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import { CONNECTIONS, lastName, parentPath, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import type { Model } from './model.ts';

const LONGEST_VALUE = 200;

/** The captions from the root down to a tag, as in `Heating / Pump 1 / State`. */
export function captionPath(model: Model, path: string): string {
  // The banner has little room, and must show which connection is lost.
  if (parentPath(path) === CONNECTIONS) return lastName(path);
  const captions: string[] = [];
  for (let step = path; step !== ROOT_PATH; step = parentPath(step))
    captions.unshift(model.describe(step)?.caption ?? lastName(step));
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
