import { toHex } from '../../shared/bindings/colours.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { cssReferencesIn } from '../../shared/palette/css-references.ts';
import { notesOf } from '../../shared/palette/drawn-colours.ts';
import {
  BUILT_IN_PALETTE,
  type PaletteColour,
  paletteOf,
  type PaletteSettings,
  type Theme,
  UNKNOWN_COLOUR,
} from '../../shared/palette/palette.ts';
import { referenceTo, replaceColours } from '../../shared/palette/references.ts';
import type { StyledElement } from './dom.ts';

/** With this before their names, palette colours meet neither the page's own variables nor a drawing's. */
const PREFIX = '--mnemo-colour-';

const DECLARED_COLOUR = new RegExp(`^var\\((?:${PREFIX}|--)([^\\s,)]+)`);

/** Marks the box of a drawing whose ground is light whatever the theme. */
export const STAYS_LIGHT = 'data-stays-light';

/** The palette and the theme that this page shows. It fires `change` when either does. */
class ShownPalette extends EventTarget {
  colours = BUILT_IN_PALETTE;
  theme: Theme = 'day';
  /** Defines the CSS variables. The page and every drawing share it, so all of them change at once. */
  readonly sheet = new CSSStyleSheet();
  #settings = '{}';

  constructor() {
    super();
    this.#define();
    document.adoptedStyleSheets.push(this.sheet);
  }

  /** Takes the project's `palette:`. */
  follow(settings: PaletteSettings | undefined): void {
    if (!settings || JSON.stringify(settings) === this.#settings) return;
    this.#settings = JSON.stringify(settings);
    this.colours = paletteOf(settings);
    this.#define();
  }

  showTheme(theme: Theme): void {
    this.theme = theme;
    this.#define();
  }

  #define(): void {
    const declare = (themeOf: (colour: PaletteColour) => Theme): string =>
      Array.from(this.colours, ([name, colour]) => `${PREFIX}${name}:${colour[themeOf(colour)]}`).join(';');
    const onLight = declare(({ needsDarkGround }) => (needsDarkGround ? 'day' : this.theme));
    const scheme =
      this.theme === 'night'
        ? `--mnemo-scheme:dark;--mnemo-night-ground:var(${PREFIX}ground)`
        : '--mnemo-scheme:light';
    this.sheet.replaceSync(
      `:root{${scheme}} :root,:host{${declare(() => this.theme)}} :host([${STAYS_LIGHT}]){${onLight}}`,
    );
    this.dispatchEvent(new Event('change'));
  }
}

export const shownPalette = new ShownPalette();

/** A paint as the browser must be given it, with each `var(--name)` leading to the palette. */
export function cssOfPaint(paint: string): string {
  return replaceColours(paint, (name) => `var(${PREFIX}${name}, ${UNKNOWN_COLOUR})`);
}

/** What a colour comes to at a node, for a canvas, which knows no variables. */
export function colourAt(node: Element, colour: string): string {
  return replaceColours(
    colour,
    (name) => getComputedStyle(node).getPropertyValue(PREFIX + name) || UNKNOWN_COLOUR,
  );
}

/** A node's computed style, but with a palette colour that it is drawn with, or inherits, as `var(--name)`. */
export function drawnStyle(node: Element, property: string): string {
  const computed = getComputedStyle(node).getPropertyValue(property);
  let declared: string | null = null;
  for (let holder: Node | null = node; !declared && holder instanceof SVGElement; holder = holder.parentNode)
    declared = holder.style.getPropertyValue(property) || holder.getAttribute(property);
  const name = DECLARED_COLOUR.exec(declared ?? '')?.[1];
  // A style sheet may have overruled it.
  return name !== undefined && colourAt(node, referenceTo(name)) === toHex(computed)
    ? referenceTo(name)
    : computed;
}

/** Puts each palette colour where its plain value stands, so that style sheets overrule the one as they would the other. */
export function applyDrawnColours(source: XmlElement, target: StyledElement): void {
  for (const [property, { name }] of notesOf(source)) {
    const css = cssOfPaint(referenceTo(name));
    if (target.style.getPropertyValue(property)) target.style.setProperty(property, css);
    else if (target.hasAttribute(property)) target.setAttribute(property, css);
  }
}

/** Defines on a drawing's box the palette colours that its own CSS asks for, and no others. */
export function supplyCssReferences(root: XmlElement, box: HTMLElement): void {
  for (const name of new Set(cssReferencesIn(root).map((reference) => reference.name))) {
    // A drawing has always been able to read the page's own variables, such as its font.
    const ofPage = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
    box.style.setProperty(`--${name}`, `var(${PREFIX}${name}, ${ofPage || UNKNOWN_COLOUR})`);
  }
}
