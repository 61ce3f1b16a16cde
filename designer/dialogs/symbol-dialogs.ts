import { html } from 'lit';
import {
  BUILT_IN_PREFIX,
  symbolCopiesIn,
  type SymbolName,
} from '../../shared/bindings/symbols/symbol-copies.ts';
import { SymbolSync } from '../../shared/bindings/symbols/sync-symbols.ts';
import { removeElements } from '../../shared/document/edits.ts';
import { UTF_8 } from '../../shared/document/encoding.ts';
import { labelOf } from '../../shared/document/labels.ts';
import { saveSvg } from '../../shared/document/open-svg.ts';
import { clonesByOriginal, hrefTarget, isValidId } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { centreOf } from '../../shared/geometry/box.ts';
import { apply, invert } from '../../shared/geometry/matrix.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import type { Stage } from '../canvas/stage.ts';
import { commonObject, detachSymbol, makeSymbol } from '../edits/clones.ts';
import { idFromName } from '../edits/ids.ts';
import { blankLibrary, putSymbol } from '../edits/library.ts';
import { inDrawingOrder } from '../edits/structure.ts';
import type { Editor } from '../state/editor.ts';
import { putFile } from '../state/project-api.ts';
import { fetchLibrary } from '../state/resources.ts';
import type { Studio } from '../state/studio.ts';
import { choose, fillIn, nameInput } from './questions.ts';
import { save } from './screen-dialogs.ts';

export async function askToMakeSymbol(studio: Studio, stage: Stage): Promise<void> {
  const { editor } = stage;
  const { selection, single } = editor;
  const object = commonObject(selection).join('.');
  const note = object
    ? `Its paths become relative to ${object}, so that each clone can show another object.`
    : 'Give each clone a scope, and its relative paths read that object.';
  const centre = centreOf(stage.boxOf(selection) ?? stage.drawing.viewBox);
  const origin = apply(invert(stage.toPage(inDrawingOrder(selection).at(-1)?.parent ?? editor.top)), centre);
  await fillIn(
    studio.messages,
    'Make a symbol',
    'Make symbol',
    html`${nameInput((single && labelOf(single)) ?? 'Symbol')}
      <p class="soft">${note}</p>`,
    (valueOf) => {
      editor.edit('Make symbol', () => [
        makeSymbol(selection, valueOf('name'), { x: Math.round(origin.x), y: Math.round(origin.y) }),
      ]);
      studio.show({ panel: 'symbols' });
    },
  );
}

/** Goes to a clone's original: in its own place if it is drawn, and else inside the clone. */
export async function goToOriginal({ messages }: Studio, stage: Stage, clone: XmlElement): Promise<void> {
  const { editor } = stage;
  const original = hrefTarget(clone);
  if (!original) throw new Error("the clone's original is not in the file");
  const copy = symbolCopiesIn(editor.document).find(({ element }) => element === original);
  if (copy) {
    const text = `"${labelOf(original) ?? copy.name}" follows the library ${copy.library}. You will edit this screen's own version of it, which you can then save to a library for every screen.`;
    if (
      !(await choose(messages, 'Edit a library symbol', text, [
        { answer: true, name: 'Edit', look: 'primary' },
      ]))
    )
      return;
    editor.edit('Detach symbol', () => void detachSymbol(original));
  }
  if (stage.instancesOf(original).some((instance) => !instance.clone)) editor.select([original], []);
  else editor.enter(clone);
}

/** Moves one of the screen's own symbols into a library of the project, and turns its clones to the library's. */
export async function saveToLibrary(studio: Studio, stage: Stage, symbol: XmlElement): Promise<void> {
  const { resources, messages } = studio;
  const { editor } = stage;
  const own = [...resources.libraries].filter(([name]) => !name.startsWith(BUILT_IN_PREFIX));
  const [home = 'project'] = own.find(([, document]) => document?.byId(symbol.id ?? '')) ?? own[0] ?? [];
  const fields = html`${nameInput(symbol.id ?? 'symbol', "The symbol's id")}
    <label>Library <input name="library" value=${home} list="libraries" required autocomplete="off" /></label>
    <datalist id="libraries">${own.map(([name]) => html`<option value=${name}></option>`)}</datalist>
    <p class="soft">
      It replaces the library's symbol of that id, on every screen. This screen is saved too.
    </p>`;

  await fillIn(messages, 'Save to a library', 'Save', fields, async (valueOf) => {
    const name = {
      library: valueOf('library'),
      name: isValidId(valueOf('name')) ? valueOf('name') : idFromName(valueOf('name')),
    };
    await storeInLibrary(studio, editor, symbol, name);
  });
}

/** Does so with no question. The screen is saved too. */
export async function storeInLibrary(
  studio: Studio,
  editor: Editor,
  symbol: XmlElement,
  name: SymbolName,
): Promise<void> {
  const { resources } = studio;
  const present = resources.libraries.has(name.library) ? await fetchLibrary(name.library) : undefined;
  const file = present?.file ?? { document: blankLibrary(), encoding: UTF_8 };
  putSymbol(file.document, name, symbol, screenFile(editor.name));
  // The screen goes first: the host rewrites the screens that use a library when that changes.
  if (!(await save(studio, editor))) return;
  await putFile('libraries', name.library, saveSvg(file), present ?? 'nothing');

  const sync = new SymbolSync(
    editor.document,
    screenFile(editor.name),
    new Map(resources.libraries).set(name.library, file.document),
  );
  if (editor.clonePath.length > 0) editor.select(editor.clonePath.slice(0, 1), []);
  editor.edit('Save to library', () => {
    for (const clone of clonesByOriginal(editor.document.root).get(symbol) ?? []) sync.link(clone, name);
    removeElements([symbol]);
  });
  await save(studio, editor);
}
