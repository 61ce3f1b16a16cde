/** A font as a canvas takes it, at 100 px, and its real size. */
export interface Font {
  readonly font: string;
  readonly size: number;
}

let ruler: CanvasRenderingContext2D | null | undefined;

export function fontOf(node: Element): Font {
  const { fontStyle, fontWeight, fontFamily, fontSize } = getComputedStyle(node);
  return { font: `${fontStyle} ${fontWeight} 100px ${fontFamily}`, size: parseFloat(fontSize) };
}

/** Canvas measures without a layout. A large size is scaled down, because fonts in mm documents are tiny. */
export function widthOf(text: string, { font, size }: Font): number {
  ruler ??= document.createElement('canvas').getContext('2d');
  if (!ruler) return 0;
  ruler.font = font;
  return (ruler.measureText(text).width * size) / 100;
}
