import { type Expression, isTagValue } from '../grammar/expression.ts';
import type { Attribute } from '../model/attributes.ts';

/** The ends of a range. Each that is left out comes from the tag's own scale. */
export interface Ends {
  readonly min?: Expression;
  readonly max?: Expression;
}

/** The expression that reads one end of a tag's own scale. Anything but a plain tag has none. */
export function scaleOf(of: Expression, attribute: Attribute): Expression | undefined {
  return isTagValue(of) ? { kind: 'path', path: { ...of.path, attribute } } : undefined;
}

/** What markup reads from its tag in place of the ends that it leaves out. */
export function impliedScale(of: Expression, { min, max }: Ends): Expression[] {
  return [min ? undefined : scaleOf(of, 'minScale'), max ? undefined : scaleOf(of, 'maxScale')].filter(
    (end) => end !== undefined,
  );
}
