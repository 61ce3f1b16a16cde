import { ToggleRight } from 'lucide-static';
import { FOREIGN_TO_MODE } from '../../../shared/bindings/widgets/kinds/switch.ts';
import type { WidgetDesign } from '../design.ts';

export const SWITCH_DESIGN: WidgetDesign<'switch'> = {
  name: 'Switch',
  icon: ToggleRight,
  about: 'on or off',
  group: 'operating',
  size: [160, 48],
  words: {
    mode: ['Mode', 'From its other fields'],
    threshold: ['On from', 'The least value that is on'],
    'on-value': ['On writes', 'true or 1'],
    'off-value': ['Off writes', 'false or 0'],
    'on-label': ['On label', 'On'],
    'off-label': ['Off label', 'Off'],
  },
  parts: {},
  ruledOutBy: (attribute, value) =>
    attribute === 'mode' ? (Object.entries(FOREIGN_TO_MODE).find(([mode]) => mode === value)?.[1] ?? []) : [],
  suggestType({ mask }, attribute) {
    if (attribute === 'if') return undefined;
    return mask === undefined ? 'bool' : 'word';
  },
};
