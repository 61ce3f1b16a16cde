import { Palette, SunMoon } from 'lucide-static';
import { shownPalette, STAYS_LIGHT } from '../../viewer/renderer/palette.ts';
import '../palette/mnemo-palette-table.ts';
import { editPalette } from '../palette/palette-edits.ts';
import type { Studio } from '../state/studio.ts';
import { type Action, always } from './action.ts';

function switchPreview({ stage, messages }: Studio): void {
  shownPalette.showTheme(shownPalette.theme === 'day' ? 'night' : 'day');
  if (shownPalette.theme === 'night' && stage?.drawing.box.hasAttribute(STAYS_LIGHT))
    messages.tell(
      'This screen stays light at night. To darken it, give its background the palette colour "ground".',
    );
}

export const COLOURS = {
  edit: {
    name: 'Edit the palette of colours',
    icon: Palette,
    prepare: always((studio) => editPalette(studio)),
  },
  night: {
    name: 'Preview night colours',
    icon: SunMoon,
    keys: ['Shift+N'],
    isOn: () => shownPalette.theme === 'night',
    prepare: always(switchPreview),
  },
} satisfies Record<string, Action>;
