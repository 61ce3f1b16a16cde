import * as icons from 'lucide-static';
import { isMarkupKind, type MarkupKind, type PartKind } from '../../shared/bindings/markup.ts';
import { isProperty, PROPERTIES } from '../../shared/bindings/properties.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import type { MarkupEntry } from '../../shared/bindings/shape-markup.ts';

export const KINDS: Readonly<Record<MarkupKind, { name: string; icon: string; about: string }>> = {
  value: { name: 'Value', icon: icons.Hash, about: 'show a value as it is' },
  proportion: { name: 'Proportion', icon: icons.Blend, about: 'vary with a value' },
  enum: { name: 'Table', icon: icons.Table2, about: 'choose by conditions' },
  gauge: { name: 'Gauge', icon: icons.Gauge, about: 'a dial with limits' },
  bar: { name: 'Bar', icon: icons.BatteryMedium, about: 'a filled scale' },
  indicator: { name: 'Indicator', icon: icons.Thermometer, about: 'a pointer and a normal range' },
  'bar-chart': { name: 'Bar chart', icon: icons.ChartColumn, about: 'values side by side' },
  trend: { name: 'Trend', icon: icons.ChartLine, about: 'values over time' },
  slider: { name: 'Slider', icon: icons.SlidersHorizontal, about: 'drag to set' },
  switch: { name: 'Switch', icon: icons.ToggleRight, about: 'on or off' },
  selector: { name: 'Selector', icon: icons.Columns3, about: 'one of several' },
  entry: { name: 'Entry', icon: icons.TextCursorInput, about: 'show and type a value' },
  clock: { name: 'Clock', icon: icons.Clock, about: 'the time and date' },
  'alarm-list': { name: 'Alarm list', icon: icons.BellRing, about: 'to see and acknowledge' },
  journal: { name: 'Journal', icon: icons.ScrollText, about: 'what has happened' },
  frame: { name: 'Frame', icon: icons.PanelTop, about: 'show another screen' },
  set: { name: 'Set a tag', icon: icons.MousePointerClick, about: 'write a value' },
  inc: { name: 'Increase', icon: icons.CirclePlus, about: 'add a step' },
  dec: { name: 'Decrease', icon: icons.CircleMinus, about: 'take a step off' },
  toggle: { name: 'Toggle', icon: icons.ToggleLeft, about: 'flip a flag or bits' },
  momentary: { name: 'Momentary', icon: icons.CircleDot, about: 'true while held' },
  enter: { name: 'Ask for a value', icon: icons.Keyboard, about: 'with a keypad' },
  acknowledge: { name: 'Acknowledge', icon: icons.BellOff, about: "an object's alarms" },
  open: { name: 'Open a screen', icon: icons.AppWindow, about: 'here, framed or as a pop-up' },
  button: { name: 'Button of a group', icon: icons.GalleryHorizontal, about: 'one pressed at a time' },
  access: { name: 'Access', icon: icons.ShieldCheck, about: 'need a role' },
  scope: { name: 'Scope', icon: icons.Focus, about: 'show one object' },
  map: { name: 'Map a member', icon: icons.Replace, about: 'read it from another tag' },
  expects: { name: 'Expected members', icon: icons.ListChecks, about: 'what a symbol needs' },
  symbol: { name: 'Library symbol', icon: icons.Component, about: '' },
};

export const PART_NAMES: Readonly<Record<PartKind, string>> = {
  arg: 'Slot',
  member: 'Member',
  band: 'Band',
  series: 'Bar',
  option: 'Option',
  pen: 'Pen',
  limit: 'Limit',
};

/** A markup element's icon, its kind, and the properties that it drives. */
export function wordsFor({ element, markup }: MarkupEntry): {
  icon: string;
  name: string;
  properties: string;
} {
  const kind = markup?.kind ?? element.localName;
  const { icon, name } = isMarkupKind(kind) ? KINDS[kind] : { icon: icons.TriangleAlert, name: element.name };
  if (kind === 'scope') return { icon, name, properties: element.attributes.path ?? '' };
  const properties = rolesOf(element).filter(isProperty);
  return { icon, name, properties: properties.map((property) => PROPERTIES[property].label).join(', ') };
}
