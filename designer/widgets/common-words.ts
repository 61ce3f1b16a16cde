import type { BAND_FIELDS } from '../../shared/bindings/widgets/common-fields.ts';
import type { RECORD_FILTER_FIELDS } from '../../shared/bindings/widgets/record-filter.ts';
import type { PartDesign, WordsFor } from './design.ts';

export const BAND_DESIGN: PartDesign<typeof BAND_FIELDS> = {
  name: 'Band',
  blank: { level: 'warning' },
  words: {
    level: ['Level', 'warning'],
    from: ['From', 'The start of the scale'],
    to: ['To', 'The end of the scale'],
  },
};

export const RECORD_FILTER_WORDS: WordsFor<typeof RECORD_FILTER_FIELDS> = {
  under: ['Under', 'The object of its scope'],
  severity: ['Severities', 'All, or such as 500-1000'],
};
