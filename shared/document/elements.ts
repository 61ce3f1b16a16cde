import { MATHML, SVG, XHTML } from './namespaces.ts';
import { hrefTarget } from './references.ts';
import type { XmlElement } from './tree.ts';

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** Elements with an outline of their own. */
export const SHAPES = names('rect circle ellipse line polyline polygon path');

/** The attributes that give those shapes their outlines. */
export const OUTLINE_ATTRIBUTES = 'x y width height rx ry cx cy r x1 y1 x2 y2 points d'.split(' ');

/** Elements that draw where they stand. */
export const GRAPHICS = new Set([
  ...SHAPES,
  ...names('svg g a switch use image text foreignObject flowRoot'),
]);

export const TEXT_PARTS = names('tspan textPath flowDiv flowPara flowSpan');

/** Elements that draw only when something refers to them. */
export const DEFINITIONS = names(
  'defs symbol clipPath mask marker pattern filter linearGradient radialGradient flowRegion',
);

export const ANIMATIONS = names('animate animateMotion animateTransform set');

const FILTER_PARTS = names(
  'feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap ' +
    'feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode ' +
    'feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence',
);

/** Every SVG element that may reach a page. Scripts are not among them, and style sheets go another way. */
export const DRAWABLE = new Set([
  ...GRAPHICS,
  ...TEXT_PARTS,
  ...DEFINITIONS,
  ...ANIMATIONS,
  ...FILTER_PARTS,
  ...names('stop mpath title'),
]);

export function isOneOf(element: XmlElement, set: ReadonlySet<string>): boolean {
  return element.namespace === SVG && set.has(element.localName);
}

/** The HTML and MathML that a label may hold: text, its layout and pictures. No forms, media or frames. */
const LABEL_TAGS = names(
  'body div span p br wbr hr a b i u s em strong strike del ins mark small big sub sup font center code tt kbd pre ' +
    'blockquote h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table caption colgroup col thead tbody tfoot tr th td img label ' +
    'section article header footer figure figcaption nobr abbr cite q var ' +
    'math mrow mi mn mo ms mtext mspace msub msup msubsup mfrac msqrt mroot mover munder munderover mtable mtr mtd mstyle',
);

export const LABEL_ATTRIBUTES = names(
  'id class style title lang dir color face size align valign bgcolor border cellpadding cellspacing colspan rowspan ' +
    'span width height nowrap start type alt src display mathvariant',
);

export function isHtml(element: XmlElement): boolean {
  return element.namespace === XHTML || element.namespace === MATHML;
}

export function isLabelPart(element: XmlElement): boolean {
  return isHtml(element) && LABEL_TAGS.has(element.localName);
}

const TEXT_HOLDERS = new Set(['text', 'foreignObject', 'flowRoot', ...TEXT_PARTS]);

/** Whether there is text in it, or in what it is a clone of. */
export function holdsText(element: XmlElement, seen = new Set<XmlElement>()): boolean {
  if (isOneOf(element, TEXT_HOLDERS) || isHtml(element)) return true;
  const original = element.is('use') && !seen.has(element) ? hrefTarget(element) : undefined;
  return original
    ? holdsText(original, seen.add(element))
    : element.elements.some((child) => holdsText(child, seen));
}
