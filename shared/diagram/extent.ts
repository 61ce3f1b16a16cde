import { type Instance, partsOf } from '../bindings/instances.ts';
import { GRAPHICS, isOneOf, SHAPES } from '../document/elements.ts';
import { readOutline } from '../document/outline.ts';
import { parseLength } from '../document/page.ts';
import { declaredStyle } from '../document/style.ts';
import type { XmlElement } from '../document/tree.ts';
import { segmentsOf } from '../document/write-outline.ts';
import { type Box, boxAround, cornersOf, transformBox } from '../geometry/box.ts';
import { partWay, type Point } from '../geometry/matrix.ts';
import { ownTransformOf } from './placement.ts';

/** The room that a shape takes, in the coordinates inside it. */
export interface Extent {
  /** Around its artwork, without words and hidden badges. */
  readonly body: Box | undefined;
  /** An estimate for each of its texts. */
  readonly words: readonly Box[];
}

/** The mean width of a letter, as a share of the font's size. */
const LETTER_WIDTH = 0.58;
/** In letters. A bound text that is drawn empty, such as the name of equipment, is taken to be this long. */
const USUAL_NAME = 8;
const ANCHOR_SHARES: Readonly<Record<string, number>> = { middle: 0.5, end: 1 };

/** Measures shapes with no browser. All clones of a symbol share one measurement. */
export class Extents {
  readonly #known = new Map<XmlElement, Extent>();

  of(instance: Instance): Extent {
    const extent = this.#known.get(instance.element) ?? this.#measure(instance);
    this.#known.set(instance.element, extent);
    return extent;
  }

  #measure(instance: Instance): Extent {
    const { element } = instance;
    if (element.is('text')) return { body: undefined, words: [boxOfWords(instance)] };
    if (isOneOf(element, SHAPES) || element.is('image')) return { body: boxOfOutline(element), words: [] };
    const corners: Point[] = [];
    const words: Box[] = [];
    for (const part of partsOf(instance).filter(isDrawn)) {
      const extent = this.of(part);
      const toParent = ownTransformOf(part);
      if (extent.body) corners.push(...cornersOf(transformBox(toParent, extent.body)));
      words.push(...extent.words.map((box) => transformBox(toParent, box)));
    }
    return { body: corners.length > 0 ? boxAround(corners) : undefined, words };
  }
}

function isDrawn({ element, dormant }: Instance): boolean {
  const draws = isOneOf(element, GRAPHICS) || element.is('symbol');
  return draws && !dormant && declaredStyle(element, 'display') !== 'none';
}

/** Curves are measured at a few points, which is close enough for keeping clear of them. */
export function boxOfOutline(element: XmlElement): Box | undefined {
  const points = readOutline(element)
    .flatMap(segmentsOf)
    .flatMap(([from, to]) => {
      const controls = [from.at, from.after ?? from.at, to.before ?? to.at, to.at];
      return (from.after ?? to.before)
        ? [0, 0.25, 0.5, 0.75, 1].map((share) => pointOnCurve(controls, share))
        : controls;
    });
  return points.length > 0 ? boxAround(points) : undefined;
}

function pointOnCurve(controls: readonly Point[], share: number): Point {
  const [first = { x: 0, y: 0 }, ...others] = controls;
  if (others.length === 0) return first;
  return pointOnCurve(
    others.map((point, index) => partWay(controls[index] ?? point, point, share)),
    share,
  );
}

function boxOfWords(text: Instance): Box {
  const { element } = text;
  const size = parseLength(styleOf(text, 'font-size')) ?? 16;
  const spans = element.subtree().filter((part) => part === element || part.is('tspan'));
  const letters = Math.max(...spans.map(({ ownText }) => ownText.trim().length));
  const width = (letters || (text.entries.length > 0 ? USUAL_NAME : 0)) * size * LETTER_WIDTH;
  const share = ANCHOR_SHARES[styleOf(text, 'text-anchor') ?? ''] ?? 0;
  const x = parseLength(element.attributes.x) ?? 0;
  const y = parseLength(element.attributes.y) ?? 0;
  return { x: x - width * share, y: y - size * 0.8, width, height: size };
}

/** An inherited style, also through clones. Style sheets are not consulted. */
export function styleOf(instance: Instance | undefined, property: string): string | undefined {
  return instance && (declaredStyle(instance.element, property) ?? styleOf(instance.parent, property));
}
