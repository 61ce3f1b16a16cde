import { colord } from 'colord';
import { isColour } from '../../shared/bindings/colours.ts';
import { liveInstances, partsOf, type Instance } from '../../shared/bindings/instances.ts';
import { GRAPHICS, isOneOf } from '../../shared/document/elements.ts';
import { readPage } from '../../shared/document/page.ts';
import { contains, grow, type Box } from '../../shared/geometry/box.ts';
import { pageColourOf } from '../../shared/palette/drawn-colours.ts';
import { late } from './adapt/late-adapter.ts';
import type { Size } from './boxes.ts';
import type { ResolveImage } from './copy-attributes.ts';
import viewerRules from './drawing.css?inline';
import { EmbeddedFonts } from './embedded-fonts.ts';
import { flowUnplacedText } from './flowed-text.ts';
import { cssOfPaint, drawnStyle, shownPalette, STAYS_LIGHT, supplyCssReferences } from './palette.ts';
import { Projection } from './projection.ts';
import { adaptStyleSheet, parseStyleSheets } from './style-sheets.ts';

const viewerSheet = new CSSStyleSheet();
viewerSheet.replaceSync(viewerRules);

/** The page's own font and colour must not leak into the drawing, nor the drawing out of its box. */
const BOX_STYLE =
  'all: initial; display: block; width: 100%; height: 100%; contain: strict; user-select: none;';

/** A document as the browser draws it, in a shadow root of its own so that its ids and styles meet no others. */
export class Drawing {
  readonly box = document.createElement('div');
  readonly svg: SVGSVGElement;
  readonly root: Instance;
  readonly projection: Projection;
  readonly viewBox: Box;
  /** In CSS pixels. */
  readonly size: Size;
  /** The colour that continues the page beyond its edges, as CSS. */
  readonly ground: string;
  readonly #fonts = new EmbeddedFonts();

  /** `container` must be on display, because text and unsized pages are measured. */
  constructor(container: Element, root: Instance, name: string, resolveImage: ResolveImage) {
    const page = readPage(root.element);
    const sheets = parseStyleSheets(root.element, this.#fonts);
    this.root = root;
    this.projection = new Projection(resolveImage, this.#fonts);
    this.svg = this.projection.projectRoot(this.root);
    this.svg.dataset.screen = name;
    for (const sheet of sheets) adaptStyleSheet(sheet, this.#fonts, this.projection.deepestClone);

    const shadow = this.box.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [viewerSheet, shownPalette.sheet, ...sheets];
    shadow.append(this.svg);
    this.box.style.cssText = BOX_STYLE;
    const pageColour = pageColourOf(root.element) ?? '#fff';
    this.box.style.background = cssOfPaint(pageColour);
    supplyCssReferences(root.element, this.box);
    container.append(this.box);

    flowUnplacedText(liveInstances(this.root), this.projection);
    this.viewBox = page.viewBox ?? this.#measureContent();
    const { x, y, width, height } = this.viewBox;
    this.svg.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
    this.size = page.size ?? { width, height };
    const ground = this.#backdropColour(this.root) ?? pageColour;
    this.ground = cssOfPaint(ground);
    // The night's pale words would be lost on a light ground that is not the palette's.
    this.box.toggleAttribute(STAYS_LIGHT, isColour(ground) && colord(ground).isLight());
    late.adaptSymbols?.(partsOf(root), this);
  }

  get aspect(): number {
    return this.size.width / this.size.height;
  }

  get pixelsPerUnit(): number {
    return this.size.width / this.viewBox.width;
  }

  /** Whether its view box has the page's shape and centres itself, so that it can fill a box of any shape. */
  get fitsItself(): boolean {
    const { align, meetOrSlice } = this.svg.preserveAspectRatio.baseVal;
    const isCentred =
      align === SVGPreserveAspectRatio.SVG_PRESERVEASPECTRATIO_XMIDYMID &&
      meetOrSlice === SVGPreserveAspectRatio.SVG_MEETORSLICE_MEET;
    return isCentred && Math.abs(this.viewBox.width / this.viewBox.height / this.aspect - 1) < 0.005;
  }

  dispose(): void {
    this.box.remove();
    this.#fonts.dispose();
  }

  #measureContent(): Box {
    const { x, y, width, height } = this.svg.getBBox();
    const size = Math.max(width, height);
    return size > 0 ? grow({ x, y, width, height }, size * 0.02) : { x: 0, y: 0, width: 300, height: 150 };
  }

  /** The colour of a plain rectangle that lies under everything and covers the page. */
  #backdropColour(holder: Instance): string | undefined {
    const first = partsOf(holder).find(({ element }) => isOneOf(element, GRAPHICS));
    if (!first || 'transform' in first.element.attributes) return undefined;
    const node = this.projection.nodeOf(first);
    if (!(node instanceof SVGRectElement))
      return first.element.is('g') ? this.#backdropColour(first) : undefined;
    const { fill, fillOpacity, opacity } = getComputedStyle(node);
    const isPlain = fill.startsWith('rgb(') && fillOpacity === '1' && opacity === '1';
    const slack = this.viewBox.width / 1000;
    return isPlain && contains(grow(node.getBBox(), slack), this.viewBox)
      ? drawnStyle(node, 'fill')
      : undefined;
  }
}
