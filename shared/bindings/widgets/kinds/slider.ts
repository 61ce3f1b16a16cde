import { isNumeric } from '../../../model/data-types.ts';
import type { TagDescription } from '../../../model/tag.ts';
import * as field from '../../fields.ts';
import { impliedScale } from '../../implied-scale.ts';
import { GUARD_FIELDS, RANGE_FIELDS, WORDING_FIELDS } from '../common-fields.ts';
import { defineWidget } from '../descriptor.ts';
import { bindInput } from '../input.ts';
import { bindScale } from '../readings.ts';
import type { Range } from '../views.ts';

export const SLIDER = defineWidget({
  fields: {
    tag: field.required(field.tag),
    ...RANGE_FIELDS,
    step: field.positive,
    ...WORDING_FIELDS,
    ...GUARD_FIELDS,
  },
  parts: {},
  faultInWriting: (_widget, { dataType, path }) =>
    dataType && isNumeric(dataType) ? undefined : `a slider needs a number, and ${path} is none`,
  impliedReads: (widget) => ({ tag: impliedScale({ kind: 'path', path: widget.tag }, widget) }),
  bind: (widget, binder) =>
    bindInput(widget, binder, ({ of, reading, describe }) => {
      const scaleAt = bindScale(of, widget, [], binder);
      return {
        look: (...at) => {
          const scale = scaleAt(...at);
          return { reading: reading(...at), scale, step: widget.step ?? usualStep(scale.range, describe()) };
        },
      };
    }),
});

/** A power of ten that gives the slider between twenty and two hundred stops. */
function usualStep(range: Range | undefined, tag: TagDescription | undefined): number {
  const step = range ? 10 ** Math.ceil(Math.log10((range.max - range.min) / 200)) : 1;
  return tag?.dataType === 'float' || tag?.dataType === 'double' ? step : Math.max(1, step);
}
