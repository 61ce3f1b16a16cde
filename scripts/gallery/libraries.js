import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { markupOfKind, readShapeMarkup } from '../../shared/bindings/shape-markup.ts';
import { symbolsIn } from '../../shared/bindings/symbols/libraries.ts';
import { labelOf } from '../../shared/document/labels.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { ROOT } from '../sources.js';

export const LIBRARIES_FOLDER = join(ROOT, 'symbol-libraries');

const IN_ORDER = ['process', 'ventilation', 'electrical', 'instruments', 'controls'];

export function openDrawing(name) {
  return parseSvg(readFileSync(join(LIBRARIES_FOLDER, `${name}.svg`), 'utf8'));
}

function describeSymbol(element, library) {
  const markup = readShapeMarkup(element);
  const [expects] = markupOfKind(markup, 'expects');
  return {
    id: element.id,
    link: `mnemo:${library}#${element.id}`,
    label: labelOf(element),
    type: expects?.type,
    members: (expects?.parts ?? []).map((part) => ({ ...part, isOptional: part.default !== undefined })),
    faceplate: markupOfKind(markup, 'open')[0]?.screen,
    ports: markupOfKind(markup, 'port'),
    conducts: markupOfKind(markup, 'conducts'),
    parameters: markupOfKind(markup, 'param'),
    staysUpright: markupOfKind(markup, 'upright').length > 0,
  };
}

export function readLibraries() {
  return IN_ORDER.map((name) => {
    const { root } = openDrawing(name);
    const symbols = symbolsIn(root).map((element) => describeSymbol(element, name));
    return { name, title: root.child('title').ownText, symbols };
  });
}
