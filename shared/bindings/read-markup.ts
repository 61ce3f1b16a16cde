import { MNEMO } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { parseCompactCommand, parseCompactDynamic } from '../grammar/parse-compact.ts';
import { suggestName } from '../model/nearest-name.ts';
import { POPUP } from '../navigation/place.ts';
import { dynamicFromCompact } from './compact-markup.ts';
import { expression, type Fields, type FieldValues, format, withoutAttribute } from './fields.ts';
import { type Fault, MarkupError, parsing } from './markup-error.ts';
import {
  type Command,
  type Dynamic,
  type EnumRow,
  isDynamic,
  isMarkupKind,
  isWidget,
  MARKUP,
  type Markup,
  type Part,
  type PartKind,
  partKindsOf,
  PARTS,
  PLACEMENT_FIELDS,
  property,
  TRIGGER_FIELDS,
} from './markup.ts';
import { isProperty, type Property, PROPERTY_NAMES } from './properties.ts';
import { faultInDynamic, faultInValue } from './validate-dynamic.ts';
import { behaviourOf } from './widgets/registry.ts';

/** Reads one element of a shape's markup. Throws `MarkupError`. */
export function readMarkup(element: XmlElement): Markup {
  const markup = readByName(element);
  const fault = faultIn(markup);
  if (fault) throw new MarkupError(fault.message, element, { attribute: fault.attribute });
  return markup;
}

function faultIn(markup: Markup): Fault | undefined {
  if (isDynamic(markup)) return faultInDynamic(markup);
  if (isWidget(markup)) return behaviourOf(markup).faultIn?.(markup);
  if (markup.kind === 'frame' && markup.name === POPUP)
    return { message: `"${POPUP}" means a pop-up window; give the frame another name`, attribute: 'name' };
  return undefined;
}

function readByName(element: XmlElement): Markup {
  const kind = element.localName;
  if (kind === 'dynamic') return readCompactDynamic(element);
  if (kind === 'command') return readCompactCommand(element);
  if (kind === 'enum') return { kind, ...readFields(element, MARKUP.enum), rows: readRows(element) };
  if (!isMarkupKind(kind)) throw unknownMarkup(element, [...Object.keys(MARKUP), 'dynamic', 'command']);
  const values = { kind, ...readFields<Fields>(element, MARKUP[kind]) };
  const partKinds = partKindsOf(kind);
  return (partKinds.length > 0 ? { ...values, parts: readParts(element, partKinds) } : values) as Markup;
}

export function unknownMarkup(element: XmlElement, known: readonly string[]): MarkupError {
  const { localName } = element;
  return new MarkupError(`unknown markup m:${localName}${suggestName(localName, known)}`, element);
}

export function markupInside(element: XmlElement): XmlElement[] {
  return element.elements.filter((child) => child.namespace === MNEMO);
}

export function readParts<Kind extends PartKind>(element: XmlElement, kinds: readonly Kind[]): Part<Kind>[] {
  const names = new Set<string>();
  return markupInside(element).map((child) => {
    const kind = kinds.find((each) => each === child.localName);
    if (!kind) throw unknownMarkup(child, kinds);
    const { name } = child.attributes;
    if (name !== undefined && names.has(name))
      throw new MarkupError(`"${name}" is named twice; remove one`, child, { attribute: 'name' });
    if (name !== undefined) names.add(name);
    return { kind, ...readFields(child, PARTS[kind]) } as Part<Kind>;
  });
}

/** Inkscape gives every element an id, and other programs add attributes in namespaces of their own. */
function isOwnAttribute(name: string): boolean {
  return name !== 'id' && name !== 'xmlns' && !name.includes(':');
}

export function readFields<Declared extends Fields>(
  element: XmlElement,
  fields: Declared,
): FieldValues<Declared> {
  const values: Record<string, unknown> = {};
  const { attributes } = element;
  for (const name in attributes) {
    if (!isOwnAttribute(name)) continue;
    const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (!field) {
      const message = `m:${element.localName} has no attribute "${name}"${suggestName(name, Object.keys(fields))}`;
      throw new MarkupError(message, element, { attribute: name });
    }
    values[name] = parsing(element, name, () => field.parse(attributes[name] ?? ''));
  }
  for (const name in fields) {
    if (fields[name]?.required && !(name in values)) {
      throw new MarkupError(`m:${element.localName} needs the attribute "${name}"`, element);
    }
  }
  return values as FieldValues<Declared>;
}

function readRows(element: XmlElement): EnumRow[] {
  const rows = markupInside(element);
  if (rows.length === 0) throw new MarkupError('m:enum needs at least one m:case', element);
  return rows.map((row, index) => {
    if (row.localName !== 'case' && row.localName !== 'otherwise')
      throw unknownMarkup(row, ['case', 'otherwise']);
    if (row.localName === 'otherwise' && index < rows.length - 1)
      throw new MarkupError('m:otherwise must be the last row', row);
    return readRow(row);
  });
}

function readRow(row: XmlElement): EnumRow {
  const isCase = row.localName === 'case';
  const values: Partial<Record<Property, string>> = {};
  for (const [name, value] of Object.entries(row.attributes)) {
    if (!isOwnAttribute(name) || (isCase && name === 'when')) continue;
    if (!isProperty(name)) {
      throw new MarkupError(`unknown property "${name}"${suggestName(name, PROPERTY_NAMES)}`, row, {
        attribute: name,
      });
    }
    const fault = faultInValue(name, value);
    if (fault) throw new MarkupError(fault, row, { attribute: name, offset: 0 });
    values[name] = value;
  }
  if (!isCase) return { values };
  const { when } = row.attributes;
  if (when === undefined) throw new MarkupError('m:case needs the attribute "when"', row);
  return { when: parsing(row, 'when', () => expression.parse(when)), values };
}

function readCompactDynamic(element: XmlElement): Dynamic {
  const { prop, ...placement } = readFields(element, { prop: property, ...PLACEMENT_FIELDS });
  return parsing(element, undefined, () => {
    const compact = parseCompactDynamic(element.ownText);
    if (compact.kind === 'value' && compact.format !== undefined) format.parse(compact.format);
    return { ...dynamicFromCompact(prop, compact), ...placement };
  });
}

function readCompactCommand(element: XmlElement): Command {
  const trigger = readFields(element, TRIGGER_FIELDS);
  return parsing(element, undefined, () => {
    const { kind, tag, value } = parseCompactCommand(element.ownText);
    return { kind, tag: withoutAttribute(tag), value, ...trigger };
  });
}
