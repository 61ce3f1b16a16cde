import { ScrollText } from 'lucide-static';
import { RECORD_FILTER_WORDS } from '../common-words.ts';
import type { WidgetDesign } from '../design.ts';

export const JOURNAL_DESIGN: WidgetDesign<'journal'> = {
  name: 'Journal',
  icon: ScrollText,
  about: 'what has happened',
  group: 'records',
  size: [880, 280],
  words: { ...RECORD_FILTER_WORDS, show: ['Show', 'all'], last: ['Last', 'All records'] },
  parts: {},
};
