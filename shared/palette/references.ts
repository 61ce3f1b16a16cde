import type { Palette } from './palette.ts';

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_-]*`;
const REFERENCE = String.raw`var\(\s*--(${NAME})\s*\)`;

const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
const WHOLE_REFERENCE = new RegExp(`^${REFERENCE}$`, 'u');
const ANY_REFERENCE = new RegExp(REFERENCE, 'gu');

export const COLOUR_NAME_HINT =
  'a name of letters, digits, - and _ that starts with a letter, as in hot-water';

export function isColourName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** How a binding writes a palette colour. */
export function referenceTo(name: string): string {
  return `var(--${name})`;
}

/** The name in `var(--running)`. `undefined` for any other paint. */
export function colourNameOf(paint: string): string | undefined {
  return WHOLE_REFERENCE.exec(paint)?.[1];
}

/** The palette colours that a text names, each with the offset of its name. */
export function coloursNamedIn(text: string): { name: string; offset: number }[] {
  if (!text.includes('var(')) return [];
  return Array.from(text.matchAll(ANY_REFERENCE), ({ 0: whole, 1: name = '', index }) => ({
    name,
    offset: index + whole.indexOf('--') + '--'.length,
  }));
}

export function replaceColours(text: string, replace: (name: string) => string): string {
  return text.replace(ANY_REFERENCE, (_reference, name: string) => replace(name));
}

export function namesUnknownColour(paint: unknown, palette: Palette): boolean {
  return typeof paint === 'string' && coloursNamedIn(paint).some(({ name }) => !palette.has(name));
}
