import { toHex } from '../../shared/bindings/colours.ts';
import { localId, urlsIn } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { isOpenLine, LINE_ENDS } from '../edits/arrowheads.ts';
import { readGradient, writeGradient } from '../edits/gradients.ts';
import { ShownStyle } from '../inspector/shown-style.ts';
import type { Scene } from './action.ts';

const OF_SHAPES = ['stroke-dasharray', 'stroke-linecap', 'stroke-linejoin', 'opacity'];
const OF_TEXTS = ['font-family', 'font-weight', 'font-style'];

/** Gives one part of a style to some shapes. It changes only what differs, so that files stay plain. */
type Part = (scene: Scene, shapes: readonly XmlElement[]) => void;

let copied: readonly Part[] | undefined;

export function hasCopiedStyle(): boolean {
  return copied !== undefined;
}

/** Takes what the selected shapes have in common. */
export function copyStyle(scene: Scene): void {
  const style = new ShownStyle(scene);
  if (style.hasClones) {
    scene.studio.messages.fail(
      'A clone has the style of its parts. Double-click it, and copy the style of one of them',
    );
    return;
  }
  const isLine = scene.editor.selection.every((shape) => isUnfilledLine(scene, shape));
  copied = [
    ...(isLine ? [] : paintPart(scene, style, 'fill')),
    ...paintPart(scene, style, 'stroke'),
    ...lengthPart(scene, style, 'stroke-width'),
    ...OF_SHAPES.flatMap((property) => plainPart(style, property)),
    ...(style.hasLines ? arrowheadParts(style) : []),
    ...[
      ...OF_TEXTS.flatMap((property) => plainPart(style, property)),
      ...lengthPart(scene, style, 'font-size'),
    ].map(forTexts),
  ];
  scene.studio.messages.tell('The style is copied. Select other shapes, and paste it.');
}

export function pasteStyle(scene: Scene): void {
  const { editor } = scene;
  editor.preview(() => undefined);
  for (const part of copied ?? []) part(scene, editor.selection);
  editor.commit('Paste style');
}

/** A line neither gives a fill nor takes one, which would flood the bends of a pipe. */
function isUnfilledLine(scene: Scene, shape: XmlElement): boolean {
  return shape.is('line') || (isOpenLine(shape) && new ShownStyle(scene, [shape]).paint('fill') === 'none');
}

function paintPart({ editor }: Scene, from: ShownStyle, property: 'fill' | 'stroke'): Part[] {
  const paint = from.paint(property);
  if (paint === undefined) return [];
  const server = editor.document.byId(localId(urlsIn(paint)[0]) ?? '');
  const gradient = readGradient(server);
  const give: Part = (scene, all) => {
    const shapes = all.filter((shape) => property === 'stroke' || !isUnfilledLine(scene, shape));
    const [first, ...rest] = shapes;
    const style = new ShownStyle(scene, shapes);
    if (!first || (style.paint(property) === paint && !server)) return;
    if (gradient) style.set(property, () => writeGradient([first, ...rest], gradient, undefined));
    else if (!server || server.document === scene.editor.document)
      style.setPaint(property, toHex(paint) ?? paint);
    else scene.studio.messages.tell(`The ${property} is a pattern of another screen, and was left as it is.`);
  };
  return [give];
}

/** A length keeps its size in pixels, whatever the units of the two pages. */
function lengthPart({ stage }: Scene, from: ShownStyle, property: 'stroke-width' | 'font-size'): Part[] {
  const pixels = (from.length(property) ?? NaN) / stage.unit;
  const give: Part = (scene, shapes) => {
    const style = new ShownStyle(scene, shapes);
    if (style.length(property) !== pixels * scene.stage.unit)
      style.setLength(property, pixels * scene.stage.unit);
  };
  return Number.isNaN(pixels) ? [] : [give];
}

function plainPart(from: ShownStyle, property: string): Part[] {
  const value = from.get(property);
  if (value === undefined) return [];
  const give: Part = (scene, shapes) => {
    const style = new ShownStyle(scene, shapes);
    if (style.get(property) !== value) style.set(property, value);
  };
  return [give];
}

function arrowheadParts(from: ShownStyle): Part[] {
  return LINE_ENDS.flatMap((end): Part[] => {
    const head = from.arrowhead(end);
    return head ? [(scene, shapes) => new ShownStyle(scene, shapes).setArrowhead(end, head)] : [];
  });
}

function forTexts(part: Part): Part {
  return (scene, shapes) =>
    part(
      scene,
      shapes.filter((shape) => new ShownStyle(scene, [shape]).hasText),
    );
}
