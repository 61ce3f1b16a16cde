import { BatteryMedium } from 'lucide-static';
import { BAND_DESIGN } from '../common-words.ts';
import type { WidgetDesign } from '../design.ts';

export const BAR_DESIGN: WidgetDesign<'bar'> = {
  name: 'Bar',
  icon: BatteryMedium,
  about: 'a filled scale',
  group: 'showing',
  size: [240, 72],
  words: {},
  parts: { band: BAND_DESIGN },
};
