import { urlsIn } from '../../shared/document/references.ts';
import type { StyledElement } from './dom.ts';

let lastDrawing = 0;

/** The `data:` address of each font that a drawing has brought along. A `FontFace` does not give it back. */
export const EMBEDDED_SOURCES = new WeakMap<FontFace, string>();

const unquote = (family: string): string => family.trim().replace(/^["']|["']$/g, '');

/** Fonts belong to the whole page, not to a shadow root, so each drawing's own get names that no other has. */
export class EmbeddedFonts {
  readonly #prefix = `mnemo${++lastDrawing}`;
  readonly #families = new Set<string>();
  readonly #faces: FontFace[] = [];

  add({ style }: CSSFontFaceRule): void {
    const data = urlsIn(style.getPropertyValue('src')).find((url) => url.startsWith('data:'));
    if (!data) return;
    const family = unquote(style.getPropertyValue('font-family')).toLowerCase();
    const face = new FontFace(`${this.#prefix} ${family}`, `url("${data}")`, {
      weight: style.getPropertyValue('font-weight') || 'normal',
      style: style.getPropertyValue('font-style') || 'normal',
      unicodeRange: style.getPropertyValue('unicode-range') || 'U+0-10FFFF',
    });
    this.#families.add(family);
    this.#faces.push(face);
    EMBEDDED_SOURCES.set(face, data);
    document.fonts.add(face);
  }

  applyTo(node: StyledElement): void {
    if (this.#families.size === 0) return;
    this.applyToStyle(node.style);
    for (const name of ['font-family', 'face']) {
      const list = node.getAttribute(name);
      if (list) node.setAttribute(name, this.#rename(list));
    }
  }

  applyToStyle(style: CSSStyleDeclaration): void {
    if (this.#families.size === 0 || !style.fontFamily) return;
    style.setProperty(
      'font-family',
      this.#rename(style.fontFamily),
      style.getPropertyPriority('font-family'),
    );
  }

  dispose(): void {
    for (const face of this.#faces) document.fonts.delete(face);
  }

  #rename(list: string): string {
    const renamed = list.split(',').map((written) => {
      const family = unquote(written).toLowerCase();
      return this.#families.has(family) ? `"${this.#prefix} ${family}", ${written}` : written;
    });
    return renamed.join(',');
  }
}
