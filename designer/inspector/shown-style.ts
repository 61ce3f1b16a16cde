import type { Scene } from '../actions/action.ts';
import { applyStyle } from '../edits/styles.ts';

const MOST_SAMPLED = 60;
const LEAVES = 'rect, circle, ellipse, line, polyline, polygon, path, text';

/** The selection's styles as the browser has worked them out, whatever mix of attributes and classes gives them. */
export class ShownStyle {
  readonly #scene: Scene;
  readonly #own: readonly CSSStyleDeclaration[];
  readonly #leaves: readonly Element[];

  constructor(scene: Scene) {
    const nodes = scene.editor.selection
      .slice(0, MOST_SAMPLED)
      .flatMap((element) => scene.stage.nodeOf(element) ?? []);
    const firstWords = (leaf: Element): Element =>
      leaf.localName === 'text'
        ? ([...leaf.querySelectorAll('tspan')].find((span) => span.childElementCount === 0) ?? leaf)
        : leaf;
    this.#scene = scene;
    this.#own = nodes.map((node) => getComputedStyle(node));
    // A clone's own style is what it offers its original, so its parts are not looked at.
    this.#leaves = nodes
      .flatMap((node) =>
        node.matches('g:not([data-mnemo-as])')
          ? [...node.querySelectorAll(LEAVES)].slice(0, MOST_SAMPLED)
          : [node],
      )
      .map(firstWords);
  }

  get hasText(): boolean {
    return this.#leaves.some((leaf) => leaf instanceof SVGTextContentElement);
  }

  /** `undefined` where the shapes differ. */
  get(property: string): string | undefined {
    const isOfText = /^(font|text)-/.test(property);
    const styles =
      property === 'opacity'
        ? this.#own
        : this.#leaves
            .filter((leaf) => !isOfText || leaf instanceof SVGTextContentElement)
            .map((leaf) => getComputedStyle(leaf));
    const values = new Set(styles.map((style) => style.getPropertyValue(property)));
    return values.size === 1 ? [...values][0] : undefined;
  }

  number(property: string): number | undefined {
    const number = parseFloat(this.get(property) ?? '');
    return Number.isNaN(number) ? undefined : number;
  }

  /** `value` may be a function, for one that has to add to the document first. */
  set(property: string, value: string | (() => string)): void {
    const { editor } = this.#scene;
    editor.edit(`Change ${property}`, () => {
      const written = typeof value === 'string' ? value : value();
      for (const element of editor.selection) applyStyle(element, property, written);
    });
  }
}
