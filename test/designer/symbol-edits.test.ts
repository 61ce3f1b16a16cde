import { expect, test } from 'vitest';
import { copyShapes, pasteShapes } from '../../designer/edits/clipboard.ts';
import { detachSymbol, unlink } from '../../designer/edits/clones.ts';
import { blankLibrary, putSymbol } from '../../designer/edits/library.ts';
import { duplicate } from '../../designer/edits/structure.ts';
import { SymbolSync } from '../../shared/bindings/symbols/sync-symbols.ts';
import { removeElements } from '../../shared/document/edits.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { hrefTarget } from '../../shared/document/references.ts';
import {
  differingSymbols,
  named,
  runGrids,
  symbolGrid,
  SYMBOLS,
  withCopies,
} from '../support/symbol-grid.ts';

const FILE = 'screens/main.svg';
const clonesIn = (document) => SYMBOLS.map(({ id }) => document.byId(`a-${id}`));

/** Each takes a screen with all the symbols. Copies take the place of what they are copied from. */
const EDITS = {
  detached: (document) => clonesIn(document).forEach((clone) => detachSymbol(hrefTarget(clone))),
  unlinked: (document) => clonesIn(document).forEach(unlink),
  duplicated(document) {
    const groups = clonesIn(document).map(unlink);
    duplicate(groups);
    removeElements(groups);
  },
  pasted(document) {
    const shapes = clonesIn(document).map((clone, index) => (index % 2 === 0 ? unlink(clone) : clone));
    const clip = parseSvg(copyShapes(shapes, FILE));
    // Its ids are all taken here, so every one of them changes.
    pasteShapes(clip, document.root, 'screens/other.svg');
    removeElements(shapes);
  },
  shelved(document) {
    const library = blankLibrary();
    const pairs = clonesIn(document).map((clone) => [clone, detachSymbol(hrefTarget(clone))]);
    const sync = new SymbolSync(document, FILE, new Map([['own', library]]));
    for (const [clone, symbol] of pairs) {
      const name = { library: 'own', name: `${clone.id}-own` };
      putSymbol(library, name, symbol, FILE);
      sync.link(clone, name);
      removeElements([symbol]);
    }
  },
};

test('every built-in symbol survives each edit, pixel for pixel', async () => {
  const { source } = withCopies(symbolGrid({ transform: 'rotate(90) scale(1.25 1)', markupFor: named }));
  const edited = Object.entries(EDITS).map(([name, edit]) => {
    const document = parseSvg(source);
    edit(document);
    return [name, document.source];
  });
  const { page, show, picture } = await runGrids();
  for (const [condition, badge] of [
    ['fault', 'in-alarm'],
    ['local', 'local'],
  ]) {
    await show(source, condition);
    expect(await page.locator(`[data-id="a-pump"] [data-id="${badge}"]`).isVisible()).toBe(true);
    const before = await picture();
    for (const [name, after] of edited) {
      await show(after, condition);
      expect.soft(differingSymbols(before, await picture()), `${name}, ${condition}`).toEqual([]);
    }
  }
}, 300_000);
