import { parseNumbers } from '../../../shared/document/page.ts';
import type { Painter, PaintTarget } from './painter.ts';

/** Runs a stroke's dashes at a signed speed, in user units a second. A solid stroke is dashed while it flows. */
export function flowPainter({ node }: PaintTarget): Painter {
  const { strokeDasharray, strokeWidth } = getComputedStyle(node);
  const drawn = parseNumbers(strokeDasharray);
  const width = parseFloat(strokeWidth) || 1;
  let animation: Animation | undefined;
  let pattern = '';

  const start = (dashes: readonly number[]): Animation => {
    // An odd list of dashes repeats only after two rounds.
    const period = 2 * dashes.reduce((sum, length) => sum + length, 0) || 1;
    const frames = {
      strokeDasharray: [dashes.join(), dashes.join()],
      strokeDashoffset: ['0', String(-period)],
    };
    // At a playback rate of 1 it moves one unit a second. It starts far in, so that it can run backwards too.
    const running = node.animate(frames, { duration: period * 1000, iterations: Infinity });
    running.currentTime = period * 1000 * 2 ** 24;
    return running;
  };

  return {
    paint({ values }) {
      const speed = Number(values.flow ?? 0);
      const given =
        values['stroke-dasharray'] === undefined ? drawn : parseNumbers(String(values['stroke-dasharray']));
      const dashes = given.length > 0 ? given : [width * 2.5, width * 2.5];
      if (speed === 0 || dashes.join() !== pattern) {
        animation?.cancel();
        animation = speed === 0 ? undefined : start(dashes);
        pattern = speed === 0 ? '' : dashes.join();
      }
      if (animation && animation.playbackRate !== speed) animation.playbackRate = speed;
    },
    dispose() {
      animation?.cancel();
    },
  };
}
