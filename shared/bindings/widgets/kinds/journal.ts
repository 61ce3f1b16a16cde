import * as field from '../../fields.ts';
import { defineWidget } from '../descriptor.ts';
import { bindRecordFilter, RECORD_FILTER_FIELDS } from '../record-filter.ts';

export const JOURNAL = defineWidget({
  fields: {
    ...RECORD_FILTER_FIELDS,
    show: field.choice('value', ['all', 'alarms', 'commands', 'notes', 'users', 'project']),
    last: field.ordinal,
  },
  parts: {},
  bind(widget, binder) {
    const filter = bindRecordFilter(widget, binder);
    return { look: (...at) => ({ ...filter(...at), show: widget.show ?? 'all', last: widget.last }) };
  },
});
