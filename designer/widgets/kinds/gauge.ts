import { Gauge } from 'lucide-static';
import { BAND_DESIGN } from '../common-words.ts';
import type { WidgetDesign } from '../design.ts';

export const GAUGE_DESIGN: WidgetDesign<'gauge'> = {
  name: 'Gauge',
  icon: Gauge,
  about: 'a dial with limits',
  group: 'showing',
  size: [176, 176],
  words: {},
  parts: { band: BAND_DESIGN },
};
