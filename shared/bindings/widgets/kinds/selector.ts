import { faultInValues } from '../../../model/orders.ts';
import type { Scalar } from '../../../model/sample.ts';
import * as field from '../../fields.ts';
import { GUARD_FIELDS } from '../common-fields.ts';
import { defineWidget } from '../descriptor.ts';
import { bindInput, isSameValue } from '../input.ts';
import { statesOf, writeValue } from '../readings.ts';

export interface Option {
  readonly value: Scalar;
  readonly label: string;
  readonly isChosen: boolean;
}

export const SELECTOR = defineWidget({
  fields: { tag: field.required(field.tag), label: field.text, ...GUARD_FIELDS },
  parts: { option: { value: field.required(field.literal), label: field.text } },
  faultInWriting: ({ parts }, tag) =>
    parts.length + statesOf(tag).length === 0
      ? `${tag.path} has no "enum" to choose from; add m:option rows`
      : faultInValues(
          tag,
          parts.map(({ value }) => value),
        ),
  bind: (widget, binder) =>
    bindInput(widget, binder, ({ of, reading, describe }) => {
      const present = binder.expression(of);
      return {
        look: (moment, status) => {
          const tag = describe();
          const listed =
            widget.parts.length > 0 || !tag
              ? widget.parts
              : statesOf(tag).map((value) => ({ value, label: undefined }));
          const options = listed.map(({ value, label }): Option => ({
            value,
            label: label ?? writeValue(value, tag, moment.notation),
            isChosen: isSameValue(present(moment.now).value, value),
          }));
          return { reading: reading(moment, status), options };
        },
      };
    }),
});
