import type { Field } from '../../shared/bindings/fields.ts';
import { MARKUP, type MarkupKind } from '../../shared/bindings/markup.ts';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { isWidgetKind, type WidgetKind } from '../../shared/bindings/widgets/registry.ts';
import { addMarkupSource, refreshWords } from '../../shared/bindings/write-markup.ts';
import { ensurePrefix, insertElements, removeElements, setAttribute } from '../../shared/document/edits.ts';
import { holdsText } from '../../shared/document/elements.ts';
import { parseElement } from '../../shared/document/fragments.ts';
import { MNEMO } from '../../shared/document/namespaces.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { elementSource } from '../../shared/document/start-tag.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { paletteAttributes } from '../../shared/palette/drawn-colours.ts';
import { designOf, findDesign, findPartDesign, OFFERED_WIDGETS } from '../widgets/registry.ts';
import { addElement, documentOf } from './ids.ts';
import { isText } from './text.ts';

type Attributes = Readonly<Record<string, string | undefined>>;
export type NewKind = Exclude<MarkupKind, 'symbol'>;
export type BoxKind = WidgetKind | 'frame';

export const BOX_KINDS: readonly BoxKind[] = [...OFFERED_WIDGETS, 'frame'];

/** In pixels. */
const FRAME_SIZE = [480, 320] as const;

/** A name that none of these has: `name`, or else `name2` and so on. */
export function freshName(name: string, taken: readonly (string | undefined)[]): string {
  let count = 1;
  while (taken.includes(count === 1 ? name : `${name}${count}`)) count++;
  return count === 1 ? name : `${name}${count}`;
}

function blankAttributes(kind: NewKind, shape: XmlElement): Attributes {
  const others = documentOf(shape)
    .root.subtree()
    .filter((element) => element.is(kind, MNEMO))
    .map(({ attributes }) => attributes);
  switch (kind) {
    case 'value':
      return { prop: holdsText(shape) && !shape.is('use') ? 'text' : 'visible', of: '' };
    case 'proportion':
      return { prop: isText(shape) ? 'opacity' : 'level', of: '' };
    case 'set':
      return { tag: '', value: 'true' };
    case 'inc':
    case 'dec':
      return { tag: '', value: '1' };
    case 'button': {
      // A new button most likely joins the one before it.
      const group = others.at(-1)?.group ?? 'view';
      const states = others.filter((other) => other.group === group).map(({ state }) => Number(state) || 0);
      return {
        group,
        state: String(Math.max(-1, ...states) + 1),
        default: states.length === 0 ? 'true' : undefined,
      };
    }
    case 'frame':
      return {
        name: freshName(
          'content',
          others.map(({ name }) => name),
        ),
      };
    case 'param':
      return {
        name: freshName(
          'label',
          markupElementsOf(shape).map(({ attributes }) => attributes.name),
        ),
      };
    case 'access':
      return { role: 'operator' };
    default:
      return Object.fromEntries(
        Object.entries<Field<unknown>>(MARKUP[kind]).flatMap(([name, field]) =>
          field.required ? [[name, '']] : [],
        ),
      );
  }
}

/** Adds markup with its required attributes there to be filled in. */
export function addBlankMarkup(shape: XmlElement, kind: NewKind): XmlElement {
  const part = findDesign(kind)?.firstPart;
  const contentFor = (prefix: string): string => {
    if (kind === 'enum') return elementSource(`${prefix}:case`, { when: '', fill: '#ffffff' });
    return part ? elementSource(`${prefix}:${part}`, findPartDesign(part)?.blank ?? {}) : '';
  };
  const attributes = blankAttributes(kind, shape);
  return addMarkupSource(shape, (prefix) =>
    elementSource(`${prefix}:${kind}`, attributes, contentFor(prefix)),
  );
}

/** Adds an element of Mnemo's inside another, before `next` or last. */
export function addPart(
  holder: XmlElement,
  kind: string,
  attributes: Attributes,
  next?: XmlElement,
): XmlElement {
  const part = parseElement(holder, elementSource(`${ensurePrefix(holder, MNEMO)}:${kind}`, attributes));
  insertElements(holder, [part], next);
  return part;
}

/** Adds a placeholder around a point. `unit` is one pixel in the parent's coordinates. */
export function addBox(parent: XmlElement, kind: BoxKind, centre: Point, unit: number): XmlElement {
  const [width, height] = kind === 'frame' ? FRAME_SIZE : designOf(kind).size;
  const box = {
    x: Math.round(centre.x / unit - width / 2),
    y: Math.round(centre.y / unit - height / 2),
    width,
    height,
  };
  const geometry = Object.entries(box).map(([name, pixels]) => [name, printNumber(pixels * unit)] as const);
  const look =
    kind === 'frame'
      ? { fill: 'none' }
      : { ...paletteAttributes({ fill: 'panel', stroke: 'border' }), 'stroke-width': printNumber(unit) };
  const shape = addElement(parent, 'rect', { id: `${kind}1`, ...Object.fromEntries(geometry), ...look });
  addBlankMarkup(shape, kind);
  return shape;
}

/** The attribute that names what a widget shows or writes. A chart has none, because its parts do. */
function subjectAttributeOf(elementName: string): string | undefined {
  if (!isWidgetKind(elementName)) return undefined;
  return ['tag', 'of'].find((attribute) => attribute in MARKUP[elementName]);
}

/** The widget on a shape that a dropped tag can go to. */
export function widgetOn(shape: XmlElement): XmlElement | undefined {
  return markupElementsOf(shape).find(
    ({ localName }) => subjectAttributeOf(localName) ?? findDesign(localName)?.firstPart,
  );
}

/** A chart gains a pen or a bar. Any other widget shows the tag in place of its old one. */
export function feedWidget(widget: XmlElement, path: string): void {
  const part = findDesign(widget.localName)?.firstPart;
  const blank = widget.elements.find(({ localName, attributes }) => localName === part && !attributes.of);
  if (part && !blank) addPart(widget, part, { of: path });
  else setAttribute(blank ?? widget, subjectAttributeOf(widget.localName) ?? 'of', path);
  if (widget.parent) refreshWords(widget.parent);
}

/** Gives a call one argument for each slot of its screen. A lone argument keeps its path under the new name. */
export function fitArgs(call: XmlElement, slots: readonly { readonly name: string }[]): void {
  const args = call.elements.filter((part) => part.is('arg', MNEMO));
  const lone = args.length === 1 && slots.length === 1 ? args[0]?.attributes.path : undefined;
  removeElements(args.filter(({ attributes }) => !slots.some(({ name }) => name === attributes.name)));
  for (const { name } of slots)
    if (!args.some(({ attributes }) => attributes.name === name))
      addPart(call, 'arg', { name, path: lone ?? '' });
}
