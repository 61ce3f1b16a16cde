import { printNumber } from '../../shared/document/print-number.ts';
import type { Box } from '../../shared/geometry/box.ts';
import { distance, type Point } from '../../shared/geometry/matrix.ts';
import { type Attributes, plain, type PlainNode } from './plain-node.ts';

// Programs disagree on baselines, anchors, spans and white space. So every text is taken apart into runs of letters,
// each at the place and with the length that this browser has given it.

export interface TextRun {
  /** The element whose style it has. */
  readonly holder: Element;
  text: string;
  /** On the baseline. */
  readonly start: Point;
  end: Point;
  readonly angle: number;
}

export function runNode({ text, start, end, angle }: TextRun, look: Attributes): PlainNode {
  const length = distance(start, end);
  const place = {
    x: angle === 0 ? Math.min(start.x, end.x) : start.x,
    y: start.y,
    transform:
      angle === 0
        ? undefined
        : `rotate(${[angle, start.x, start.y].map((each) => printNumber(each)).join(' ')})`,
  };
  const fit = length > 0 && text.length > 1 ? { textLength: length, lengthAdjust: 'spacingAndGlyphs' } : {};
  return { ...plain('text', { ...place, ...fit, ...look }), text };
}

function shownAs(text: string, { textTransform }: CSSStyleDeclaration): string {
  return textTransform === 'uppercase'
    ? text.toUpperCase()
    : textTransform === 'lowercase'
      ? text.toLowerCase()
      : text;
}

/** The characters of an SVG text as the browser counts them: without hidden spans, and with white space collapsed. */
function charactersOf(text: SVGTextElement): { sign: string; holder: Element; collapses: boolean }[] {
  const found: ReturnType<typeof charactersOf> = [];
  const visit = (holder: Element): void => {
    const style = getComputedStyle(holder);
    const collapses = style.getPropertyValue('white-space-collapse') === 'collapse';
    for (const child of style.display === 'none' ? [] : holder.childNodes) {
      if (child instanceof SVGTextContentElement || child instanceof SVGAElement) visit(child);
      const words = child instanceof Text ? shownAs(child.data, style).replace(/[\t\r\n]/g, ' ') : '';
      for (const sign of words.split('')) {
        const last = found.at(-1);
        const isDropped = collapses && sign === ' ' && (!last || (last.sign === ' ' && last.collapses));
        if (!isDropped) found.push({ sign, holder, collapses });
      }
    }
  };
  visit(text);
  return found.slice(0, text.getNumberOfChars());
}

/** Among pending spaces, it says that the next letter starts a run. */
const BREAK = '\n';

/** Adds a character to the last run, or starts a new one. Spaces count only between the letters of a run. */
class RunList {
  readonly runs: TextRun[] = [];
  #spaces = '';

  add(next: TextRun, continues: boolean): void {
    const last = continues ? this.runs.at(-1) : undefined;
    if (next.text.trim() === '') {
      this.#spaces = last ? this.#spaces + next.text : BREAK;
    } else {
      if (last?.holder === next.holder && !this.#spaces.includes(BREAK)) {
        last.text += this.#spaces + next.text;
        last.end = next.end;
      } else this.runs.push(next);
      this.#spaces = '';
    }
  }
}

export function runsOfSvgText(text: SVGTextElement): TextRun[] {
  const list = new RunList();
  let previous: TextRun | undefined;
  for (const [index, { sign, holder }] of charactersOf(text).entries()) {
    const start = text.getStartPositionOfChar(index);
    const end = text.getEndPositionOfChar(index);
    const next = { holder, text: sign, start, end, angle: text.getRotationOfChar(index) };
    const slack = parseFloat(getComputedStyle(holder).fontSize) / 50;
    // The parts of a ligature, and the halves of a surrogate pair, all have one place.
    const isSame = previous !== undefined && distance(previous.start, start) < slack;
    const follows = previous?.angle === next.angle && distance(previous.end, start) < slack;
    // Letters that a path leaves no room for are not drawn.
    const isOffPath = holder.closest('textPath') !== null && start.x === 0 && start.y === 0;
    if (!isOffPath) list.add({ ...next }, isSame || follows);
    previous = next;
  }
  return list.runs;
}

let measurer: OffscreenCanvasRenderingContext2D | null | undefined;

/** How far down its box a font's baseline lies. */
function baselineShare({ fontStyle, fontWeight, fontFamily }: CSSStyleDeclaration): number {
  measurer ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!measurer) return 0.8;
  measurer.font = `${fontStyle} ${fontWeight} 100px ${fontFamily}`;
  const { fontBoundingBoxAscent: above, fontBoundingBoxDescent: below } = measurer.measureText('x');
  return above / (above + below);
}

/** The lines of some HTML text. `place` takes a box from the window to where the runs are to go. */
export function runsOfHtmlText(words: Text, holder: Element, place: (box: Box) => Box): TextRun[] {
  if (words.data.trim() === '') return [];
  const style = getComputedStyle(holder);
  const share = baselineShare(style);
  const list = new RunList();
  const range = new Range();
  for (const { 0: sign, index } of words.data.matchAll(/[^]/gu)) {
    range.setStart(words, index);
    range.setEnd(words, index + sign.length);
    const rectangle = [...range.getClientRects()].findLast(({ width }) => width > 0);
    if (!rectangle) continue;
    const { x, y, width, height } = place(rectangle);
    const start = { x, y: y + height * share };
    const last = list.runs.at(-1);
    const text = shownAs(sign, style).replace(/[\t\r\n]/, ' ');
    const continues = last !== undefined && Math.abs(last.start.y - start.y) < height / 4;
    list.add({ holder, text, start, end: { ...start, x: x + width }, angle: 0 }, continues);
  }
  return list.runs;
}
