import { Thermometer } from 'lucide-static';
import { BAND_DESIGN } from '../common-words.ts';
import type { WidgetDesign } from '../design.ts';

export const INDICATOR_DESIGN: WidgetDesign<'indicator'> = {
  name: 'Indicator',
  icon: Thermometer,
  about: 'a pointer and a normal range',
  group: 'showing',
  size: [96, 200],
  words: { setpoint: ['Setpoint', 'None'] },
  parts: { band: BAND_DESIGN },
};
