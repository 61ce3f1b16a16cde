import { splitOpacity, withOpacity } from '../../shared/bindings/colours.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { between } from '../../viewer/renderer/measure.ts';
import { drawnStyle } from '../../viewer/renderer/palette.ts';
import type { Scene } from '../actions/action.ts';
import {
  type Arrowhead,
  arrowheadOf,
  LINE_ENDS,
  type LineEnd,
  openLinesIn,
  setArrowhead,
} from '../edits/arrowheads.ts';
import { storedPaint } from '../edits/palette-colours.ts';
import { applyStyle } from '../edits/styles.ts';

const MOST_SAMPLED = 60;
const LEAVES = 'rect, circle, ellipse, line, polyline, polygon, path, text';

/** The selection's styles as the browser has worked them out, whatever mix of attributes and classes gives them. */
export class ShownStyle {
  readonly #scene: Scene;
  readonly #shapes: readonly XmlElement[];
  readonly #own: readonly CSSStyleDeclaration[];
  readonly #leaves: readonly Element[];

  constructor(scene: Scene, shapes = scene.editor.selection) {
    const nodes = shapes.slice(0, MOST_SAMPLED).flatMap((element) => scene.stage.nodeOf(element) ?? []);
    const firstWords = (leaf: Element): Element =>
      leaf.localName === 'text'
        ? ([...leaf.querySelectorAll('tspan')].find((span) => span.childElementCount === 0) ?? leaf)
        : leaf;
    this.#scene = scene;
    this.#shapes = shapes;
    this.#own = nodes.map((node) => getComputedStyle(node));
    // A clone's own style is what it offers its original, so its parts are not looked at.
    this.#leaves = nodes
      .flatMap((node): Element[] =>
        node.matches('g:not([data-mnemo-as])')
          ? [...node.querySelectorAll(LEAVES)].slice(0, MOST_SAMPLED)
          : [node],
      )
      .map(firstWords);
  }

  get hasText(): boolean {
    return this.#leaves.some((leaf) => leaf instanceof SVGTextContentElement);
  }

  get hasLines(): boolean {
    return this.#shapes.some((element) => openLinesIn(element).length > 0);
  }

  /** Whether a style that is set would only be offered to a symbol. */
  get hasClones(): boolean {
    return this.#shapes.some((element) => element.is('use'));
  }

  /** `undefined` where the shapes differ. */
  get(property: string): string | undefined {
    const styles =
      property === 'opacity' ? this.#own : this.#leavesWith(property).map((leaf) => getComputedStyle(leaf));
    return common(styles.map((style) => style.getPropertyValue(property)));
  }

  number(property: string): number | undefined {
    const number = parseFloat(this.get(property) ?? '');
    return Number.isNaN(number) ? undefined : number;
  }

  /** In the page's units, as sizes are, however the groups around it are scaled. */
  length(property: 'stroke-width' | 'font-size'): number | undefined {
    const lengthOf = (leaf: Element): number =>
      parseFloat(getComputedStyle(leaf).getPropertyValue(property)) * this.#scaleOf(leaf);
    return common(this.#leavesWith(property).map((leaf) => Number(printNumber(lengthOf(leaf), 3))));
  }

  setLength(property: 'stroke-width' | 'font-size', length: number): void {
    const { stage } = this.#scene;
    const leaves = this.#leavesWith(property);
    const scales = this.#shapes.map((element) => {
      const node = stage.nodeOf(element);
      return node ? this.#scaleOf(leaves.find((leaf) => node.contains(leaf)) ?? node) : 1;
    });
    this.#edit(`Change ${property}`, () => {
      for (const [index, element] of this.#shapes.entries())
        applyStyle(element, property, printNumber(length / (scales[index] ?? 1)));
      if (property === 'stroke-width') this.#fitArrowheads(length);
    });
  }

  /** `undefined` where the lines differ, or have a marker from another program. */
  arrowhead(end: LineEnd): Arrowhead | undefined {
    return common(
      this.#lines.slice(0, MOST_SAMPLED).map(({ style }) => arrowheadOf(style.getPropertyValue(end))),
    );
  }

  setArrowhead(end: LineEnd, head: Arrowhead): void {
    const { stage } = this.#scene;
    this.#edit('Change arrowhead', () => {
      for (const { line, node, style } of this.#lines) {
        const width = (parseFloat(style.strokeWidth) * this.#scaleOf(node)) / stage.unit;
        setArrowhead(line, end, head, style.getPropertyValue(end), width);
      }
    });
  }

  /** A thick line has a head of other proportions than a thin one. */
  #fitArrowheads(width: number): void {
    for (const { line, style } of this.#lines) {
      for (const end of LINE_ENDS) {
        const marker = style.getPropertyValue(end);
        const head = arrowheadOf(marker);
        if (head) setArrowhead(line, end, head, marker, width / this.#scene.stage.unit);
      }
    }
  }

  get #lines(): { line: XmlElement; node: Element; style: CSSStyleDeclaration }[] {
    const { stage } = this.#scene;
    return this.#shapes.flatMap(openLinesIn).flatMap((line) => {
      const node = stage.nodeOf(line);
      return node ? { line, node, style: getComputedStyle(node) } : [];
    });
  }

  /** A colour is given with its opacity. */
  paint(property: 'fill' | 'stroke'): string | undefined {
    const paint = common(this.#leaves.map((leaf) => drawnStyle(leaf, property)));
    return paint && withOpacity(paint, this.number(`${property}-opacity`) ?? 1);
  }

  setPaint(property: 'fill' | 'stroke', paint: string): void {
    const { studio } = this.#scene;
    const [opaque, opacity] = splitOpacity(paint);
    const keepsOpacity = paint === 'none' || opacity === (this.number(`${property}-opacity`) ?? 1);
    this.#edit(`Change ${property}`, () => {
      for (const element of this.#shapes) {
        applyStyle(element, property, storedPaint(opaque, studio.palette));
        if (!keepsOpacity) applyStyle(element, `${property}-opacity`, printNumber(opacity, 2));
      }
    });
  }

  /** `value` may be a function, for one that has to add to the document first. */
  set(property: string, value: string | (() => string)): void {
    this.#edit(`Change ${property}`, () => {
      const written = typeof value === 'string' ? value : value();
      for (const element of this.#shapes) applyStyle(element, property, written);
    });
  }

  /** While an edit is under way, as when a whole style is pasted, a change becomes a part of it. */
  #edit(label: string, change: () => void): void {
    const { editor } = this.#scene;
    if (editor.isPreviewing) editor.amend(change);
    else editor.edit(label, change);
  }

  #leavesWith(property: string): readonly Element[] {
    return /^(font|text)-/.test(property)
      ? this.#leaves.filter((leaf) => leaf instanceof SVGTextContentElement)
      : this.#leaves;
  }

  #scaleOf(node: Element): number {
    const { a, b, c, d } = between(node, this.#scene.stage.drawing.svg);
    return Math.sqrt(Math.abs(a * d - b * c)) || 1;
  }
}

function common<Value>(values: readonly Value[]): Value | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}
