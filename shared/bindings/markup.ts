import type { Expression } from '../grammar/expression.ts';
import {
  choice,
  expression,
  format,
  path,
  required,
  shape,
  text,
  type Fields,
  type Values,
} from './fields.ts';
import { PROPERTY_NAMES, type Property } from './properties.ts';

export const ANCHORS = ['bottom', 'top', 'left', 'right', 'center', 'centre', 'middle'] as const;
export type AnchorSide = (typeof ANCHORS)[number];

const COMMAND_EVENTS = [
  'click',
  'right-click',
  'double-click',
  'right-double-click',
  'press',
  'release',
  'hold',
] as const;
export type CommandEvent = (typeof COMMAND_EVENTS)[number];

export const property = required(choice('property', PROPERTY_NAMES));

/** What geometry needs besides a number. Every dynamic takes these. */
export const PLACEMENT_FIELDS = { anchor: choice('anchor', ANCHORS), path: shape };

/** Every command takes these. */
export const TRIGGER_FIELDS = { on: choice('event', COMMAND_EVENTS), if: expression, confirm: text };

const DYNAMICS = {
  value: { prop: property, of: required(expression), format, ...PLACEMENT_FIELDS },
  proportion: {
    prop: property,
    of: required(expression),
    min: expression,
    max: expression,
    from: text,
    to: text,
    format,
    ...PLACEMENT_FIELDS,
  },
  enum: PLACEMENT_FIELDS,
};

const COMMANDS = {
  set: { tag: required(path), value: required(expression), ...TRIGGER_FIELDS },
};

const SETTINGS = {
  scope: { path: required(path), missing: choice('value', ['hide']) },
  access: { role: required(text), otherwise: choice('value', ['disable', 'hide']) },
  symbol: { library: required(text), name: required(text) },
};

/** The attributes of every element of a shape's markup. Reading, writing, checking and forms all follow it. */
export const MARKUP = { ...DYNAMICS, ...COMMANDS, ...SETTINGS } satisfies Record<string, Fields>;

/** Names that the format keeps for itself, and that this release does not run. */
export const RESERVED_MARKUP = new Set(
  'inc dec toggle momentary enter open acknowledge frame button trend gauge slot local button-set'.split(' '),
);

export interface EnumRow {
  /** Absent on `m:otherwise`. */
  readonly when?: Expression;
  readonly values: Readonly<Partial<Record<Property, string>>>;
}

interface Content {
  enum: { readonly rows: readonly EnumRow[] };
}

export type MarkupKind = keyof typeof MARKUP;

export type Markup<Kind extends MarkupKind = MarkupKind> = {
  [Each in Kind]: { readonly kind: Each } & Values<(typeof MARKUP)[Each]> &
    (Each extends keyof Content ? Content[Each] : unknown);
}[Kind];

export type Dynamic = Markup<keyof typeof DYNAMICS>;
export type Command = Markup<keyof typeof COMMANDS>;

export function isMarkupKind(name: string): name is MarkupKind {
  return Object.hasOwn(MARKUP, name);
}

export function isDynamic(markup: Markup): markup is Dynamic {
  return markup.kind in DYNAMICS;
}

export function isCommand(markup: Markup): markup is Command {
  return markup.kind in COMMANDS;
}

/** Works on the name alone, so that a command with a mistake in it can still fail visibly. */
export function namesCommand(elementName: string): boolean {
  return (
    Object.hasOwn(COMMANDS, elementName) ||
    /^(command|inc|dec|toggle|momentary|enter|open|acknowledge|button)$/.test(elementName)
  );
}

export function flashesOnly(row: EnumRow): boolean {
  return Object.keys(row.values).every((name) => name === 'blink');
}

/** The properties that a row sets. `blink` beside others only says how those show. */
export function propertiesOfRow(row: EnumRow): Property[] {
  const names = Object.keys(row.values) as Property[];
  return flashesOnly(row) ? names : names.filter((name) => name !== 'blink');
}

export function propertiesOf(dynamic: Dynamic): Property[] {
  return dynamic.kind === 'enum' ? [...new Set(dynamic.rows.flatMap(propertiesOfRow))] : [dynamic.prop];
}
