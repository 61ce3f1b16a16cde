import { type Instance, partsOf } from '../../../shared/bindings/instances.ts';
import { markupOfKind } from '../../../shared/bindings/shape-markup.ts';
import { isSymbol } from '../../../shared/bindings/symbols/adapting.ts';
import { boxAround, centreOf, cornersOf, transformBox } from '../../../shared/geometry/box.ts';
import {
  apply,
  invert,
  isEvenlyScaled,
  isUpright,
  type Matrix,
  multiply,
  scaling,
  translation,
} from '../../../shared/geometry/matrix.ts';
import { StyleOverride } from '../dom.ts';
import { between } from '../measure.ts';
import type { Projection } from '../projection.ts';
import { fontOf } from '../text-width.ts';
import { type Lines, placeUpright, TEXT_ANCHORS } from './place-upright.ts';
import { type Part, poseOf, transformPart } from './pose.ts';
import { stretchOutline } from './stretch.ts';

/** A line of text reaches this share of its font's size above its baseline, and is `LINE_HEIGHT` high. */
const ASCENT = 0.97;
const LINE_HEIGHT = 1.21;

/** What is needed of a `Drawing`. */
interface Drawn {
  readonly svg: SVGSVGElement;
  readonly projection: Projection;
  readonly pixelsPerUnit: number;
}

const adapted = new WeakSet<Instance>();

/** Whether a symbol's parts are drawn elsewhere than the file has them. */
export function isAdapted(instance: Instance): boolean {
  return adapted.has(instance);
}

function symbolsIn(instance: Instance): Instance[] {
  if (instance.dormant) return [];
  return isSymbol(instance) ? [instance] : partsOf(instance).flatMap(symbolsIn);
}

const readsPlainly = (matrix: Matrix): boolean => isUpright(matrix) && matrix.a > 0 && matrix.d > 0;
const isMarkedUpright = ({ entries }: Instance): boolean => markupOfKind(entries, 'upright').length > 0;

/**
 * Sets the words of turned, flipped and stretched symbols upright, and redraws the outlines of those that stretch.
 * It measures all the symbols before it changes any, so each depth of nesting costs one layout.
 */
export function adaptSymbols(holders: readonly Instance[], drawing: Drawn): void {
  const symbols = holders.flatMap(symbolsIn);
  if (symbols.length === 0) return;
  const hideAround = reveal(symbols, drawing);
  const surveys = symbols.flatMap((symbol) => surveyOf(symbol, drawing) ?? []);
  const hideParts = reveal(
    surveys.flatMap(({ upright }) => upright),
    drawing,
  );
  const changes = surveys.map((survey) => measure(survey, drawing));
  hideParts();
  hideAround();
  for (const change of changes) change();
  adaptSymbols(symbols.flatMap(partsOf), drawing);
}

/** What is drawn hidden has no size, and a binding may show it later. Returns how to hide it again. */
function reveal(instances: readonly Instance[], { projection, svg }: Drawn): () => void {
  const hidden = new Set<SVGElement>();
  for (const instance of instances) {
    let node: unknown = projection.nodeOf(instance);
    for (; node instanceof SVGElement && node !== svg && !node.checkVisibility(); node = node.parentNode)
      if (getComputedStyle(node).display === 'none') hidden.add(node);
  }
  const overrides = Array.from(hidden, (node) => new StyleOverride(node, 'display'));
  for (const override of overrides) override.set('revert');
  return () => overrides.forEach((override) => override.set(undefined));
}

/** The parts of a symbol that is turned, flipped or stretched. */
interface Survey {
  readonly symbol: Instance;
  /** The node inside which the symbol is as its author drew it. */
  readonly frame: Node;
  readonly toPage: Matrix;
  readonly upright: Instance[];
  readonly artwork: Instance[];
}

