import type { TagAnswer } from '../../../shared/api/tags.ts';
import { isGood } from '../../../shared/model/quality.ts';
import type { Tag } from '../../plant/model/tag.ts';

/** A tag's state as HTTP gives it. `path` is the one that was asked for, which may lead through a link. */
export function answerFor({ description, state }: Tag, path = description.path): TagAnswer {
  const { value, quality, time, attention = false } = state;
  const isTime = description.dataType === 'datetime' && value !== null;
  return {
    path,
    value: isTime ? new Date(Number(value)).toJSON() : value,
    quality,
    good: isGood(quality),
    time: time === 0 ? null : new Date(time).toISOString(),
    attention,
  };
}
