import type { XmlElement } from '../../shared/document/tree.ts';
import type { Box } from '../../shared/geometry/box.ts';
import { axisOf, type PageGuide, readGuides } from '../edits/guides.ts';
import type { Preferences } from '../state/preferences.ts';
import type { Stage } from './stage.ts';

export function shownGuides({ editor, drawing }: Stage, now: Preferences['now']): PageGuide[] {
  return now.showsGuides ? readGuides(editor.document.root, drawing.viewBox) : [];
}

/** The guides that fix one coordinate, as boxes with no thickness that shapes can snap to. */
export function guideBoxes(
  stage: Stage,
  now: Preferences['now'],
  axis: 'x' | 'y',
  moving: readonly XmlElement[],
): Box[] {
  return shownGuides(stage, now)
    .filter((guide) => axisOf(guide) === axis && !moving.includes(guide.element))
    .map(({ through }) => ({
      ...stage.drawing.viewBox,
      [axis]: through[axis],
      [axis === 'x' ? 'width' : 'height']: 0,
    }));
}
