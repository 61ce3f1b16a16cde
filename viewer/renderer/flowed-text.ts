import { partsOf, type Instance } from '../../shared/bindings/instances.ts';
import { parseLength } from '../../shared/document/page.ts';
import { hrefTarget, localId, urlsIn } from '../../shared/document/references.ts';
import { declaredStyle } from '../../shared/document/style.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { createSvg } from './dom.ts';
import { boxOfShape } from './measure.ts';
import type { Projection } from './projection.ts';
import { type Font, fontOf, widthOf } from './text-width.ts';

/** Where wrapped text goes, in the text's own coordinates. */
interface Frame {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** A stretch of text in one style. */
interface Run extends Font {
  readonly text: string;
  /** The elements between it and the text element, outermost first. */
  readonly holders: readonly Element[];
}

interface Paragraph {
  readonly runs: readonly Run[];
  readonly lineHeight: number;
  /** 0 at the left, 0.5 in the middle, 1 at the right. */
  readonly alignment: number;
}

const ALIGNMENTS: Readonly<Record<string, number>> = { center: 0.5, middle: 0.5, end: 1, right: 1 };
/** Of a line's font size, how much lies above the baseline. */
const ASCENT = 0.85;

function frameOf(element: XmlElement): Frame | undefined {
  const shapeId = localId(urlsIn(declaredStyle(element, 'shape-inside') ?? '')[0]);
  if (shapeId === undefined && !element.is('flowRoot')) return undefined;
  const region = element.is('flowRoot')
    ? element.child('flowRegion')?.elements[0]
    : element.document?.byId(shapeId ?? '');
  const shape = region?.is('use') ? hrefTarget(region) : region;
  const box = shape && boxOfShape(shape);
  if (!box) return element.is('flowRoot') ? { x: 0, y: 0, width: Infinity } : undefined;
  const padding = parseLength(declaredStyle(element, 'shape-padding')) ?? 0;
  return { x: box.x + padding, y: box.y + padding, width: box.width - 2 * padding };
}

/** Wraps Inkscape's flowed text, which browsers do not. It reads styles once, and can then take new text. */
class FlowedText {
  readonly #node: Element;
  readonly #frame: Frame;
  readonly #paragraphs: readonly Paragraph[];

  constructor(node: Element, frame: Frame) {
    this.#node = node;
    this.#frame = frame;
    const holders = [...node.querySelectorAll('[data-mnemo-as="flowPara"]')];
    this.#paragraphs = (holders.length > 0 ? holders : [node]).map((holder) => readParagraph(holder, node));
  }

  /** Given text, it shows that in the first run's style in place of what was drawn. */
  layOut(text?: string): void {
    const [first] = this.#paragraphs;
    const run = first?.runs[0];
    const paragraphs =
      text !== undefined && first && run ? [{ ...first, runs: [{ ...run, text }] }] : this.#paragraphs;
    const lines: Element[] = [];
    let top = this.#frame.y;
    for (const { runs, lineHeight, alignment } of paragraphs) {
      const size = Math.max(...runs.map((each) => each.size));
      const x = this.#frame.x + (Number.isFinite(this.#frame.width) ? this.#frame.width * alignment : 0);
      for (const pieces of wrap(runs, this.#frame.width)) {
        const line = createSvg('tspan', { x, y: top + (lineHeight - size) / 2 + size * ASCENT });
        line.append(...pieces.map(styledPiece));
        for (const span of [line, ...line.querySelectorAll('tspan')])
          span.style.textAnchor = ['start', 'middle', 'end'][alignment * 2] ?? 'start';
        lines.push(line);
        top += lineHeight;
      }
    }
    this.#node.replaceChildren(...this.#node.querySelectorAll(':scope > title'), ...lines);
  }
}

function readParagraph(holder: Element, text: Element): Paragraph {
  const runOf = (parent: Element, content: string): Run => {
    const holders: Element[] = [];
    for (let each: Element | null = parent; each && each !== text; each = each.parentElement)
      holders.unshift(each);
    return {
      text: content,
      ...fontOf(parent),
      holders,
    };
  };
  const runsIn = (parent: Element): Run[] =>
    [...parent.childNodes].flatMap((child) => {
      if (child instanceof Text) return [runOf(parent, child.data)];
      return child instanceof SVGTSpanElement ? runsIn(child) : [];
    });
  const runs = runsIn(holder);
  const { lineHeight, fontSize, textAlign, textAnchor } = getComputedStyle(holder);
  return {
    runs: runs.length > 0 ? runs : [runOf(holder, '')],
    lineHeight: parseFloat(lineHeight) || parseFloat(fontSize) * 1.25,
    alignment: ALIGNMENTS[textAlign] ?? ALIGNMENTS[textAnchor] ?? 0,
  };
}

function wrap(runs: readonly Run[], width: number): Run[][] {
  let line: Run[] = [];
  const lines = [line];
  let used = 0;
  for (const run of runs) {
    for (const word of run.text.match(/\n|[^\S\n]*\S+|[^\S\n]+/g) ?? []) {
      const breaks = word === '\n' || (used > 0 && word.trim() !== '' && used + widthOf(word, run) > width);
      if (breaks) {
        lines.push((line = []));
        used = 0;
      }
      const text = breaks ? word.trimStart() : word;
      line.push({ ...run, text });
      used += widthOf(text, run);
    }
  }
  return lines;
}

function styledPiece({ text, holders }: Run): Node {
  return holders.reduceRight<Node>((inner, holder) => {
    const span = holder.cloneNode() as Element;
    for (const name of ['id', 'x', 'y', 'dx', 'dy']) span.removeAttribute(name);
    span.append(inner);
    return span;
  }, new Text(text));
}

const flows = new WeakMap<Element, FlowedText>();

export function flowOf(instance: Instance, node: Element): FlowedText | undefined {
  const frame = flows.has(node) ? undefined : frameOf(instance.element);
  if (frame) flows.set(node, new FlowedText(node, frame));
  return flows.get(node);
}

/** Lays out the flowed text that carries no positions of its own for browsers to fall back on. */
export function flowUnplacedText(instances: readonly Instance[], projection: Projection): void {
  const isUnplaced = (instance: Instance): boolean =>
    instance.element.is('flowRoot') ||
    (instance.element.is('text') &&
      (instance.element.attributes.style ?? '').includes('shape-inside') &&
      !partsOf(instance).some(({ element }) => 'y' in element.attributes));
  const unplaced = instances.filter(isUnplaced).map((instance) => {
    const node = projection.nodeOf(instance);
    return node && flowOf(instance, node);
  });
  for (const flow of unplaced) flow?.layOut();
}
