import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { markupOfKind, readShapeMarkup } from '../../dist/shared/bindings/shape-markup.js';
import { symbolsIn } from '../../dist/shared/bindings/symbols/libraries.js';
import { labelOf } from '../../dist/shared/document/labels.js';
import { parseSvg } from '../../dist/shared/document/parse.js';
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
  };
}

export function readLibraries() {
  return IN_ORDER.map((name) => {
    const { root } = openDrawing(name);
    const symbols = symbolsIn(root).map((element) => describeSymbol(element, name));
    return { name, title: root.child('title').ownText, symbols };
  });
}
