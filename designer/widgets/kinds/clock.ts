import { Clock } from 'lucide-static';
import type { WidgetDesign } from '../design.ts';

export const CLOCK_DESIGN: WidgetDesign<'clock'> = {
  name: 'Clock',
  icon: Clock,
  about: 'the time and date',
  group: 'showing',
  size: [136, 48],
  words: { show: ['Show', 'both'], zone: ['Time zone', "The viewer's own"] },
  parts: {},
};