function surveyOf(symbol: Instance, { projection, svg }: Drawn): Survey | undefined {
  const node = projection.nodeOf(symbol);
  const frame = symbol.parent?.original === symbol && symbol.element.is('g') ? node?.parentNode : node;
  const toPage = between(frame ?? null, svg);
  if (!frame || isEvenlyScaled(toPage)) return undefined;
  const survey: Survey = { symbol, frame, toPage, upright: [], artwork: [] };
  const setsWordsUpright = markupOfKind(symbol.entries, 'adapt')[0]?.words !== 'turning';
  const visit = (part: Instance): void => {
    const drawn = projection.nodeOf(part);
    if (part.dormant || !(drawn instanceof SVGGraphicsElement)) return;
    const isText = drawn instanceof SVGTextElement;
    // A text that the author has turned inside the symbol is part of its artwork.
    const isWord = isText && setsWordsUpright && readsPlainly(between(drawn, frame));
    if (isSymbol(part)) survey.artwork.push(part);
    else if (isWord || isMarkedUpright(part)) survey.upright.push(part);
    else if (isText || drawn instanceof SVGGeometryElement || part.element.is('image'))
      survey.artwork.push(part);
    else partsOf(part).forEach(visit);
  };
  partsOf(symbol).forEach(visit);
  return survey;
}

/** Returns the change, which reads no layout. */
function measure({ symbol, frame, toPage, upright, artwork }: Survey, drawing: Drawn): () => void {
  const partOf = (instance: Instance): Part => {
    const node = drawing.projection.nodeOf(instance) as SVGGraphicsElement;
    const toSymbol = between(node, frame);
    return { node, toSymbol, box: transformBox(toSymbol, node.getBBox()) };
  };
  const whole = partOf(symbol);
  const outlines = artwork.map((instance) => ({ ...partOf(instance), element: instance.element }));
  const parts = upright.map((instance) => [partOf(instance), linesOf(instance, partOf)] as const);
  const body = boxAround(outlines.filter(({ node }) => isInked(node)).flatMap(({ box }) => cornersOf(box)));
  const badges = parts.flatMap(([{ box }, lines]) => (lines ? [] : [box]));
  const [adapt] = markupOfKind(symbol.entries, 'adapt');

  return () => {
    adapted.add(symbol);
    let pose = poseOf(toPage, body, 1 / drawing.pixelsPerUnit, adapt);
    if (isMarkedUpright(symbol)) {
      const centre = centreOf(body);
      const { x, y } = apply(toPage, centre);
      const unturned = multiply(
        translation(x, y),
        scaling(pose.across, pose.down),
        translation(-centre.x, -centre.y),
      );
      transformPart(whole, multiply(invert(toPage), unturned));
      pose = { ...pose, toPage: unturned };
    }
    // A <symbol> would cut off the words that have moved out of its view box.
    if (parts.length > 0) whole.node.style.overflow = 'visible';
    for (const [part, lines] of parts) placeUpright(pose, part, lines, badges);
    if (!adapt?.stretch || isEvenlyScaled(scaling(pose.across, pose.down))) return;
    for (const outline of outlines)
      if (outline.node instanceof SVGGeometryElement) stretchOutline(pose, outline, outline.element);
  };
}

/** An unpainted rectangle only makes a symbol easier to hit. */
function isInked(node: Element): boolean {
  const { fill, stroke } = getComputedStyle(node);
  return node.checkVisibility() && (fill !== 'none' || stroke !== 'none');
}

/** `undefined` unless a part is nothing but texts that are placed by their anchors. */
function linesOf(instance: Instance, partOf: (instance: Instance) => Part): Lines | undefined {
  const texts = instance.element.is('g') ? partsOf(instance) : [instance];
  const isAnchored = ({ element }: Instance): boolean =>
    element.is('text') &&
    !element.some(
      ({ localName, attributes: { x = '', style = '' } }) =>
        localName === 'textPath' || /\S[\s,]+\S/.test(x) || style.includes('shape-inside'),
    );
  if (!texts.every(isAnchored)) return undefined;
  const each = texts.map(partOf).map((part) => {
    const { x, y } = part.node as SVGTextElement;
    const [across = 0, baseline = 0] = [x, y].map(({ baseVal }) => baseVal[0]?.value);
    const { size } = fontOf(part.node);
    // A name is drawn empty, and so has no box of its own.
    const line = { x: across, y: baseline - size * ASCENT, width: 0, height: size * LINE_HEIGHT };
    const box = part.box.width > 0 ? part.box : transformBox(part.toSymbol, line);
    return { ...part, box, baseline: apply(part.toSymbol, { x: across, y: baseline }).y };
  });
  const first = each[0]?.node;
  const growth =
    first && TEXT_ANCHORS.indexOf(getComputedStyle(first.querySelector('tspan') ?? first).textAnchor) - 1;
  return growth === undefined ? undefined : { each, growth };
}
