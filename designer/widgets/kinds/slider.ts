import { SlidersHorizontal } from 'lucide-static';
import type { WidgetDesign } from '../design.ts';

export const SLIDER_DESIGN: WidgetDesign<'slider'> = {
  name: 'Slider',
  icon: SlidersHorizontal,
  about: 'drag to set',
  group: 'operating',
  size: [240, 80],
  words: { step: ['Step', 'From the scale'] },
  parts: {},
};
