import { isGood } from '../../../shared/model/quality.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { Tag } from '../../plant/model/tag.ts';

export interface TagAnswer {
  readonly path: string;
  readonly value: Scalar | null;
  readonly quality: number;
  readonly good: boolean;
  readonly time: string | null;
  readonly attention: boolean;
}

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
