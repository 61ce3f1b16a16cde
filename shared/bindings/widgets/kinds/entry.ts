import * as field from '../../fields.ts';
import { GUARD_FIELDS, WORDING_FIELDS } from '../common-fields.ts';
import { defineWidget } from '../descriptor.ts';
import { bindInput } from '../input.ts';

export const ENTRY = defineWidget({
  fields: { tag: field.required(field.tag), ...WORDING_FIELDS, ...GUARD_FIELDS },
  parts: {},
  bind: (widget, binder) =>
    bindInput(widget, binder, ({ path, reading }) => ({
      look: (...at) => ({ reading: reading(...at) }),
      intend: () => ({ kind: 'enter', path }),
    })),
});
