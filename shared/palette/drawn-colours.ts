import { toHex } from '../bindings/colours.ts';
import { SODIPODI } from '../document/namespaces.ts';
import { readPage } from '../document/page.ts';
import { declarationsOf, declaredStyle } from '../document/style.ts';
import type { XmlElement } from '../document/tree.ts';
import { BUILT_IN_PALETTE, type Palette, UNKNOWN_COLOUR } from './palette.ts';
import { referenceTo } from './references.ts';

// Inkscape draws `fill="var(--running)"` black, and drops `var()` from a style. So a drawn palette colour is stored as
// a plain value with a note beside it: `fill="#ffffff" style="-mnemo-fill:running #ffffff"`. Inkscape keeps
// vendors' properties even where it drops attributes, as in Object to Path. A note holds only while the plain value is
// the one that it quotes, so a shape that is recoloured in another program shows its new colour.

export const NOTE_PREFIX = '-mnemo-';

export interface ColourNote {
  readonly name: string;
  /** What programs that know no palette show. */
  readonly plain: string;
}

export function parseNote(text: string | undefined): ColourNote | undefined {
  const [, name, plain] = /^([^\s()]+)\s+(#[\da-f]{3,8})$/i.exec(text ?? '') ?? [];
  return name === undefined || plain === undefined ? undefined : { name, plain };
}

export function printNote({ name, plain }: ColourNote): string {
  return `${name} ${plain}`;
}

export function noteFor(name: string, palette: Palette): ColourNote {
  return { name, plain: palette.get(name)?.day ?? UNKNOWN_COLOUR };
}

type Notes = readonly (readonly [property: string, note: ColourNote])[];

/** Each clone of a symbol asks about the same elements. An edit gives an element new attributes. */
const knownNotes = new WeakMap<XmlElement['attributes'], Notes>();

/** The palette colours that an element itself is drawn with, by property. */
export function notesOf(element: XmlElement): Notes {
  const { attributes } = element;
  if (!attributes.style?.includes(NOTE_PREFIX)) return [];
  const notes = knownNotes.get(attributes) ?? readNotes(element);
  knownNotes.set(attributes, notes);
  return notes;
}

function readNotes(element: XmlElement): Notes {
  return declarationsOf(element).flatMap(([key, value]): Notes => {
    const note = key.startsWith(NOTE_PREFIX) ? parseNote(value) : undefined;
    const property = key.slice(NOTE_PREFIX.length);
    return note && isSameColour(declaredStyle(element, property) ?? '', note.plain) ? [[property, note]] : [];
  });
}

export function noteOf(element: XmlElement, property: string): ColourNote | undefined {
  return notesOf(element).find(([noted]) => noted === property)?.[1];
}

/** As `declaredStyle`, but a palette colour is given as its note, which `setStyle` takes. */
export function notedStyle(element: XmlElement, property: string): string | undefined {
  const note = noteOf(element, property);
  return note ? printNote(note) : declaredStyle(element, property);
}

/** Inkscape's page colour, as `var(--name)` where it is one of the palette. */
export function pageColourOf(root: XmlElement): string | undefined {
  const view = root.child('namedview', SODIPODI);
  const note = view && noteOf(view, 'pagecolor');
  return note ? referenceTo(note.name) : readPage(root).colour;
}

/**
 * The attributes that draw a new element in palette colours, which are given by property. With the built-in
 * palette, the designer brings the plain values up to date when it saves.
 */
export function paletteAttributes(
  names: Readonly<Record<string, string>>,
  palette = BUILT_IN_PALETTE,
): Record<string, string> {
  const notes = Object.entries(names).map(([property, name]) => [property, noteFor(name, palette)] as const);
  return {
    ...Object.fromEntries(notes.map(([property, { plain }]) => [property, plain])),
    style: notes.map(([property, note]) => `${NOTE_PREFIX}${property}:${printNote(note)}`).join(';'),
  };
}

function isSameColour(a: string, b: string): boolean {
  return a === b || (toHex(a) ?? a) === toHex(b);
}
