import { ensureChild, ensurePrefix, insertElements } from '../document/edits.ts';
import type { Finding } from '../document/finding.ts';
import { createElement, parseElement } from '../document/fragments.ts';
import { MNEMO } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { GrammarError } from '../grammar/grammar-error.ts';
import { type FieldValues, required } from './fields.ts';
import * as field from './fields.ts';
import { collecting, MarkupError } from './markup-error.ts';
import { type Markup, OPEN_FIELDS } from './markup.ts';
import { markupInside, readFields, readParts, unknownMarkup } from './read-markup.ts';
import { PRESSED } from './scope.ts';

/** A group of buttons, on whichever screen of that name is on display. */
export interface GroupName {
  readonly screen: string;
  readonly group: string;
}

export const ANY_STATE = '*';

const groups = field.list<GroupName>(
  (word, offset) => {
    const [, screen, group] = /^(.+)\.([^.]+)$/.exec(word) ?? [];
    if (!screen || !group) throw new GrammarError('expected screen.group, as in main.area', offset);
    return { screen: screen.replaceAll('%20', ' '), group };
  },
  ({ screen, group }) => `${screen.replaceAll(' ', '%20')}.${group}`,
);

const states = field.list((word, offset) => {
  if (word === ANY_STATE) return ANY_STATE;
  if (/^-?\d+$/.test(word)) return Number(word);
  throw new GrammarError(`expected a whole number or ${ANY_STATE}`, offset);
}, String);

/** The attributes of `m:screen` and of what stands in it. */
export const SCREEN_MARKUP = {
  screen: { title: field.text, menu: field.choice('value', ['show', 'hide']) },
  slot: { name: required(field.variableName), type: field.typeName, example: field.object },
  local: { name: required(field.variableName), from: field.expression },
  'button-set': { groups: required(groups) },
  when: { states: required(states) },
};

type Declared<Kind extends keyof typeof SCREEN_MARKUP> = FieldValues<(typeof SCREEN_MARKUP)[Kind]> & {
  readonly element: XmlElement;
};

export type Slot = Declared<'slot'>;
export type Local = Declared<'local'>;

export interface SetRow extends Declared<'when'> {
  readonly opens: readonly { readonly markup: Markup<'open'>; readonly element: XmlElement }[];
}

export interface ButtonSet extends Declared<'button-set'> {
  readonly rows: readonly SetRow[];
}

/** What `<metadata><m:screen>` says about the screen as a whole. What has a mistake is left out. */
export interface ScreenMarkup extends FieldValues<typeof SCREEN_MARKUP.screen> {
  readonly slots: readonly Slot[];
  readonly locals: readonly Local[];
  readonly sets: readonly ButtonSet[];
  readonly findings: readonly Finding[];
}

export function screenElementOf(root: XmlElement): XmlElement | undefined {
  return root.elements
    .filter((child) => child.is('metadata'))
    .flatMap((metadata) => metadata.child('screen', MNEMO) ?? [])[0];
}

export function ensureScreenElement(root: XmlElement): XmlElement {
  const present = screenElementOf(root);
  if (present) return present;
  const metadata = ensureChild(root, 'metadata', () => createElement(root, 'metadata'));
  const screen = parseElement(metadata, `<${ensurePrefix(metadata, MNEMO)}:screen/>`);
  insertElements(metadata, [screen]);
  return screen;
}

export function readScreenMarkup(root: XmlElement): ScreenMarkup {
  const screen = screenElementOf(root);
  const findings: Finding[] = [];
  const slots: Slot[] = [];
  const locals: Local[] = [];
  const sets: ButtonSet[] = [];

  const declare = <Variable extends Slot | Local>(list: Variable[], variable: Variable): void => {
    const { name, element } = variable;
    const isTaken = name === PRESSED || [...slots, ...locals].some((other) => other.name === name);
    if (isTaken)
      throw new MarkupError(`$${name} already has a meaning; choose another name`, element, {
        attribute: 'name',
      });
    list.push(variable);
  };
  const own = screen && collecting(findings, () => readFields(screen, SCREEN_MARKUP.screen));
  for (const element of screen ? markupInside(screen) : []) {
    collecting(findings, () => {
      const kind = element.localName;
      if (kind === 'slot') declare(slots, { ...readFields(element, SCREEN_MARKUP.slot), element });
      else if (kind === 'local') declare(locals, { ...readFields(element, SCREEN_MARKUP.local), element });
      else if (kind === 'button-set') sets.push(readSet(element, findings));
      else throw unknownMarkup(element, ['slot', 'local', 'button-set']);
    });
  }
  return { ...own, title: screen?.attributes.title, slots, locals, sets, findings };
}

function readSet(element: XmlElement, findings: Finding[]): ButtonSet {
  const set = readFields(element, SCREEN_MARKUP['button-set']);
  const rows = markupInside(element).map((row) =>
    collecting(findings, () => readRow(row, set.groups.length)),
  );
  // Without one of its rows the set would open what a later row names, which may be another object.
  return { ...set, element, rows: rows.every((row) => row !== undefined) ? rows : [] };
}

function readRow(row: XmlElement, width: number): SetRow {
  if (row.localName !== 'when') throw unknownMarkup(row, ['when']);
  const values = readFields(row, SCREEN_MARKUP.when);
  if (values.states.length !== width) {
    const message = `expected ${width} ${width === 1 ? 'state' : 'states'}, one for each group of the set`;
    throw new MarkupError(message, row, { attribute: 'states', offset: 0 });
  }
  const opens = markupInside(row).map((element) => {
    if (element.localName !== 'open') throw unknownMarkup(element, ['open']);
    const parts = readParts(element, ['arg']);
    return { element, markup: { kind: 'open', ...readFields(element, OPEN_FIELDS), parts } as const };
  });
  return { ...values, element: row, opens };
}
