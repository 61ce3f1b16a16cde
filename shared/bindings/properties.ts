import { isTrue, toNumber, toText, type Scalar } from '../model/sample.ts';
import { isPaint } from './colours.ts';

export const BLINK_RATES = ['slow', 'medium', 'fast'] as const;
export type BlinkRate = (typeof BLINK_RATES)[number];

/** A kind of value that properties take. */
interface ValueKind {
  readonly name: 'text' | 'flag' | 'number' | 'paint' | 'choice';
  /** How an error message describes it. */
  readonly expected: string;
  readonly choices?: readonly string[];
  /** `undefined` when the value is not of this kind. */
  readonly accept: (value: Scalar) => Scalar | undefined;
}

function matching(pattern: RegExp, expected: string): ValueKind {
  return {
    name: 'text',
    expected,
    accept: (value) => (pattern.test(toText(value)) ? toText(value) : undefined),
  };
}

function choice(choices: readonly string[], normalise: (value: Scalar) => string = toText): ValueKind {
  return {
    name: 'choice',
    expected: `one of: ${choices.join(', ')}`,
    choices,
    accept: (value) => choices.find((candidate) => candidate === normalise(value)),
  };
}

function acceptNumber(value: Scalar): number | undefined {
  const number = toNumber(typeof value === 'string' ? value.replace(/px$/, '') : value);
  return Number.isFinite(number) ? number : undefined;
}

const FLAG_WORDS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

const text: ValueKind = { name: 'text', expected: 'text', accept: toText };
const number: ValueKind = { name: 'number', expected: 'a number', accept: acceptNumber };
const flag: ValueKind = {
  name: 'flag',
  expected: 'true or false',
  accept: (value) => (typeof value === 'string' ? FLAG_WORDS.get(value) : isTrue(value)),
};
const paint: ValueKind = {
  name: 'paint',
  expected: 'a colour, "none" or url(#id)',
  accept: (value) => (typeof value === 'string' && isPaint(value) ? value : undefined),
};
const weight: ValueKind = {
  name: 'text',
  expected: '"normal", "bold" or a number',
  accept: (value) => (/^(normal|bold|bolder|lighter)$/.test(String(value)) ? value : acceptNumber(value)),
};
const dashes = matching(/^(none|[\d.][\d.,\s%pxem]*)$/, 'lengths such as "6 3", or "none"');
const classes = matching(/^[^"'<>]*$/, 'class names');
const cursor = choice(
  (
    'default pointer help wait progress not-allowed crosshair move grab grabbing text none auto zoom-in zoom-out ' +
    'ns-resize ew-resize context-menu'
  ).split(' '),
);
const blink = choice([...BLINK_RATES, 'none'], (value) => {
  if (typeof value === 'string') return value;
  return isTrue(value) ? 'medium' : 'none';
});

export interface PropertyDeclaration {
  readonly label: string;
  readonly takes: ValueKind;
  /**
   * Where a proportion ends if `to` is left out: at what is drawn, at a fixed number, or nowhere,
   * so that `to` is required. Absent on a property that cannot vary smoothly.
   */
  readonly fullScale?: 'drawn' | 'required' | number;
  /** Whether `anchor` applies. */
  readonly anchored?: boolean;
}

const DECLARATIONS = {
  text: { label: 'Text', takes: text, fullScale: 'drawn' },
  tooltip: { label: 'Tooltip', takes: text, fullScale: 'required' },
  visible: { label: 'Visible', takes: flag },
  enabled: { label: 'Enabled', takes: flag },
  opacity: { label: 'Opacity', takes: number, fullScale: 'drawn' },
  fill: { label: 'Fill', takes: paint, fullScale: 'drawn' },
  stroke: { label: 'Stroke', takes: paint, fullScale: 'drawn' },
  'stroke-width': { label: 'Stroke width', takes: number, fullScale: 'drawn' },
  'stroke-dasharray': { label: 'Dashes', takes: dashes, fullScale: 'drawn' },
  'font-size': { label: 'Font size', takes: number, fullScale: 'drawn' },
  'font-weight': { label: 'Font weight', takes: weight, fullScale: 'drawn' },
  cursor: { label: 'Cursor', takes: cursor },
  class: { label: 'CSS class', takes: classes },
  x: { label: 'Move across', takes: number, fullScale: 'required' },
  y: { label: 'Move down', takes: number, fullScale: 'required' },
  width: { label: 'Width', takes: number, fullScale: 'drawn', anchored: true },
  height: { label: 'Height', takes: number, fullScale: 'drawn', anchored: true },
  rotate: { label: 'Rotation', takes: number, fullScale: 'required', anchored: true },
  scale: { label: 'Scale', takes: number, fullScale: 1, anchored: true },
  level: { label: 'Level', takes: number, fullScale: 1, anchored: true },
  along: { label: 'Along a path', takes: number, fullScale: 1 },
  flow: { label: 'Flow', takes: number, fullScale: 'required' },
  blink: { label: 'Blink', takes: blink },
} satisfies Record<string, PropertyDeclaration>;

export type Property = keyof typeof DECLARATIONS;
export const PROPERTIES: Readonly<Record<Property, PropertyDeclaration>> = DECLARATIONS;
export const PROPERTY_NAMES = Object.keys(PROPERTIES) as Property[];

export function isProperty(name: string): name is Property {
  return Object.hasOwn(PROPERTIES, name);
}

export function showsText(property: Property): boolean {
  return property === 'text' || property === 'tooltip';
}
