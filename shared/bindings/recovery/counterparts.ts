import { GRAPHICS, isOneOf, OUTLINE_ATTRIBUTES, TEXT_PARTS } from '../../document/elements.ts';
import { labelOf } from '../../document/labels.ts';
import type { SvgDocument } from '../../document/svg-document.ts';
import type { XmlElement } from '../../document/tree.ts';

/** What a shape can be known by in another version of its drawing. */
export interface ShapeNames {
  readonly id?: string;
  readonly label?: string;
}

/** Visio names a shape in its title, and draw.io by its cell. */
export function namesOf(shape: XmlElement): ShapeNames {
  return {
    id: shape.id,
    label: labelOf(shape) ?? shape.attributes['data-cell-id'] ?? shape.child('title')?.ownText.trim(),
  };
}

/** Whether it has only an id such as `rect12`, which another export or a new shape may be given. */
export function isNameless({ id, label }: ShapeNames): boolean {
  return (
    !label &&
    /^(rect|path|circle|ellipse|line|polyline|polygon|text|tspan|g|group|use|image|shape|svg_|XMLID_)[\d_-]*\d_?$/.test(
      id ?? 'g0',
    )
  );
}

/** Equal for shapes of one kind, size and place. */
export function formOf(shape: XmlElement): string {
  const members = shape.elements.filter((child) => isOneOf(child, GRAPHICS));
  return JSON.stringify([
    shape.localName,
    [...OUTLINE_ATTRIBUTES, 'transform'].map((name) => shape.attributes[name]),
    members.map(formOf),
  ]);
}

/** Illustrator and Figma turn a layer's name into its id, with underscores and `_x2E_` for what an id cannot hold. */
function spelling(name: string): string {
  return name
    .replace(/_x([\dA-F]{2,4})_/g, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/[\s_]+/g, ' ')
    .trim();
}

function add(index: Map<string, XmlElement[]>, key: string, shape: XmlElement): void {
  const shapes = index.get(key);
  if (!shapes) index.set(key, [shape]);
  else if (shapes.at(-1) !== shape) shapes.push(shape);
}

/** Finds shapes by id or label. It never picks one of several: a command on the wrong shape is worse than none. */
export class Counterparts {
  readonly #byId = new Map<string, XmlElement[]>();
  readonly #byName = new Map<string, XmlElement[]>();

  constructor(document: SvgDocument) {
    for (const shape of document.root.subtree()) {
      if (!isOneOf(shape, GRAPHICS) && !isOneOf(shape, TEXT_PARTS) && !shape.is('symbol')) continue;
      const { id, label } = namesOf(shape);
      if (id !== undefined) add(this.#byId, id, shape);
      for (const name of [id, label]) if (name) add(this.#byName, spelling(name), shape);
    }
  }

  /** A label wins over an id, and another label rules a shape out, because exports hand out ids such as `rect12` afresh. */
  find({ id, label }: ShapeNames): XmlElement | undefined {
    const named = (name: string | undefined): XmlElement[] =>
      (name ? this.#byName.get(spelling(name)) : undefined) ?? [];
    const withId = (id === undefined ? undefined : this.#byId.get(id)) ?? [];
    const labelled = named(label);
    const mayBeSame = (shape: XmlElement): boolean => !label || !namesOf(shape).label;
    const choices = [
      labelled.filter((shape) => withId.includes(shape)),
      // An unlinked clone takes the label of its symbol, which is still there when the clone has gone.
      labelled.filter((shape) => !shape.parent?.is('defs')),
      withId.filter(mayBeSame),
      named(id).filter(mayBeSame),
    ];
    const shapes = choices.find((choice) => choice.length > 0);
    return shapes?.length === 1 ? shapes[0] : undefined;
  }
}
