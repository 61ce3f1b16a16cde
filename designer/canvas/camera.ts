import type { Box } from '../../shared/geometry/box.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { Changing } from '../state/changing.ts';

const LEAST_ZOOM = 0.02;
const MOST_ZOOM = 64;
const MARGIN = 44;

/** Where the page lies in the canvas. Its points are in view pixels, from the canvas's top left. */
export class Camera extends Changing {
  /** The page's top left corner. */
  corner: Point = { x: 0, y: 0 };
  /** 1 shows the page at its own size. */
  zoom = 1;
  /** True until the user pans or zooms. Meanwhile the page is kept fitted to the canvas. */
  isFitting = true;

  pan(across: number, down: number): void {
    this.#move({ x: this.corner.x + across, y: this.corner.y + down }, this.zoom);
  }

  zoomBy(factor: number, around: Point): void {
    const zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, this.zoom * factor));
    const share = zoom / this.zoom;
    this.#move(
      { x: around.x + (this.corner.x - around.x) * share, y: around.y + (this.corner.y - around.y) * share },
      zoom,
    );
  }

  /** Centres a box, given as it now lies in the view, and makes it as large as fits. */
  frame(box: Box, view: Pick<Box, 'width' | 'height'>, mostZoom = 8): void {
    const factor = Math.min(
      (view.width - 2 * MARGIN) / box.width,
      (view.height - 2 * MARGIN) / box.height,
      mostZoom / this.zoom,
    );
    const centre = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    this.zoomBy(factor > 0 ? factor : 1, centre);
    this.pan(view.width / 2 - centre.x + MARGIN / 4, view.height / 2 - centre.y + MARGIN / 4);
  }

  #move(corner: Point, zoom: number): void {
    [this.corner, this.zoom, this.isFitting] = [corner, zoom, false];
    this.notify();
  }
}
