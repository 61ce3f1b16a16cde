import { CircleDotDashed, CornerDownRight, Route, Zap } from 'lucide-static';
import { SIDES } from '../../shared/bindings/diagram-markup.ts';
import { connectOf } from '../../shared/diagram/addresses.ts';
import { readDiagram } from '../../shared/diagram/diagram.ts';
import { followPorts } from '../../shared/diagram/follow.ts';
import type { DiagramShape } from '../../shared/diagram/network.ts';
import { pageTransformOf } from '../../shared/diagram/placement.ts';
import { isSamePoint } from '../../shared/diagram/polyline.ts';
import { joinFreeEnds } from '../../shared/diagram/rejoin.ts';
import { readOutline } from '../../shared/document/outline.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { hasNodes } from '../../shared/document/write-outline.ts';
import type { Stage } from '../canvas/stage.ts';
import { liesIn } from '../edits/attached-pipes.ts';
import { ensureId } from '../edits/ids.ts';
import { makePipe } from '../edits/pipes.ts';
import { addPort, isSource, middleOfSide, setSource } from '../edits/ports.ts';
import { isText } from '../edits/text.ts';
import { type Action, type Scene, withSelection } from './action.ts';

export function diagramShapeOf(stage: Stage | undefined, element: XmlElement): DiagramShape | undefined {
  const instance = stage?.instanceOf(element);
  return instance && stage?.diagram.network.shapeOf(instance);
}

/** An open line that is no pipe yet. */
export function canBecomePipe(element: XmlElement): boolean {
  return hasNodes(element) && !connectOf(element) && readOutline(element).every(({ isClosed }) => !isClosed);
}

/** It goes in the middle of the first side that has none there. */
function addPortToSelection({ studio, stage, editor }: Scene): void {
  const { single } = editor;
  const instance = single && stage.instanceOf(single);
  const box = instance && (stage.obstacleOf(instance)?.body ?? stage.boxOf([single]));
  if (!box) return;
  const ports = diagramShapeOf(stage, single)?.ports ?? [];
  const places = SIDES.map((side) => middleOfSide(box, side));
  const place =
    places.find(({ at }) => !ports.some((port) => isSamePoint(port.at, at))) ?? middleOfSide(box, 'left');
  const names = ports.map(({ name }) => name);
  editor.edit('Add port', () => void addPort(single, pageTransformOf(instance), place, names));
  studio.messages.tell('Drag from the port to draw a pipe. Hold Alt to move the port.');
}

/** Each end that is drawn on a port or on another pipe is joined to it. */
function makePipes({ editor }: Scene): void {
  const lines = editor.selection.filter(canBecomePipe);
  editor.edit('Make pipe', () => {
    lines.forEach(makePipe);
    joinFreeEnds(readDiagram(editor.document), ({ element }) => lines.includes(element), ensureId);
  });
}

function routeAnew({ editor }: Scene): void {
  const selected = new Set(editor.selection);
  editor.edit('Route anew', () => {
    followPorts(readDiagram(editor.document), {
      marksNew: true,
      afresh: ({ shape }) => liesIn(shape.line, selected),
    });
  });
}

export const PIPES = {
  source: {
    name: 'Mark or unmark as a source of supply',
    icon: Zap,
    keys: ['Alt+Shift+S'],
    prepare: (studio) =>
      withSelection(
        ({ editor }) => {
          const supplies = !editor.selection.every(isSource);
          editor.edit('Mark source', () => editor.selection.forEach((shape) => setSource(shape, supplies)));
          studio.show({ inspector: 'bindings' });
        },
        ({ selection }) => selection.every((element) => diagramShapeOf(studio.stage, element)),
      )(studio),
  },
  port: {
    name: 'Add a port',
    icon: CircleDotDashed,
    prepare: withSelection(
      addPortToSelection,
      ({ single }) => single !== undefined && !isText(single) && !connectOf(single),
    ),
  },
  pipe: {
    name: 'Make it a pipe',
    icon: CornerDownRight,
    prepare: withSelection(makePipes, ({ selection }) => selection.some(canBecomePipe)),
  },
  route: {
    name: 'Route the pipe anew',
    icon: Route,
    keys: ['Shift+I'],
    prepare: withSelection(routeAnew, ({ selection }) =>
      selection.some((element) => element.some((part) => connectOf(part) !== undefined)),
    ),
  },
} satisfies Record<string, Action>;
