import { type Expression, isTagValue } from '../../grammar/expression.ts';
import type { FieldValues } from '../fields.ts';
import { impliedScale } from '../implied-scale.ts';
import type { BandMarkup, READING_FIELDS } from './common-fields.ts';
import type { WidgetBehaviour } from './descriptor.ts';
import { bindNumber, bindReading, bindScale } from './readings.ts';
import type { Reading, Scale } from './views.ts';

export interface MeterView {
  readonly reading: Reading;
  readonly scale: Scale;
  readonly setpoint: number | undefined;
}

type Meter = FieldValues<typeof READING_FIELDS> & {
  readonly setpoint?: Expression;
  readonly parts: readonly BandMarkup[];
};

/** The behaviour of every widget that shows one value on a scale. */
export const METER: WidgetBehaviour<Meter, MeterView> = {
  faultIn: ({ of, min, max }) =>
    isTagValue(of) || (min && max)
      ? undefined
      : { message: 'an expression has no scale of its own; give "min" and "max"', attribute: 'of' },
  impliedReads: (widget) => ({ of: impliedScale(widget.of, widget) }),
  bind(widget, binder) {
    const reading = bindReading(widget.of, widget, binder);
    const scale = bindScale(widget.of, widget, widget.parts, binder);
    const setpoint = bindNumber(widget.setpoint, binder);
    return { look: (...at) => ({ reading: reading(...at), scale: scale(...at), setpoint: setpoint(...at) }) };
  },
};
