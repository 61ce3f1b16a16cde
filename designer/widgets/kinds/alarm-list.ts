import { BellRing } from 'lucide-static';
import { RECORD_FILTER_WORDS } from '../common-words.ts';
import type { WidgetDesign } from '../design.ts';

export const ALARM_LIST_DESIGN: WidgetDesign<'alarm-list'> = {
  name: 'Alarm list',
  icon: BellRing,
  about: 'to see and acknowledge',
  group: 'records',
  size: [880, 280],
  words: { ...RECORD_FILTER_WORDS, show: ['Show', 'all'] },
  parts: {},
};
