import { removeElements } from '../../shared/document/edits.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { apply, type Point } from '../../shared/geometry/matrix.ts';
import {
  addGuide,
  axisOf,
  type GuideLine,
  moveGuide,
  NORMALS,
  offsetFrom,
  type PageGuide,
} from '../edits/guides.ts';
import { ensureNamedView } from '../edits/page.ts';
import { handleAt } from '../tools/handles.ts';
import { portAt } from '../tools/pipe-spots.ts';
import type { Gesture, Pointer, ToolHost } from '../tools/tool.ts';
import { shownGuides } from './guide-boxes.ts';
import type { Overlay } from './overlay.ts';
import { stackAt } from './picking.ts';
import { RULER_SIZE } from './rulers.ts';
import { Snapper } from './snapping.ts';

const REACH = 4;
/** A shape that covers more of the page than this is a ground, on which a guide can still be taken. */
const GROUND_SHARE = 0.1;
const CURSORS = { x: 'col-resize', y: 'row-resize' };

/** Draws the guides, and lets the pointer pull them from the rulers, move them and throw them back. */
export class GuideInput {
  readonly #host: ToolHost;
  readonly #takesGuides: boolean;
  #chosen: XmlElement | undefined;
  /** A guide is written only when it is let go, because an edit of the page redraws all of it. */
  #dragged: { readonly line: GuideLine; readonly element?: XmlElement; readonly isGone: boolean } | undefined;

  /** Any tool can pull a new guide. With `takesGuides`, those on the page can be moved too. */
  constructor(host: ToolHost, takesGuides: boolean) {
    this.#host = host;
    this.#takesGuides = takesGuides;
  }

  /** The cursor to show, where a press would take a guide. */
  hover(pointer: Pointer): string | undefined {
    const line = this.#lineAt(pointer);
    const axis = line && axisOf(line);
    return axis ? CURSORS[axis] : line && 'move';
  }

  press(pointer: Pointer): Gesture | undefined {
    const { stage, preferences } = this.#host;
    const start = this.#lineAt(pointer);
    const element = start && 'element' in start ? start.element : undefined;
    this.#chosen = element;
    if (!start) return undefined;
    if (element) stage.editor.select([]);
    const snapper = new Snapper(stage, preferences, element ? [element] : []);
    const axis = axisOf(start);
    let at = pointer.point;
    stage.editor.addEventListener('draw', () => (this.#dragged = undefined), { once: true });
    return {
      drag: ({ point, control }) => {
        at = point;
        const offset = offsetFrom(start, snapper.point(point, control || !axis).point);
        const { through, normal } = start;
        const line = {
          normal,
          through: { x: through.x + normal.x * offset, y: through.y + normal.y * offset },
        };
        this.#dragged = { line, element, isGone: !this.#isOverDesk(point) };
      },
      release: () => this.#drop(),
      paint: (overlay) => {
        const { line, isGone } = this.#dragged ?? {};
        if (line && axis && !isGone) overlay.label(at, printNumber(line.through[axis], 1));
      },
    };
  }

  /** Returns whether it has used the key. */
  key(keys: string): boolean {
    const { editor } = this.#host.stage;
    const chosen = this.#guides().find(({ element }) => this.#isChosen(element))?.element;
    if (!chosen || !['Delete', 'Backspace', 'Escape'].includes(keys)) return false;
    this.#chosen = undefined;
    if (keys !== 'Escape') editor.edit('Delete guide', () => removeElements([chosen]));
    return true;
  }

  paint(overlay: Overlay): void {
    const dragged = this.#dragged;
    for (const guide of this.#guides().filter(({ element }) => element !== dragged?.element))
      overlay.line(this.#endsOf(guide), this.#isChosen(guide.element) ? 'outline' : 'page-guide');
    if (dragged && !dragged.isGone) overlay.line(this.#endsOf(dragged.line), 'outline');
  }

  #guides(): PageGuide[] {
    return shownGuides(this.#host.stage, this.#host.preferences.now);
  }

  #isChosen(element: XmlElement): boolean {
    return element === this.#chosen && this.#host.stage.editor.selection.length === 0;
  }

  #drop(): void {
    const { stage, preferences } = this.#host;
    const { editor, drawing } = stage;
    const { line, element, isGone } = this.#dragged ?? {};
    this.#dragged = undefined;
    if (!line) return;
    if (isGone) this.#chosen = undefined;
    if (element && isGone) editor.edit('Delete guide', () => removeElements([element]));
    else if (element) editor.edit('Move guide', () => moveGuide(element, line.through, drawing.viewBox));
    else if (!isGone) {
      editor.edit('Add guide', () => {
        this.#chosen = addGuide(ensureNamedView(editor.document.root), line, drawing.viewBox);
        return [];
      });
      preferences.set({ showsGuides: true });
    }
  }

  /** Whether a point is in the part of the view that the rulers leave free. */
  #isOverDesk(point: Point): boolean {
    const { stage, preferences } = this.#host;
    const { x, y } = apply(stage.pageToView, point);
    const edge = preferences.now.showsRulers ? RULER_SIZE : 0;
    return x >= edge && y >= edge && x <= stage.viewSize.width && y <= stage.viewSize.height;
  }

  /** The new guide that a ruler gives, or the guide on the page that nothing else takes the pointer from. */
  #lineAt(pointer: Pointer): GuideLine | PageGuide | undefined {
    const { stage, preferences } = this.#host;
    const { point } = pointer;
    if (stage.editor.isPreviewing) return undefined;
    const { x, y } = apply(stage.pageToView, point);
    const page = stage.drawing.viewBox;
    if (preferences.now.showsRulers && Math.min(x, y) < RULER_SIZE)
      return y < x
        ? { normal: NORMALS.horizontal, through: { x: page.x, y: point.y } }
        : { normal: NORMALS.vertical, through: { x: point.x, y: page.y } };
    const guide = (this.#takesGuides ? this.#guides() : []).findLast(
      (each) => !each.isLocked && Math.abs(offsetFrom(each, point)) <= REACH * stage.pixel,
    );
    if (!guide || portAt(stage, point)) return undefined;
    const frame = stage.frameOf(stage.editor.selection);
    const under = stage.boxOf(stackAt(stage, pointer).slice(-1));
    const isOnShape = under && under.width * under.height < page.width * page.height * GROUND_SHARE;
    return isOnShape || (frame && handleAt(frame, point, stage.pixel)) ? undefined : guide;
  }

  /** Two points of a line that lie outside the view. */
  #endsOf(line: GuideLine): Point[] {
    const { centre, viewSize, pixel } = this.#host.stage;
    const { x, y } = line.normal;
    const offset = offsetFrom(line, centre);
    const reach = (viewSize.width + viewSize.height) * pixel;
    return [-reach, reach].map((along) => ({
      x: centre.x - x * offset - y * along,
      y: centre.y - y * offset + x * along,
    }));
  }
}
