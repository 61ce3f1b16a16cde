import type { Drawing } from '../../viewer/renderer/drawing.ts';
import { fontRulesFor } from './fonts.ts';
import { svgOf } from './plain-node.ts';
import { toPng } from './png.ts';
import { takeSnapshot } from './snapshot.ts';

export type ExportFormat =
  { readonly type: 'png'; readonly scale: number } | { readonly type: 'svg' | 'pdf' };

/** Every format is made from one plain SVG, so that they all show the same. `page` holds the drawing and its marks. */
export async function exportDrawing(
  drawing: Drawing,
  page: Element,
  format: ExportFormat,
  title: string,
): Promise<Blob> {
  await document.fonts.ready;
  const snapshot = await takeSnapshot(drawing, page);
  const fontRules = await fontRulesFor(snapshot);
  if (format.type === 'png') return toPng(snapshot, fontRules, format.scale);
  if (format.type === 'pdf') return (await import('./pdf.ts')).toPdf(snapshot, fontRules, title);
  // As a picture, the file could be opened in a tab of the host's own origin.
  return new Blob([svgOf(snapshot, fontRules)], { type: 'application/octet-stream' });
}
