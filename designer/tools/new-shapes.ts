import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { apply, invert, isUpright, type Point } from '../../shared/geometry/matrix.ts';
import { paletteAttributes } from '../../shared/palette/drawn-colours.ts';
import type { Stage } from '../canvas/stage.ts';
import { addElement } from '../edits/ids.ts';
import { printTransform } from '../edits/transforms.ts';

type Attributes = Readonly<Record<string, string | undefined>>;

const LOOKS = {
  area: { colours: { fill: 'equipment', stroke: 'outline' }, width: 2 },
  line: { colours: { stroke: 'outline' }, width: 2 },
  pipe: { colours: { stroke: 'pipe' }, width: 6 },
  duct: { colours: { stroke: 'equipment' }, width: 48 },
} as const;

/** Adds shapes that look as they were drawn on the page, whatever the transform of the group that takes them. */
export class ShapeMaker {
  /** One page pixel, in the coordinates of a new shape. */
  readonly unit: number;
  /** From the page to the coordinates of a new shape. */
  readonly local: (point: Point) => Point;
  readonly #container: XmlElement;
  readonly #transform: string | undefined;

  constructor(stage: Stage) {
    this.#container = stage.editor.container;
    const fromPage = invert(stage.toPage(this.#container));
    const isPlain = isUpright(fromPage) && fromPage.a > 0 && Math.abs(fromPage.a - fromPage.d) < 1e-6;
    this.#transform = isPlain ? undefined : printTransform(fromPage);
    this.local = (point) => (isPlain ? apply(fromPage, point) : point);
    this.unit = stage.unit * (isPlain ? fromPage.a : 1);
  }

  add(name: string, attributes: Attributes, content?: string): XmlElement {
    return addElement(this.#container, name, { ...attributes, transform: this.#transform }, { content });
  }

  look(kind: keyof typeof LOOKS): Attributes {
    const { colours, width } = LOOKS[kind];
    return {
      fill: 'none',
      ...paletteAttributes(colours),
      'stroke-width': printNumber(width * this.unit),
      'stroke-linejoin': kind === 'area' || kind === 'duct' ? undefined : 'round',
    };
  }
}

export function printAll(numbers: Readonly<Record<string, number>>): Attributes {
  return Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, printNumber(value)]));
}
