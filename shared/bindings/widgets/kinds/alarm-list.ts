import * as field from '../../fields.ts';
import { defineWidget } from '../descriptor.ts';
import { bindRecordFilter, RECORD_FILTER_FIELDS } from '../record-filter.ts';

export const ALARM_LIST = defineWidget({
  fields: {
    ...RECORD_FILTER_FIELDS,
    show: field.choice('value', ['all', 'unacknowledged', 'active', 'held']),
  },
  parts: {},
  bind(widget, binder) {
    const filter = bindRecordFilter(widget, binder);
    return { look: (...at) => ({ ...filter(...at), show: widget.show ?? 'all' }) };
  },
});
