import { readLibraries } from '../../scripts/gallery/libraries.js';
import { pathOf, showroomFiles } from '../../scripts/gallery/showroom.js';
import { bind } from './projects.ts';

export const LIBRARIES = readLibraries();
export const SYMBOLS = LIBRARIES.flatMap(({ symbols }) => symbols);

/** A model with an object for every built-in symbol in every condition. */
export const SHOWROOM_MODEL = showroomFiles(LIBRARIES)['project.yaml'];

const CELL = 240;
const COLUMNS = 12;

export const GRID_SIZE = { width: CELL * COLUMNS, height: CELL * Math.ceil(SYMBOLS.length / COLUMNS) };

export function cellOf(index: number) {
  return { x: CELL * ((index % COLUMNS) + 0.5), y: CELL * (Math.floor(index / COLUMNS) + 0.5) };
}

/** A screen with a clone of every built-in symbol, whose id is `a-` and the symbol's. */
export function symbolGrid({ condition = 'on', transform = '', markupFor = undefined } = {}) {
  const clones = SYMBOLS.map((symbol, index) => {
    const { x, y } = cellOf(index);
    const markup =
      (symbol.type ? `<m:scope path="${pathOf(symbol.id, condition)}"/>` : '') + (markupFor?.(symbol) ?? '');
    return `<use id="a-${symbol.id}" xlink:href="${symbol.link}" transform="translate(${x} ${y}) ${transform}">${markup && bind(markup)}</use>`;
  });
  const { width, height } = GRID_SIZE;
  return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:m="urn:mnemo:1" width="${width}" height="${height}">
<rect width="${width}" height="${height}" fill="#d9dcdf"/>\n${clones.join('\n')}</svg>`;
}

/** Gives a name to a symbol that can show one. */
export function named({ parameters }) {
  return parameters.some(({ name, default: usual }) => name === 'label' && !usual)
    ? `<m:with name="label" value="'Feed line 12'"/>`
    : '';
}
