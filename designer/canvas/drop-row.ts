import { html } from 'lit';
import type { XmlElement } from '../../shared/document/tree.ts';
import { translation, type Point } from '../../shared/geometry/matrix.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { fillIn } from '../dialogs/questions.ts';
import { addReadout } from '../edits/quick-bindings.ts';
import { referenceIn, showObject } from '../edits/scopes.ts';
import { duplicate } from '../edits/structure.ts';
import type { Studio } from '../state/studio.ts';
import { addSymbol, inContainer } from './drops.ts';
import { candidatesFor } from './fitting-symbols.ts';
import type { Stage } from './stage.ts';

const MOST_ITEMS = 500;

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
