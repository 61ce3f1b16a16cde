import { ChartLine } from 'lucide-static';
import type { WidgetDesign } from '../design.ts';

export const TREND_DESIGN: WidgetDesign<'trend'> = {
  name: 'Trend',
  icon: ChartLine,
  about: 'values over time',
  group: 'showing',
  size: [480, 240],
  words: { span: ['Span', '10min'], label: ['Title', 'None'] },
  parts: {
    pen: { name: 'Pen', blank: { of: '' }, words: { colour: ['Colour', 'The next in turn'] } },
    limit: {
      name: 'Limit',
      blank: { value: '' },
      words: {
        value: ['Value', 'A number or a tag'],
        label: ['Label', 'None'],
        level: ['Level', 'warning'],
        pen: ['Of pen', '1'],
      },
    },
  },
  firstPart: 'pen',
};
