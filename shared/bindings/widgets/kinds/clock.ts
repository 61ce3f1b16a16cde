import * as field from '../../fields.ts';
import { defineWidget } from '../descriptor.ts';

export const CLOCK = defineWidget({
  fields: { show: field.choice('value', ['both', 'time', 'date']), zone: field.timeZone },
  parts: {},
  bind({ show = 'both', zone }, binder) {
    binder.usesClock = true;
    return { look: ({ now }) => ({ now, show, zone }) };
  },
});
