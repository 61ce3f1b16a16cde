import type { Expression } from '../grammar/expression.ts';
import { COMMAND_EVENTS, type CommandEvent } from './command-events.ts';
import { DIAGRAM_MARKUP } from './diagram-markup.ts';
import { choice, expression, type Fields, type FieldValues, format, required, text } from './fields.ts';
import * as field from './fields.ts';
import { type Property, PROPERTY_NAMES } from './properties.ts';
import { SYMBOL_MARKUP } from './symbol-markup.ts';
import type { PartsIn } from './widgets/descriptor.ts';
import { isWidgetKind, type WidgetKind, WIDGETS, type Widgets } from './widgets/registry.ts';

export const ANCHORS = ['bottom', 'top', 'left', 'right', 'center', 'centre', 'middle'] as const;
export type AnchorSide = (typeof ANCHORS)[number];

export const property = required(choice('property', PROPERTY_NAMES));

/** What geometry needs besides a number, and the width that a text must fit. Every dynamic takes these. */
export const PLACEMENT_FIELDS = { anchor: choice('anchor', ANCHORS), path: field.shape, fit: field.positive };

/** Every command takes these. */
export const TRIGGER_FIELDS = { on: choice('event', COMMAND_EVENTS), if: expression, confirm: text };

const DYNAMICS = {
  value: {
    prop: property,
    of: required(expression),
    format,
    decimals: expression,
    unit: expression,
    ...PLACEMENT_FIELDS,
  },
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

const tag = required(field.tag);
const WITH_VALUE = { tag, value: required(expression), ...TRIGGER_FIELDS };
export const OPEN_FIELDS = { screen: required(field.screenName), frame: field.frameName };

const COMMANDS = {
  set: WITH_VALUE,
  inc: WITH_VALUE,
  dec: WITH_VALUE,
  toggle: { tag, mask: field.ordinal, ...TRIGGER_FIELDS },
  momentary: { tag, ...TRIGGER_FIELDS },
  enter: { tag, ...TRIGGER_FIELDS },
  open: { ...OPEN_FIELDS, ...TRIGGER_FIELDS },
  button: {
    group: required(field.partName),
    state: required(field.whole),
    default: field.flag,
    ...TRIGGER_FIELDS,
  },
  acknowledge: { tag: required(field.object), ...TRIGGER_FIELDS },
};

const SETTINGS = {
  scope: { path: required(field.object), missing: choice('value', ['hide']) },
  map: { member: required(field.memberName), to: required(field.object) },
  expects: { type: field.typeName },
  access: { role: required(text), otherwise: choice('value', ['disable', 'hide']) },
  frame: { name: required(field.partName), screen: field.screenName },
  symbol: { library: required(text), name: required(text) },
};

const WIDGET_FIELDS = Object.fromEntries(
  Object.entries(WIDGETS).map(([kind, { fields }]) => [kind, fields]),
) as {
  [Kind in WidgetKind]: Widgets[Kind]['fields'];
};

type WidgetPartKind = { [Kind in WidgetKind]: keyof Widgets[Kind]['parts'] }[WidgetKind];

/** A part's name has one meaning, so widgets that share the name must share its fields too. */
const WIDGET_PARTS = Object.fromEntries(
  Object.values(WIDGETS).flatMap(({ parts }) => Object.entries(parts)),
) as {
  [Kind in WidgetPartKind]: Extract<Widgets[WidgetKind]['parts'], Record<Kind, Fields>>[Kind];
};

/** The attributes of every element of a shape's markup. Reading, writing, checking and forms all follow it. */
export const MARKUP = {
  ...DYNAMICS,
  ...COMMANDS,
  ...WIDGET_FIELDS,
  ...SETTINGS,
  ...DIAGRAM_MARKUP,
  ...SYMBOL_MARKUP,
} satisfies Record<string, Fields>;

/** The attributes of the elements that stand inside others. */
export const PARTS = {
  arg: { name: required(field.variableName), path: required(field.object) },
  member: { name: required(field.memberName), type: field.typeName, default: field.literal, about: text },
  ...WIDGET_PARTS,
} satisfies Record<string, Fields>;

export type PartKind = keyof typeof PARTS;

const PARTS_OF = {
  open: ['arg'],
  frame: ['arg'],
  expects: ['member'],
} as const satisfies Partial<Record<MarkupKind, readonly PartKind[]>>;

/** What may stand inside an element of this name. */
export function partKindsOf(kind: string): readonly PartKind[] {
  if (isWidgetKind(kind)) return Object.keys(WIDGETS[kind].parts) as PartKind[];
  return Object.hasOwn(PARTS_OF, kind) ? PARTS_OF[kind as keyof typeof PARTS_OF] : [];
}

export type Part<Kind extends PartKind = PartKind> = {
  [Each in Kind]: { readonly kind: Each } & FieldValues<(typeof PARTS)[Each]>;
}[Kind];

export interface EnumRow {
  /** Absent on `m:otherwise`. */
  readonly when?: Expression;
  readonly values: Readonly<Partial<Record<Property, string>>>;
}

type Content = { enum: { readonly rows: readonly EnumRow[] } } & {
  [Each in keyof typeof PARTS_OF]: { readonly parts: readonly Part<(typeof PARTS_OF)[Each][number]>[] };
} & { [Each in WidgetKind]: PartsIn<Widgets[Each]['parts']> };

export type MarkupKind = keyof typeof MARKUP;

export type Markup<Kind extends MarkupKind = MarkupKind> = {
  [Each in Kind]: { readonly kind: Each } & FieldValues<(typeof MARKUP)[Each]> &
    (Each extends keyof Content ? Content[Each] : unknown);
}[Kind];

export type Dynamic = Markup<keyof typeof DYNAMICS>;
export type Command = Markup<keyof typeof COMMANDS>;
export type Widget = Markup<WidgetKind>;

export function isMarkupKind(name: string): name is MarkupKind {
  return Object.hasOwn(MARKUP, name);
}

export function isDynamic(markup: Markup): markup is Dynamic {
  return markup.kind in DYNAMICS;
}

export function isCommand(markup: Markup): markup is Command {
  return markup.kind in COMMANDS;
}

export function isWidget(markup: Markup): markup is Widget {
  return isWidgetKind(markup.kind);
}

export function namesDynamic(elementName: string): boolean {
  return Object.hasOwn(DYNAMICS, elementName) || elementName === 'dynamic';
}

/** Works on the name alone, so that a command with a mistake in it can still fail visibly. */
export function namesCommand(elementName: string): boolean {
  return Object.hasOwn(COMMANDS, elementName) || elementName === 'command';
}

/** Whether markup of this name shows something in its shape's box, which has room for one such thing. */
export function fillsBox(elementName: string): boolean {
  return elementName === 'frame' || isWidgetKind(elementName);
}

export function usualEventOf(commandName: string): CommandEvent {
  return commandName === 'momentary' ? 'press' : 'click';
}

export function partsIn(markup: Markup): readonly Part[] {
  return 'parts' in markup ? markup.parts : [];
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
