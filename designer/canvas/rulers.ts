import type { Preferences } from '../state/preferences.ts';
import type { Stage } from './stage.ts';

export const RULER_SIZE = 20;

/** The smallest of 1, 2, 5, 10, 20… that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least) ?? least;
}

function* multiples(step: number, from: number, to: number): Generator<number> {
  for (let index = Math.ceil(from / step); index * step <= to; index++) yield index * step;
}

/** Paints the grid and the rulers, in page units, on a canvas that lies over the view. */
export function paintRulers(
  canvas: HTMLCanvasElement,
  stage: Stage,
  { now }: Preferences,
  showsGrid: boolean,
): void {
  const { width, height } = stage.viewSize;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const context = canvas.getContext('2d');
  const { a: scale, e: left, f: top } = stage.pageToView;
  if (!context || !(scale > 0)) return;
  const token = (name: string): string => getComputedStyle(canvas).getPropertyValue(name);
  context.scale(devicePixelRatio, devicePixelRatio);

  if (showsGrid) {
    const page = stage.drawing.viewBox;
    let step = now.gridSize * stage.unit;
    while (step * scale < 7) step *= 2;
    context.fillStyle = 'rgb(90 110 140 / 18%)';
    for (const x of multiples(
      step,
      Math.max(page.x, -left / scale),
      Math.min(page.x + page.width, (width - left) / scale),
    )) {
      context.fillRect(Math.round(left + x * scale), top + page.y * scale, 1, page.height * scale);
    }
    for (const y of multiples(
      step,
      Math.max(page.y, -top / scale),
      Math.min(page.y + page.height, (height - top) / scale),
    )) {
      context.fillRect(left + page.x * scale, Math.round(top + y * scale), page.width * scale, 1);
    }
  }
  if (!now.showsRulers) return;

  const step = roundStep(64 / scale);
  const paintRuler = (length: number, origin: number, isUpright: boolean): void => {
    const bar = (along: number, across: number, long: number, thick: number): void =>
      isUpright ? context.fillRect(across, along, thick, long) : context.fillRect(along, across, long, thick);
    context.fillStyle = token('--surface');
    bar(0, 0, length, RULER_SIZE);
    context.fillStyle = token('--line');
    bar(0, RULER_SIZE - 1, length, 1);
    context.fillStyle = token('--ink-soft');
    for (const value of multiples(step, (RULER_SIZE + 12 - origin) / scale, (length - origin) / scale)) {
      const along = Math.round(origin + value * scale);
      bar(along, RULER_SIZE - 5, 1, 4);
      context.save();
      context.translate(isUpright ? 11 : along, isUpright ? along : 11);
      if (isUpright) context.rotate(-Math.PI / 2);
      context.fillText(String(Number(value.toPrecision(10))), 0, 0);
      context.restore();
    }
  };
  context.font = `10px ${token('--font')}`;
  context.textAlign = 'center';
  paintRuler(width, left, false);
  paintRuler(height, top, true);
}
