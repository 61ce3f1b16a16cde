import * as icons from 'lucide-static';
import { isMarkupKind, type MarkupKind } from '../../shared/bindings/markup.ts';
import { isProperty, PROPERTIES } from '../../shared/bindings/properties.ts';
import { rolesOf } from '../../shared/bindings/recovery/compare-markup.ts';
import type { MarkupEntry } from '../../shared/bindings/shape-markup.ts';
import { isWidgetKind, type WidgetKind } from '../../shared/bindings/widgets/registry.ts';
import { designOf } from '../widgets/registry.ts';

interface KindWords {
  readonly name: string;
  readonly icon: string;
  readonly about: string;
}

const KINDS: Readonly<Record<Exclude<MarkupKind, WidgetKind>, KindWords>> = {
  value: { name: 'Value', icon: icons.Hash, about: 'show a value as it is' },
  proportion: { name: 'Proportion', icon: icons.Blend, about: 'vary with a value' },
  enum: { name: 'Table', icon: icons.Table2, about: 'choose by conditions' },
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
  port: { name: 'Port', icon: icons.CircleDotDashed, about: 'where a pipe meets it' },
  connect: { name: 'Pipe', icon: icons.CornerDownRight, about: 'its ends follow ports' },
  source: { name: 'Source', icon: icons.Zap, about: 'supplies its ports' },
  conducts: { name: 'Conducts', icon: icons.ArrowLeftRight, about: 'lets supply through' },
  param: { name: 'Parameter', icon: icons.SlidersHorizontal, about: 'a value that each clone can set' },
  with: { name: 'Parameter value', icon: icons.SlidersHorizontal, about: "for a symbol's parameter" },
  adapt: { name: 'Turning and stretching', icon: icons.Scaling, about: 'how a symbol takes them' },
  upright: { name: 'Stay upright', icon: icons.ArrowUpToLine, about: 'when its symbol is turned' },
  symbol: { name: 'Library symbol', icon: icons.Component, about: '' },
};

export function wordsOfKind(kind: MarkupKind): KindWords {
  return isWidgetKind(kind) ? designOf(kind) : KINDS[kind];
}

/** A markup element's icon, its kind, and the properties that it drives. */
export function wordsFor({ element, markup }: MarkupEntry): {
  icon: string;
  name: string;
  properties: string;
} {
  const kind = markup?.kind ?? element.localName;
  const { icon, name } = isMarkupKind(kind)
    ? wordsOfKind(kind)
    : { icon: icons.TriangleAlert, name: element.name };
  if (kind === 'scope') return { icon, name, properties: element.attributes.path ?? '' };
  const properties = rolesOf(element).filter(isProperty);
  return { icon, name, properties: properties.map((property) => PROPERTIES[property].label).join(', ') };
}
