import { holdsText, isOneOf, SHAPES } from '../document/elements.ts';
import { describeElement } from '../document/labels.ts';
import type { XmlElement } from '../document/tree.ts';
import { isTagValue } from '../grammar/expression.ts';
import { isSolid } from './colours.ts';
import type { Fault } from './markup-error.ts';
import { type Dynamic, type Markup, propertiesOf } from './markup.ts';
import { parameterInRow } from './row-parameter.ts';
import { PROPERTIES, type Property, showsText } from './properties.ts';

export function faultInValue(property: Property, value: string): string | undefined {
  const { takes } = PROPERTIES[property];
  return takes.accept(value) === undefined && !parameterInRow(property, value)
    ? `${property} takes ${takes.expected}, not "${value}"`
    : undefined;
}

/** What is wrong with a dynamic as a whole, though each of its attributes reads well. */
export function faultInDynamic(dynamic: Dynamic): Fault | undefined {
  if (propertiesOf(dynamic).includes('along') && dynamic.path === undefined) {
    return { message: '"along" needs the path to move on, as in path="#route"' };
  }
  if (dynamic.fit !== undefined && !propertiesOf(dynamic).includes('text'))
    return { message: 'only text can be made to fit', attribute: 'fit' };
  if (dynamic.kind === 'enum') {
    const values = dynamic.rows.flatMap((row) => Object.entries(row.values) as [Property, string][]);
    const message = values.map(([property, value]) => faultInValue(property, value)).find(Boolean);
    return message === undefined ? undefined : { message };
  }
  if (dynamic.format !== undefined && !showsText(dynamic.prop) && dynamic.kind === 'proportion') {
    return { message: 'only text and tooltip take a format', attribute: 'format' };
  }
  return dynamic.kind === 'proportion' ? faultInProportion(dynamic) : faultInWording(dynamic);
}

function faultInWording({ prop, format, decimals, unit }: Markup<'value'>): Fault | undefined {
  if ((decimals ?? unit) && !showsText(prop))
    return {
      message: 'only text and tooltip take decimals or a unit',
      attribute: decimals ? 'decimals' : 'unit',
    };
  if (decimals && format !== undefined)
    return { message: 'the format gives the decimals already; remove one of the two', attribute: 'decimals' };
  return undefined;
}

function faultInProportion(proportion: Markup<'proportion'>): Fault | undefined {
  const { prop, of, min, max, from, to } = proportion;
  const { fullScale, takes } = PROPERTIES[prop];
  if (fullScale === undefined) {
    return { message: `${prop} cannot vary smoothly; use m:value or m:enum`, attribute: 'prop' };
  }
  if ((!min || !max) && !isTagValue(of)) {
    return { message: 'an expression has no scale of its own; give "min" and "max"', attribute: 'of' };
  }
  if (fullScale === 'required' && to === undefined) return { message: `a proportion of ${prop} needs "to"` };
  const mixesColours = takes.name === 'paint';
  if (mixesColours && from === undefined)
    return { message: `a proportion of ${prop} needs the colour "from"` };
  for (const [attribute, end] of Object.entries({ from, to })) {
    if (end === undefined || (mixesColours ? isSolid(end) : PROPERTIES.x.takes.accept(end) !== undefined))
      continue;
    return { message: `expected ${mixesColours ? 'a colour' : 'a number'}, not "${end}"`, attribute };
  }
  return undefined;
}

/** Whether what a dynamic acts on is missing: the shape's text, or the path to move along. */
export function faultInTargets(dynamic: Dynamic, shape: XmlElement): Fault | undefined {
  const awaitsLibrary = shape.href?.startsWith('#') === false;
  if (propertiesOf(dynamic).includes('text') && !awaitsLibrary && !holdsText(shape)) {
    return { message: `${describeElement(shape)} holds no text; put this binding on a text element` };
  }
  const route = dynamic.path === undefined ? undefined : shape.document?.byId(dynamic.path);
  if (dynamic.path === undefined || (route && isOneOf(route, SHAPES))) return undefined;
  return { message: `no path or shape has the id "${dynamic.path}"`, attribute: 'path' };
}
