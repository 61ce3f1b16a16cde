import type { Dynamic, Markup } from '../../shared/bindings/markup.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { addMarkup, replaceMarkup } from '../../shared/bindings/write-markup.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import { escapeText } from '../../shared/document/start-tag.ts';
import { declaredStyle } from '../../shared/document/style.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import type { Expression } from '../../shared/grammar/expression.ts';
import { applyFormat, parseFormat } from '../../shared/grammar/number-format.ts';
import type { PathReference } from '../../shared/grammar/path-reference.ts';
import { isNumeric } from '../../shared/model/data-types.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { lastName } from '../../shared/model/tag-path.ts';
import { BUILT_IN_PALETTE } from '../../shared/palette/palette.ts';
import { EditRefused } from './edit-refused.ts';
import { addElement, idFromName } from './ids.ts';
import { FONT } from './page.ts';
import { setPaletteColour } from './styles.ts';
import { isText } from './text.ts';

/** Stopped is dark and running is bright. Strong colours are left for states that are likely to be faults. */
const STATE_COLOURS = [
  'var(--stopped)',
  'var(--running)',
  'var(--warning)',
  'var(--fault)',
  '#1d5fd1',
  '#a21caf',
];

const literal = (value: number): Expression => ({ kind: 'literal', value });

function readoutOf(
  { dataType = 'string', labels, unit }: TagDescription,
  path: PathReference,
): Markup<'value'> {
  if (labels)
    return { kind: 'value', prop: 'text', of: { kind: 'path', path: { ...path, attribute: 'label' } } };
  const digits = dataType === 'float' || dataType === 'double' ? '%.1f' : '%d';
  const format = isNumeric(dataType) ? digits + (unit ? ` ${unit.replaceAll('%', '%%')}` : '') : undefined;
  return { kind: 'value', prop: 'text', of: { kind: 'path', path }, format };
}

/** What someone who drops this tag on this shape most likely wants. */
export function suggestBinding(shape: XmlElement, tag: TagDescription, path: PathReference): Dynamic {
  const of: Expression = { kind: 'path', path };
  if (isText(shape)) return readoutOf(tag, path);
  const paint = shape.is('line') || declaredStyle(shape, 'fill') === 'none' ? 'stroke' : 'fill';
  if (tag.dataType === 'bool')
    return {
      kind: 'enum',
      rows: [{ when: of, values: { [paint]: STATE_COLOURS[1] } }, { values: { [paint]: STATE_COLOURS[0] } }],
    };
  if (tag.labels) {
    const states = Object.keys(tag.labels)
      .map(Number)
      .filter((state) => state >= 0);
    const rows = states.map((state, index) => ({
      when: { kind: 'binary', operator: '==', left: of, right: literal(state) } as const,
      values: { [paint]: STATE_COLOURS[index % STATE_COLOURS.length] },
    }));
    if (rows.length > 0) return { kind: 'enum', rows };
  }
  if (!tag.dataType || !isNumeric(tag.dataType)) return { ...readoutOf(tag, path), prop: 'tooltip' };
  if (paint === 'stroke') return { kind: 'value', prop: 'flow', of };
  return {
    kind: 'proportion',
    prop: 'level',
    of,
    min: tag.minScale === undefined ? literal(0) : undefined,
    max: tag.maxScale === undefined ? literal(100) : undefined,
  };
}

/** Binds a shape, in place of a binding of the same property. Returns whether there was one. */
export function bindShape(shape: XmlElement, dynamic: Dynamic, property: string): boolean {
  const rival = markupElementsOf(shape).find((element) => rolesOf(element).includes(property));
  if (rival && rolesOf(rival).length > 1)
    throw new EditRefused(`A table already sets its ${property}. Add the tag there.`);
  if (rival) replaceMarkup(rival, dynamic);
  else addMarkup(shape, dynamic);
  return rival !== undefined;
}

export function addReadout(
  parent: XmlElement,
  at: Point,
  fontSize: number,
  tag: TagDescription,
  path: PathReference,
): XmlElement {
  const readout = readoutOf(tag, path);
  const sample = readout.format
    ? applyFormat(parseFormat(readout.format), [0])
    : (Object.values(tag.labels ?? {})[0] ?? lastName(tag.path));
  const look = {
    'font-family': FONT,
    'font-size': printNumber(fontSize, 2),
    'font-weight': '600',
    style: 'font-variant-numeric:tabular-nums',
  };
  const text = addElement(
    parent,
    'text',
    { id: idFromName(lastName(tag.path)), x: printNumber(at.x, 1), y: printNumber(at.y, 1), ...look },
    { content: escapeText(sample) },
  );
  setPaletteColour(text, 'fill', 'value', BUILT_IN_PALETTE);
  addMarkup(text, readout);
  return text;
}
