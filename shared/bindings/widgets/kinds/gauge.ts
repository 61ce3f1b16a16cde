import { BAND_FIELDS, READING_FIELDS } from '../common-fields.ts';
import { defineWidget } from '../descriptor.ts';
import { METER } from '../meter.ts';

export const GAUGE = defineWidget({ fields: READING_FIELDS, parts: { band: BAND_FIELDS }, ...METER });
