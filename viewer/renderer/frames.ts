import { boxContentOf, liveInstances } from '../../shared/bindings/instances.ts';
import { fillBox } from './boxes.ts';
import type { Drawing } from './drawing.ts';

/** A message in a narrower frame is shrunk to fit. */
const NARROWEST = 320;

/** Makes room in each of a drawing's frames, and returns the holders by their names. It measures. */
export function openFrames(drawing: Drawing): Map<string, HTMLElement> {
  const frames = new Map<string, HTMLElement>();
  if (drawing.root.element.document?.named('frame').length === 0) return frames;
  for (const instance of liveInstances(drawing.root)) {
    const frame = boxContentOf(instance);
    const node = drawing.projection.nodeOf(instance);
    if (frame?.kind !== 'frame' || !node || frames.has(frame.name)) continue;
    const holder = document.createElement('div');
    holder.toggleAttribute('data-mnemo-interactive', true);
    holder.toggleAttribute('data-mnemo-frame', true);
    fillBox(node, holder, drawing, ({ width }) => Math.min(1, width / NARROWEST));
    frames.set(frame.name, holder);
  }
  return frames;
}
