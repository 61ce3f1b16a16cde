import { ChartColumn } from 'lucide-static';
import { BAND_DESIGN } from '../common-words.ts';
import type { WidgetDesign } from '../design.ts';

export const BAR_CHART_DESIGN: WidgetDesign<'bar-chart'> = {
  name: 'Bar chart',
  icon: ChartColumn,
  about: 'values side by side',
  group: 'showing',
  size: [320, 200],
  words: { label: ['Title', 'None'] },
  parts: { series: { name: 'Bar', blank: { of: '' }, words: {} }, band: BAND_DESIGN },
  firstPart: 'series',
};
