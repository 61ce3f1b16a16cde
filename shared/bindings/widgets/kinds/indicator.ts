import * as field from '../../fields.ts';
import { BAND_FIELDS, READING_FIELDS } from '../common-fields.ts';
import { defineWidget } from '../descriptor.ts';
import { METER } from '../meter.ts';

export const INDICATOR = defineWidget({
  fields: { ...READING_FIELDS, setpoint: field.expression },
  parts: { band: BAND_FIELDS },
  ...METER,
});
