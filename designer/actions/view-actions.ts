import {
  FlaskConical,
  Grid3x3,
  Link2,
  Magnet,
  Maximize,
  Moon,
  PenLine,
  Radio,
  Ruler,
  Scan,
  SeparatorVertical,
  TriangleAlert,
  ZoomIn,
  ZoomOut,
} from 'lucide-static';
import { transformBox } from '../../shared/geometry/box.ts';
import type { Stage } from '../canvas/stage.ts';
import type { Mode } from '../state/studio.ts';
import type { ToolName } from '../tools/tool.ts';
import { TOOLS } from '../tools/toolbox.ts';
import { always, withScreen, withSelection, type Action } from './action.ts';

function zoom(
  name: string,
  icon: string | undefined,
  keys: readonly string[],
  factorFor: (stage: Stage) => number,
): Action {
  const prepare = withScreen(({ stage }) =>
    stage.camera.zoomBy(factorFor(stage), { x: stage.viewSize.width / 2, y: stage.viewSize.height / 2 }),
  );
  return { name, icon, keys, prepare };
}

export function zoomToSelection(stage: Stage, mostZoom?: number): void {
  const box = stage.boxOf(stage.editor.selection);
  if (box) stage.camera.frame(transformBox(stage.pageToView, box), stage.viewSize, mostZoom);
}

function toggle(
  name: string,
  icon: string,
  keys: string,
  setting: 'showsGrid' | 'snapsToShapes' | 'showsRulers' | 'showsGuides' | 'marksBound',
): Action {
  const prepare = always(({ preferences }) => preferences.set({ [setting]: !preferences.now[setting] }));
  return { name, icon, keys: [keys], isOn: ({ preferences }) => preferences.now[setting], prepare };
}

function mode(name: string, icon: string, keys: string, wanted: Mode): Action {
  return {
    name,
    icon,
    keys: [keys],
    isOn: ({ view }) => view.mode === wanted,
    prepare: withScreen(({ studio }) => studio.show({ mode: wanted, tool: 'select' })),
  };
}

export const ZOOM = [
  zoom('Zoom in', ZoomIn, ['Mod+=', '=', '+', 'Shift+=', 'Mod++'], () => 1.25),
  zoom('Zoom out', ZoomOut, ['Mod+-', '-'], () => 0.8),
  zoom('Zoom to 100%', undefined, ['Mod+0'], ({ camera }) => 1 / camera.zoom),
  {
    name: 'Zoom to the page',
    icon: Maximize,
    keys: ['Shift+1'],
    prepare: withScreen(({ stage }) => stage.fitPage()),
  },
  {
    name: 'Zoom to the selection',
    icon: Scan,
    keys: ['Shift+2'],
    prepare: withSelection(({ stage }) => zoomToSelection(stage)),
  },
] satisfies Action[];

export const AIDS = [
  toggle('Grid', Grid3x3, "Mod+'", 'showsGrid'),
  toggle('Snap to shapes', Magnet, 'Shift+S', 'snapsToShapes'),
  toggle('Rulers', Ruler, 'Alt+R', 'showsRulers'),
  toggle('Mark what is bound', Link2, 'Alt+B', 'marksBound'),
  toggle('Guides', SeparatorVertical, 'Shift+G', 'showsGuides'),
];

export const MODES = [
  mode('Design', PenLine, 'Alt+1', 'design'),
  mode('Emulate', FlaskConical, 'Alt+2', 'emulate'),
  mode('Live', Radio, 'Alt+3', 'live'),
];

export const THEME: Action = {
  name: 'Switch light and dark',
  icon: Moon,
  prepare: always(({ preferences }) =>
    preferences.set({ theme: preferences.now.theme === 'dark' ? 'light' : 'dark' }),
  ),
};

export const PROBLEMS: Action = {
  name: 'Show or hide problems',
  icon: TriangleAlert,
  keys: ['Mod+Shift+M'],
  prepare: always((studio) => studio.show({ showsProblems: !studio.view.showsProblems })),
};

export const TOOL_ACTIONS = Object.entries(TOOLS).map(([tool, { name, icon, keys }]): Action => ({
  name,
  icon,
  keys,
  isOn: ({ view }) => view.mode === 'design' && view.tool === tool,
  prepare: (studio) =>
    studio.stage && studio.view.mode === 'design' ? () => studio.show({ tool: tool as ToolName }) : undefined,
}));
