import { type Snapshot, svgOf } from './plain-node.ts';

/** Every browser can make a canvas of this size. */
const LONGEST_SIDE = 8192;

/** Paints a snapshot with `scale` pixels for each of its own, or with as many as a canvas can hold. */
export async function toPng(snapshot: Snapshot, fontRules: string, scale: number): Promise<Blob> {
  const { size } = snapshot;
  const factor = Math.min(scale, LONGEST_SIDE / Math.max(size.width, size.height));
  const width = Math.max(1, Math.round(size.width * factor));
  const height = Math.max(1, Math.round(size.height * factor));
  const source = svgOf({ ...snapshot, size: { width, height } }, fontRules);
  const picture = new Image();
  picture.src = URL.createObjectURL(new Blob([source], { type: 'image/svg+xml' }));
  try {
    await picture.decode();
    const canvas = new OffscreenCanvas(width, height);
    canvas.getContext('2d')?.drawImage(picture, 0, 0);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(picture.src);
  }
}
