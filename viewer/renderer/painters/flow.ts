import { parseNumbers } from '../../../shared/document/page.ts';
import { runFlow } from '../flow-clock.ts';
import type { Painter, PaintTarget } from './painter.ts';

/** Runs a stroke's dashes at a signed speed, in user units a second. A solid stroke is dashed while it flows. */
export function flowPainter({ node }: PaintTarget): Painter {
  const { strokeDasharray, strokeWidth } = getComputedStyle(node);
  const drawn = parseNumbers(strokeDasharray);
  const width = parseFloat(strokeWidth) || 1;
  let speed = 0;
  let pattern = '';
  let stop: (() => void) | undefined;

  const start = (dashes: readonly number[]): (() => void) => {
    const length = dashes.reduce((sum, dash) => sum + dash, 0) || 1;
    // An odd list of dashes repeats only after two rounds.
    const period = 2 * length;
    // A paused animation lies over the drawn and the bound styles, and leaves both as they are.
    const frames = { strokeDasharray: [pattern, pattern], strokeDashoffset: ['0', String(-period)] };
    const animation = node.animate(frames, { duration: period, iterations: Infinity });
    animation.pause();
    let offset = 0;
    const leave = runFlow((elapsed) => {
      // With steps of half the pattern or more, the dashes would seem to stand, or to run backwards.
      const distance = Math.sign(speed) * Math.min(length / 3, (Math.abs(speed) * elapsed) / 1000);
      animation.currentTime = offset = (offset + distance + period) % period;
    });
    return () => {
      leave();
      animation.cancel();
    };
  };

  return {
    paint({ values }) {
      speed = Number(values.flow ?? 0);
      const given =
        values['stroke-dasharray'] === undefined ? drawn : parseNumbers(String(values['stroke-dasharray']));
      const dashes = given.length > 0 ? given : [width * 2.5, width * 2.5];
      const wanted = speed === 0 ? '' : dashes.join();
      if (wanted === pattern) return;
      stop?.();
      pattern = wanted;
      stop = speed === 0 ? undefined : start(dashes);
    },
    dispose() {
      stop?.();
    },
  };
}
