import { addMarkup, addMarkupSource } from '../../shared/bindings/write-markup.ts';
import { setAttribute, setAttributeIn, setText } from '../../shared/document/edits.ts';
import { INKSCAPE } from '../../shared/document/namespaces.ts';
import { elementSource, escapeText } from '../../shared/document/start-tag.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { type Point, multiply, scaling, translation } from '../../shared/geometry/matrix.ts';
import { labelOfButton } from '../../shared/navigation/rename-calls.ts';
import { paletteAttributes } from '../../shared/palette/drawn-colours.ts';
import { addElement } from './ids.ts';
import { FONT } from './page.ts';
import { printTransform } from './transforms.ts';

/** In pixels. A finger needs a target of this size. */
const BUTTON_HEIGHT = 44;
const LEAST_WIDTH = 128;
const PADDING = 16;
const FONT_SIZE = 15;

/** What a button says until its screen is chosen. */
export const NO_SCREEN = 'Choose a screen';

export interface ButtonTarget {
  readonly screen: string;
  readonly label: string;
  /** The path for each slot. An empty one is still to be chosen. */
  readonly args?: Readonly<Record<string, string>>;
}

/** In pixels. It is generous, because the font that shows the label may be wider than ours. */
export function widthOfButton(label: string): number {
  const wide = label.match(/[\p{Lu}\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}]/gu);
  const ems = label.length * 0.6 + (wide?.length ?? 0) * 0.3;
  return Math.max(LEAST_WIDTH, Math.ceil((ems * FONT_SIZE + 2 * PADDING) / 8) * 8);
}

/**
 * Adds a button around a point. It is made of plain shapes, so that it shows its own label in any program.
 * `unit` is one pixel in the parent's coordinates.
 */
export function addNavigationButton(
  parent: XmlElement,
  { screen, label, args = {} }: ButtonTarget,
  centre: Point,
  unit = 1,
): XmlElement {
  const place = translation(Math.round(centre.x / unit), Math.round(centre.y / unit));
  const button = addElement(parent, 'g', {
    id: 'button1',
    transform: printTransform(multiply(scaling(unit, unit), place)),
  });
  const parts = (prefix: string): string[] =>
    Object.entries(args).map(([name, path]) => elementSource(`${prefix}:arg`, { name, path }));
  addMarkupSource(button, (prefix) => elementSource(`${prefix}:open`, { screen }, parts(prefix).join('')));
  // Its label and its corners then keep their shape when the button is resized.
  addMarkup(button, { kind: 'adapt', stretch: true });

  const face = addElement(button, 'rect', {
    id: 'button-face1',
    y: String(-BUTTON_HEIGHT / 2),
    height: String(BUTTON_HEIGHT),
    rx: '6',
    ...paletteAttributes({ fill: 'button', stroke: 'outline' }),
    'stroke-width': '1',
  });
  const bar = addElement(button, 'rect', {
    id: 'button-bar1',
    y: String(BUTTON_HEIGHT / 2 - 7),
    height: '4',
    rx: '2',
    ...paletteAttributes({ fill: 'value' }),
    display: 'none',
  });
  setAttributeIn(face, INKSCAPE, 'label', 'Face');
  setAttributeIn(bar, INKSCAPE, 'label', 'Shown while its screen is open');
  addMarkupSource(bar, (prefix) => elementSource(`${prefix}:value`, { prop: 'visible', of: '$pressed' }));
  const font = {
    'font-family': FONT,
    'font-size': String(FONT_SIZE),
    'font-weight': '600',
    'text-anchor': 'middle',
  };
  addElement(
    button,
    'text',
    { id: 'button-label1', x: '0', y: '5', ...font, ...paletteAttributes({ fill: 'text' }), stroke: 'none' },
    { content: escapeText(label) },
  );
  setWidth(button, widthOfButton(label));
  return button;
}

function setWidth(button: XmlElement, width: number): void {
  for (const [index, rect] of button.elements.filter((part) => part.is('rect')).entries()) {
    const own = index === 0 ? width : width - 2 * PADDING;
    setAttribute(rect, 'x', String(-own / 2));
    setAttribute(rect, 'width', String(own));
  }
}

/** Gives a button the title of the screen that it now opens, unless a person has given it words of their own. */
export function relabelButton(call: XmlElement, from: string, to: string): void {
  const label = labelOfButton(call, from);
  const button = label?.parent;
  if (!label || !button) return;
  setText(label, to);
  const isAsMade = button.child('rect')?.attributes.x === String(-widthOfButton(from) / 2);
  if (isAsMade) setWidth(button, widthOfButton(to));
}
