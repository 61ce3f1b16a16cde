import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { openDrawing, readLibraries } from '../../scripts/gallery/libraries.js';
import { SymbolSync } from '../../shared/bindings/symbols/sync-symbols.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { pathOf, showroomFiles } from '../../scripts/gallery/showroom.js';
import { newPage, untilState, useToken } from './browser.ts';
import { runProject } from './mnemo.ts';
import { about, bind, makeProject, svg } from './projects.ts';

const LIBRARIES = readLibraries();
export const SYMBOLS = LIBRARIES.flatMap(({ symbols }) => symbols);

/** A model with an object for every built-in symbol in every condition. */
const SHOWROOM_MODEL = showroomFiles(LIBRARIES)['project.yaml'];

const SLOT = about('<m:slot name="all" example="fault"/>');
const CELL = 240;
const COLUMNS = 12;

const GRID_SIZE = { width: CELL * COLUMNS, height: CELL * Math.ceil(SYMBOLS.length / COLUMNS) };

function cellOf(index: number) {
  return { x: CELL * ((index % COLUMNS) + 0.5), y: CELL * (Math.floor(index / COLUMNS) + 0.5) };
}

/** A screen with a clone of every built-in symbol, whose id is `a-` and the symbol's. Its slot `all` takes a condition. */
export function symbolGrid({ transform = '', markupFor = undefined } = {}) {
  const clones = SYMBOLS.map((symbol, index) => {
    const { x, y } = cellOf(index);
    const markup =
      (symbol.type ? `<m:scope path="${pathOf(symbol.id, '$all')}"/>` : '') + (markupFor?.(symbol) ?? '');
    return `<use id="a-${symbol.id}" xlink:href="${symbol.link}" transform="translate(${x} ${y}) ${transform}">${markup && bind(markup)}</use>`;
  });
  const { width, height } = GRID_SIZE;
  return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:m="urn:mnemo:1" width="${width}" height="${height}">
${SLOT}
<rect width="${width}" height="${height}" fill="#d9dcdf"/>\n${clones.join('\n')}</svg>`;
}

const BUILT_IN = new Map(LIBRARIES.map(({ name }) => [`mnemo:${name}`, openDrawing(name)]));

/** A screen with the copies of its symbols in it, as a host would leave it. */
export function withCopies(source, libraries = BUILT_IN) {
  const document = parseSvg(source);
  new SymbolSync(document, 'screens/main.svg', libraries).sync();
  return document;
}

/** Gives a name to a symbol that can show one. */
export function named({ parameters }) {
  return parameters.some(({ name, default: usual }) => name === 'label' && !usual)
    ? `<m:with name="label" value="'Feed line 12'"/>`
    : '';
}

/**
 * Runs the showroom's model. `show` opens a screen's source at one pixel to a unit. The source goes straight to the
 * viewer, because a host takes seconds to check each screen that holds every symbol.
 */
export async function runGrids() {
  const host = await runProject(
    makeProject({ 'project.yaml': SHOWROOM_MODEL, 'screens/main.svg': svg(SLOT) }),
  );
  const page = await newPage({ viewport: GRID_SIZE });
  // Blinking follows the clock.
  await page.clock.setFixedTime(1_800_000_001_000);
  await useToken(page, host, await host.allRoles());
  let waiting;
  await page.route('**/api/screens/main*', (route) => {
    const body = waiting;
    waiting = undefined;
    // With a tag that is not the host's, the viewer keeps no copy.
    return route.fulfill({ body, contentType: 'image/svg+xml', headers: { etag: '"grid"' } });
  });
  const show = async (source, condition = 'fault') => {
    waiting = source;
    await page.goto(`${host.url}/view/main?kiosk&slot.all=${condition}`);
    await untilState(page, 'live');
    expect(waiting).toBeUndefined();
    await page.evaluate(() => document.fonts.ready);
  };
  const picture = async () => {
    // Running dashes are never in the same place twice.
    await page.locator('[data-id*="-dashes"]').evaluateAll((lines) => {
      for (const line of lines) line.style.setProperty('stroke-dasharray', 'none', 'important');
    });
    return PNG.sync.read(await page.screenshot({ animations: 'disabled' }));
  };
  return { page, show, picture };
}

/** The ids of the symbols whose cells differ between two pictures of a grid. */
export function differingSymbols(one, other) {
  return SYMBOLS.filter((_symbol, index) => {
    const { x, y } = cellOf(index);
    const [first, second] = [one, other].map((picture) => {
      const cell = new PNG({ width: CELL, height: CELL });
      PNG.bitblt(picture, cell, x - CELL / 2, y - CELL / 2, CELL, CELL);
      return cell.data;
    });
    return pixelmatch(first, second, undefined, CELL, CELL, { threshold: 0.03, includeAA: true }) > 0;
  }).map(({ id }) => id);
}
