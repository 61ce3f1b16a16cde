import { TextCursorInput } from 'lucide-static';
import type { WidgetDesign } from '../design.ts';

export const ENTRY_DESIGN: WidgetDesign<'entry'> = {
  name: 'Entry',
  icon: TextCursorInput,
  about: 'show and type a value',
  group: 'operating',
  size: [160, 48],
  words: {},
  parts: {},
};
