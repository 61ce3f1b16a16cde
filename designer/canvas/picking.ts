import type { Instance } from '../../shared/bindings/instances.ts';
import { GRAPHICS, isOneOf } from '../../shared/document/elements.ts';
import { isLayer } from '../../shared/document/labels.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { transformBox, type Box } from '../../shared/geometry/box.ts';
import { invert } from '../../shared/geometry/matrix.ts';
import { toScreen } from '../../viewer/renderer/measure.ts';
import { isContainer, membersOf } from '../edits/structure.ts';
import { isHidden, isLocked } from '../edits/styles.ts';
import { holdsLabel } from './outline.ts';
import type { Stage } from './stage.ts';

export type ClientPoint = Pick<MouseEvent, 'clientX' | 'clientY'>;

/** Every pixel up to three away, nearest first, so that no hairline slips between two of them. */
const AROUND = [1, 2, 3].flatMap(
  (reach) =>
    [
      [0, -reach],
      [reach, 0],
      [0, reach],
      [-reach, 0],
    ] as const,
);

function lineageOf(instance: Instance | undefined): Instance[] {
  return instance ? [...lineageOf(instance.parent), instance] : [];
}

/** The elements at a point that the editor can select, from the outermost to the innermost. */
function shapesAt(stage: Stage, x: number, y: number): XmlElement[] {
  const { drawing, editor } = stage;
  const top = stage.instanceOf(editor.top);
  for (const node of drawing.box.shadowRoot?.elementsFromPoint(x, y) ?? []) {
    const lineage = lineageOf(drawing.projection.instanceAt(node));
    if (!top || !lineage.includes(top) || lineage.some(({ element }) => isLocked(element))) continue;
    const inside = lineage
      .slice(lineage.indexOf(top) + (isContainer(top.element) ? 1 : 0))
      .filter(({ clone }) => clone === top.clone);
    const shapes = inside
      .map(({ element }) => element)
      .filter((element) => isOneOf(element, GRAPHICS) && !isLayer(element));
    if (shapes.length > 0) return shapes;
  }
  return [];
}

function isThin(node: Element | null | undefined): boolean {
  return (
    node instanceof SVGLineElement ||
    (node instanceof SVGGeometryElement && getComputedStyle(node).fill === 'none')
  );
}

/** With `reaches`, a thin line that passes close by wins over the area behind it. */
export function stackAt(stage: Stage, { clientX, clientY }: ClientPoint, reaches = true): XmlElement[] {
  const isOnLine = ([across, down]: readonly [number, number]): boolean =>
    isThin(stage.drawing.box.shadowRoot?.elementFromPoint(clientX + across, clientY + down));
  const [across, down] = (reaches ? [[0, 0] as const, ...AROUND].find(isOnLine) : undefined) ?? [0, 0];
  return shapesAt(stage, clientX + across, clientY + down);
}

/** What a click takes from a stack: the outermost element that the user has not entered. */
export function selectableIn(stack: readonly XmlElement[], context: XmlElement): XmlElement | undefined {
  return stack.find((element) => !element.contains(context)) ?? stack.at(-1);
}

/** The elements that can be selected at the level that the user is on. Layers are looked through. */
export function selectablesOf({ context, top }: Pick<Stage['editor'], 'context' | 'top'>): XmlElement[] {
  const within = (holder: XmlElement): XmlElement[] =>
    membersOf(holder)
      .filter((member) => !isLocked(member) && !isHidden(member))
      .flatMap((member) => (isLayer(member) ? within(member) : [member]));
  return isContainer(top) ? within(isLayer(context) ? top : context) : [top];
}

/** The boxes of many elements on the page, by the quickest measure that the browser has. */
export function quickBoxes(stage: Stage, elements: readonly XmlElement[]): [XmlElement, Box][] {
  const toPage = invert(toScreen(stage.drawing.svg));
  return elements.flatMap((element): [XmlElement, Box][] => {
    const node = stage.nodeOf(element);
    const ofLabel = node && holdsLabel(node) ? stage.boxOf([element]) : undefined;
    if (ofLabel) return [[element, ofLabel]];
    const box = node?.getBoundingClientRect();
    return box && box.width + box.height > 0 ? [[element, transformBox(toPage, box)]] : [];
  });
}
