import { html } from 'lit';
import { hasExpectedShape } from '../../shared/bindings/check-members.ts';
import { markupOfKind, readShapeMarkup } from '../../shared/bindings/shape-markup.ts';
import { ownSymbolsOf, symbolsIn, titleOfSymbol } from '../../shared/bindings/symbols/libraries.ts';
import { BUILT_IN_PREFIX } from '../../shared/bindings/symbols/symbol-copies.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { translation, type Point } from '../../shared/geometry/matrix.ts';
import { isOfType, type TagDescription } from '../../shared/model/tag.ts';
import { fillIn } from '../dialogs/questions.ts';
import { addReadout } from '../edits/quick-bindings.ts';
import { referenceIn, showObject } from '../edits/scopes.ts';
import { duplicate } from '../edits/structure.ts';
import type { Studio } from '../state/studio.ts';
import { addSymbol, inContainer, type NamedSymbol } from './drops.ts';
import type { Stage } from './stage.ts';

const MOST_ITEMS = 500;

interface Candidate {
  readonly label: string;
  /** Absent for a plain readout. */
  readonly symbol?: NamedSymbol;
  /** The lower, the better it fits. */
  readonly rank: number;
}

/** The symbols that can show an object: those made for its type first, and the project's own before the built-in. */
function candidatesFor(
  { resources: { libraries, catalogue } }: Studio,
  stage: Stage,
  item: TagDescription,
): Candidate[] {
  const shelves = [
    [undefined, ownSymbolsOf(stage.editor.document)] as const,
    ...Array.from(libraries, ([name, document]) => [name, document ? symbolsIn(document.root) : []] as const),
  ];
  const candidates = shelves.flatMap(([library, symbols]) =>
    symbols.flatMap((symbol): Candidate[] => {
      const [expects] = markupOfKind(readShapeMarkup(symbol), 'expects');
      const isBuiltIn = library?.startsWith(BUILT_IN_PREFIX) ?? false;
      const isOfItsType = expects?.type !== undefined && isOfType(item, expects.type);
      const hasShape = expects && catalogue && hasExpectedShape(item, expects, catalogue);
      if (!isOfItsType && !hasShape && (expects !== undefined || isBuiltIn)) return [];
      const label = titleOfSymbol(symbol);
      const shelf = library?.replace(BUILT_IN_PREFIX, '') ?? 'this screen';
      return [
        {
          label: `${label} · ${shelf}`,
          symbol: { library, name: symbol.id ?? '' },
          rank: (isOfItsType || isOfType(item, label) ? 0 : 4) + (isBuiltIn ? 1 : 0),
        },
      ];
    }),
  );
  return [...(item.dataType ? [{ label: 'A readout of its value', rank: 2 }] : []), ...candidates].sort(
    (a, b) => a.rank - b.rank,
  );
}

/** Makes a symbol for each element of an array or item of a list. Dropped on a clone, it repeats that one. */
export async function dropRow(
  studio: Studio,
  stage: Stage,
  items: readonly TagDescription[],
  clone: XmlElement | undefined,
  point: Point,
): Promise<void> {
  const [first] = items;
  if (!first) return;
  if (items.length > MOST_ITEMS)
    throw new Error(`a row has at most ${MOST_ITEMS} symbols, and this has ${items.length} items`);
  const { editor } = stage;
  const outer = stage.instanceOf(clone?.parent ?? editor.container)?.scope;
  const scoped = (shape: XmlElement, { path }: TagDescription): XmlElement => {
    showObject(shape, referenceIn(path, outer));
    return shape;
  };
  if (clone) {
    layOut(stage, () => {
      const shapes = [clone];
      while (shapes.length < items.length) shapes.push(...duplicate(shapes.slice(-1)));
      return shapes.map((shape, index) => scoped(shape, items[index] ?? first));
    });
    return;
  }

  const candidates = candidatesFor(studio, stage, first);
  if (candidates.length === 0)
    throw new Error(`no symbol fits ${first.path}; make one, or place one and drop this onto it`);
  const fields = html`<label
    >Symbol<select name="symbol" aria-label="Symbol" autofocus>
      ${candidates.map(({ label }, index) => html`<option value=${index}>${label}</option>`)}
    </select></label
  >`;
  await fillIn(studio.messages, `A row of ${items.length}`, 'Place', fields, (valueOf) => {
    const { symbol } = candidates[Number(valueOf('symbol'))] ?? {};
    const { at, unit } = inContainer(stage, point);
    layOut(stage, () =>
      items.map((item) =>
        symbol
          ? scoped(addSymbol(studio, stage, symbol, point), item)
          : addReadout(editor.container, at, 24 * unit, item, referenceIn(item.path, outer)),
      ),
    );
  });
}

/** Spreads shapes that all lie at one place to the right, and on into further rows at the page's edge. */
function layOut(stage: Stage, add: () => XmlElement[]): void {
  const {
    editor,
    unit,
    drawing: { viewBox },
  } = stage;
  editor.preview(add);
  const shapes = editor.selection;
  const box = editor.isPreviewing ? stage.boxOf(shapes) : undefined;
  if (!box) {
    editor.cancel();
    return;
  }
  const pitch = (size: number): number => Math.ceil((size / unit + 24) / 8) * 8 * unit;
  const across = pitch(box.width);
  const down = pitch(box.height);
  const perRow = Math.max(1, Math.floor((viewBox.x + viewBox.width - box.x - box.width) / across) + 1);
  const movers = shapes.map((shape) => stage.transformer([shape]));
  editor.amend(() =>
    movers.forEach((move, index) =>
      move(translation((index % perRow) * across, Math.floor(index / perRow) * down)),
    ),
  );
  editor.commit('Place a row');
}
