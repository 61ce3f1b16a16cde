import { SVG } from '../../shared/document/namespaces.ts';

export type StyledElement = SVGElement | HTMLElement | MathMLElement;

export function createSvg<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string | number>> = {},
): SVGElementTagNameMap[Name] {
  const element = document.createElementNS(SVG, name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
  return element;
}

export function setOrRemove(element: Element, name: string, value: string | null | undefined): void {
  if (value === null || value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

/** One CSS property that wins over all of the drawing's own styles while it is set, and can be handed back. */
export class StyleOverride {
  readonly #style: CSSStyleDeclaration;
  readonly #name: string;
  readonly #drawn: readonly [value: string, priority: string];
  #value: string | undefined;

  constructor(element: StyledElement, name: string) {
    this.#style = element.style;
    this.#name = name;
    this.#drawn = [element.style.getPropertyValue(name), element.style.getPropertyPriority(name)];
  }

  set(value: string | undefined): void {
    if (value === this.#value) return;
    this.#value = value;
    if (value === undefined) this.#style.setProperty(this.#name, ...this.#drawn);
    else this.#style.setProperty(this.#name, value, 'important');
  }
}
