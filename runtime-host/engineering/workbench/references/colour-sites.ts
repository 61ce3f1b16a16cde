import { setAttribute, setText } from '../../../../shared/document/edits.ts';
import type { XmlElement } from '../../../../shared/document/tree.ts';
import type { KeyPath } from '../../../../shared/model/key-path.ts';
import { type ColourMention, colourMentionsIn } from '../../../../shared/palette/mentions.ts';
import { isBuiltInColour, paletteOf } from '../../../../shared/palette/palette.ts';
import {
  COLOUR_NAME_HINT,
  coloursNamedIn,
  isColourName,
  referenceTo,
  replaceColours,
} from '../../../../shared/palette/references.ts';
import type { Use } from '../../../../shared/protocol/workbench.ts';
import { InputError } from '../../../base/input-error.ts';
import type { YamlSite } from './mention.ts';
import type { Rewriter } from './rewriter.ts';
import type { Survey } from './survey.ts';

function inDrawings(survey: Survey, name: string): ColourMention[] {
  return [...survey.drawings.keys()]
    .flatMap(({ root }) => colourMentionsIn(root))
    .filter((mention) => mention.name === name);
}

function* keysNamingColour(value: unknown, name: string, at: KeyPath): Generator<KeyPath> {
  if (typeof value === 'string' && coloursNamedIn(value).some((each) => each.name === name)) yield at;
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value))
    yield* keysNamingColour(inner, name, [...at, Array.isArray(value) ? Number(key) : key]);
}

/** A scenario may expect a colour, and a tag's formula or an enumeration may give one to a binding. */
function inYaml({ files, scenarios }: Survey, name: string): YamlSite[] {
  return [
    ...Array.from(keysNamingColour(files.source.definition, name, []), (at) => ({
      file: files.fileOf(at),
      at,
    })),
    ...scenarios.flatMap((file) => Array.from(keysNamingColour(file.data, name, []), (at) => ({ file, at }))),
  ].flatMap((site) => (site.file ? { ...site, kind: 'yaml', form: 'names' } : []));
}

export function usesOfColour(survey: Survey, name: string): (Use | undefined)[] {
  return [
    ...inDrawings(survey, name).map(({ element }) => survey.describeShape(element, referenceTo(name))),
    ...inYaml(survey, name).map((site) => survey.describe(site)),
  ];
}

/** Throws `InputError`. */
export function renameColour(survey: Survey, rewriter: Rewriter, name: string, to: string): void {
  const palette = paletteOf(survey.loaded.definition.palette);
  if (isBuiltInColour(name) || !palette.has(name))
    throw new InputError(`the project has no colour "${name}" of its own`);
  if (!isColourName(to)) throw new InputError(`expected ${COLOUR_NAME_HINT}`);
  if (palette.has(to)) throw new InputError(`the name "${to}" is taken`);
  rewriter.renameKey(['palette', name], to);
  for (const site of inYaml(survey, name))
    rewriter.replace(
      site,
      replaceColours(survey.textAt(site), (each) => referenceTo(each === name ? to : each)),
    );
  // The last in each text goes first, so that the offsets of the others still hold.
  for (const { element, attribute, offset } of inDrawings(survey, name).sort((a, b) => b.offset - a.offset))
    rewriter.editShape(element, name, to, () =>
      editText(element, attribute, (text) => text.slice(0, offset) + to + text.slice(offset + name.length)),
    );
}

function editText(
  element: XmlElement,
  attribute: string | undefined,
  change: (text: string) => string,
): void {
  if (attribute === undefined) setText(element, change(element.ownText));
  else setAttribute(element, attribute, change(element.attributes[attribute] ?? ''));
}
