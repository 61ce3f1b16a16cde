import { Columns3 } from 'lucide-static';
import type { WidgetDesign } from '../design.ts';

export const SELECTOR_DESIGN: WidgetDesign<'selector'> = {
  name: 'Selector',
  icon: Columns3,
  about: 'one of several',
  group: 'operating',
  size: [240, 80],
  words: {},
  parts: {
    option: {
      name: 'Option',
      blank: { value: '0' },
      words: { value: ['Value', "Such as 1 or 'auto'"], label: ['Label', "From the tag's enum"] },
    },
  },
  suggestType: () => 'int',
};
