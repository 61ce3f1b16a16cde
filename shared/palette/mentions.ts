import type { Finding } from '../document/finding.ts';
import { MNEMO } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { suggestName } from '../model/nearest-name.ts';
import { NOTE_PREFIX, notesOf } from './drawn-colours.ts';
import type { Palette } from './palette.ts';
import { cssReferencesIn } from './css-references.ts';
import { coloursNamedIn } from './references.ts';

/** A place in a drawing that names a palette colour. */
export interface ColourMention {
  readonly name: string;
  readonly element: XmlElement;
  /** Absent for the element's text, as of a style sheet or the compact notation. */
  readonly attribute: string | undefined;
  /** Of the name itself. */
  readonly offset: number;
  /** Whether it is ordinary CSS, where the name could be meant for something else than a colour. */
  readonly isCss?: boolean;
}

/** The attributes of markup that can hold a colour, or an expression that gives one. */
const COLOUR_ATTRIBUTES = ['fill', 'stroke', 'colour', 'from', 'to', 'default', 'value', 'initial'];

export function colourMentionsIn(root: XmlElement): ColourMention[] {
  return [
    ...root
      .subtree()
      .flatMap((element) => (element.namespace === MNEMO ? inMarkup(element) : inNotes(element))),
    ...cssReferencesIn(root).map((reference) => ({ ...reference, isCss: true })),
  ];
}

function inMarkup(element: XmlElement): ColourMention[] {
  const { attributes } = element;
  if (element.localName === 'dynamic')
    return coloursNamedIn(element.ownText).map((reference) => ({
      ...reference,
      element,
      attribute: undefined,
    }));
  const paints = attributes.prop === 'fill' || attributes.prop === 'stroke';
  return [...COLOUR_ATTRIBUTES, ...(paints ? ['of'] : [])].flatMap((attribute) =>
    coloursNamedIn(attributes[attribute] ?? '').map((reference) => ({ ...reference, element, attribute })),
  );
}

function inNotes(element: XmlElement): ColourMention[] {
  return notesOf(element).map(([property, { name }]) => {
    const style = element.attributes.style ?? '';
    const offset = style.indexOf(name, style.indexOf(':', style.indexOf(NOTE_PREFIX + property)));
    return { name, element, attribute: 'style', offset };
  });
}

export function explainUnknownColour(name: string, palette: Palette): string {
  return `the palette has no colour "${name}"${suggestName(name, palette.keys())}`;
}

/** Finds the colours among a drawing's mentions that the palette lacks. */
export function checkColours(mentions: readonly ColourMention[], palette: Palette): Finding[] {
  return mentions
    .filter(({ name }) => !palette.has(name))
    .map(({ name, isCss, ...place }) => ({
      severity: isCss ? 'warning' : 'error',
      message: explainUnknownColour(name, palette),
      ...place,
    }));
}
