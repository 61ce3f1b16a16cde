import { html } from 'lit';
import { Monitor, PanelsTopLeft, Search } from 'lucide-static';
import '../dialogs/mnemo-palette.ts';
import { SECTIONS, type Section, type Studio } from '../state/studio.ts';
import type { Menu, MenuItem } from '../ui/messages.ts';
import { always, toMenuItem, type Action } from './action.ts';
import { ALIGN, ORDER, TURN } from './arrange-actions.ts';
import { COMBINE } from './combine-actions.ts';
import { EDIT, NUDGES } from './edit-actions.ts';
import { RESIZES, SWITCH_FOCUS } from './keyboard-actions.ts';
import { MODEL } from './model-actions.ts';
import { COLOURS } from './palette-actions.ts';
import { PIPES } from './pipe-actions.ts';
import { SCREEN } from './screen-actions.ts';
import { STRUCTURE } from './structure-actions.ts';
import { AIDS, MODES, PROBLEMS, THEME, TOOL_ACTIONS, ZOOM } from './view-actions.ts';

const OF_SCREENS: readonly Action[] = [
  ...Object.values(SCREEN),
  ...Object.values(EDIT),
  ...Object.values(STRUCTURE),
  ...Object.values(PIPES),
  ...COMBINE,
  ...ORDER,
  ...ALIGN,
  ...TURN,
  ...TOOL_ACTIONS,
  ...MODES,
  ...ZOOM,
  ...AIDS,
  COLOURS.night,
  PROBLEMS,
  SWITCH_FOCUS,
];

const OF_SECTIONS = (Object.entries(SECTIONS) as [Section, string][]).map(
  ([section, name], index): Action => ({
    name: `Go to ${name}`,
    icon: PanelsTopLeft,
    keys: [`Alt+Shift+${index + 1}`],
    isGlobal: true,
    prepare: always((studio) => studio.show({ section })),
  }),
);

function listedIn({ view: { section } }: Studio): Action[] {
  const own = {
    screens: OF_SCREENS,
    model: Object.values(MODEL),
    plant: [MODEL.exportCsv, MODEL.exportWorkbook],
  }[section];
  return [...own, ...OF_SECTIONS, COLOURS.edit, THEME];
}

async function openPalette(studio: Studio): Promise<void> {
  const screens = studio.workspace.screenNames.map((name) => ({
    name: `Open ${name}`,
    icon: Monitor,
    run: () => studio.workspace.open(name).then(() => studio.show({ section: 'screens' })),
  }));
  const items = [
    ...listedIn(studio)
      .map((action) => toMenuItem(studio, action))
      .filter(({ isDisabled }) => !isDisabled),
    ...screens,
  ];
  const item = await studio.messages.ask<MenuItem>(
    'Actions',
    (close) => html`<mnemo-palette .items=${items} .close=${close}></mnemo-palette>`,
    'palette',
  );
  await item?.run();
}

export const PALETTE: Action = {
  name: 'Search actions',
  icon: Search,
  keys: ['Mod+K', 'Mod+/'],
  isGlobal: true,
  prepare: always(openPalette),
};

export function actionFor(studio: Studio, keys: string): Action | undefined {
  return [
    ...listedIn(studio),
    ...(studio.view.section === 'screens' ? [...NUDGES, ...RESIZES] : []),
    PALETTE,
  ].find((action) => action.keys?.includes(keys));
}

export function menuOf(studio: Studio, groups: readonly (readonly Action[])[]): Menu {
  return groups.map((group) => group.map((action) => toMenuItem(studio, action)));
}

/** The context menu: only what applies to the selection. */
export function selectionMenu(studio: Studio): Menu {
  if (!studio.editor?.selection.length)
    return menuOf(studio, [
      [EDIT.paste, EDIT.selectAll],
      [EDIT.undo, EDIT.redo],
      [EDIT.picture, SCREEN.import, STRUCTURE.layer],
      ZOOM.slice(2, 4),
    ]);
  const { group, ungroup, layer, symbol, toLibrary, clone, unlink, original, toPath, hide, lock } = STRUCTURE;
  const groups = [
    [EDIT.cut, EDIT.copy, EDIT.paste, EDIT.duplicate, EDIT.remove],
    [EDIT.copyStyle, EDIT.pasteStyle],
    [group, ungroup, layer, symbol, toLibrary, clone, unlink, original, toPath],
    Object.values(PIPES),
    COMBINE,
    ORDER,
    TURN.slice(0, 2),
    [hide, lock],
  ];
  return menuOf(studio, groups).map((items) => items.filter(({ isDisabled }) => !isDisabled));
}
