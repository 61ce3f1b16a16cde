import { choice, expression, format, required, text, type FieldValues } from '../fields.ts';
import { LEVELS } from './views.ts';

/** How a value is named and written. Each part that is left out comes from the tag. */
export const WORDING_FIELDS = { label: text, unit: text, format };
export const RANGE_FIELDS = { min: expression, max: expression };
export const READING_FIELDS = { of: required(expression), ...RANGE_FIELDS, ...WORDING_FIELDS };
export const GUARD_FIELDS = { if: expression, confirm: text };

export const BAND_FIELDS = { level: required(choice('level', LEVELS)), from: expression, to: expression };
export type BandMarkup = FieldValues<typeof BAND_FIELDS>;
