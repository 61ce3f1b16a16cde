import { setAttributeIn, setAttributes } from '../../shared/document/edits.ts';
import { INKSCAPE, SODIPODI } from '../../shared/document/namespaces.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { type Box, grow } from '../../shared/geometry/box.ts';
import { paletteAttributes } from '../../shared/palette/drawn-colours.ts';
import { addElement } from './ids.ts';
import { addBox, type BoxKind } from './new-markup.ts';

/** The project's own templates are the screens in this folder. */
export const TEMPLATE_FOLDER = 'templates/';

export interface BuiltInTemplate {
  readonly name: string;
  /** What is left for the user to do. */
  readonly advice?: string;
  /** Fills the room below the header. A template without this has no header either. */
  readonly fill?: (root: XmlElement, room: Box) => void;
}

const GAP = 16;

function attributesOf({ x, y, width, height }: Box): Record<string, string> {
  return Object.fromEntries(
    Object.entries({ x, y, width, height }).map(([name, value]) => [name, printNumber(value, 0)]),
  );
}

/** It is locked, so that shapes can be drawn and selected on it as on the empty page. */
function addArea(root: XmlElement, label: string, box: Box, look: Record<string, string>): void {
  const area = addElement(root, 'rect', { id: 'area1', ...attributesOf(box), rx: '6', ...look });
  setAttributeIn(area, INKSCAPE, 'label', label);
  setAttributeIn(area, SODIPODI, 'insensitive', 'true');
}

/** One widget above the other, in equal shares of the room. */
function stack(...kinds: BoxKind[]): BuiltInTemplate['fill'] {
  return (root, room) => {
    const inside = grow(room, -GAP);
    const height = (inside.height + GAP) / kinds.length - GAP;
    for (const [index, kind] of kinds.entries())
      setAttributes(
        addBox(root, kind, inside, 1),
        attributesOf({ ...inside, y: inside.y + index * (height + GAP), height }),
      );
  };
}

export const BUILT_IN_TEMPLATES: readonly BuiltInTemplate[] = [
  { name: 'Blank' },
  {
    name: 'Process',
    fill(root, room) {
      const inside = grow(room, -GAP);
      const side = Math.round(inside.width / 5 / 8) * 8;
      const width = inside.width - side - GAP;
      const outline = { fill: 'none', ...paletteAttributes({ stroke: 'divider' }) };
      const panel = paletteAttributes({ fill: 'panel', stroke: 'border' });
      addArea(root, 'Process area', { ...inside, width }, outline);
      addArea(root, 'Side panel', { ...inside, x: inside.x + width + GAP, width: side }, panel);
    },
  },
  { name: 'Trends', advice: 'Drag tags from the Tags panel onto each trend.', fill: stack('trend', 'trend') },
  { name: 'Alarms', fill: stack('alarm-list', 'journal') },
];
