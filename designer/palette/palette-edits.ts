import { html } from 'lit';
import type { KeyPath } from '../../shared/model/key-path.ts';
import { COLOUR_NAME_HINT, isColourName } from '../../shared/palette/references.ts';
import { fillIn, nameInput } from '../dialogs/questions.ts';
import { settleDraft, tellMade } from '../model/applying.ts';
import type { Studio } from '../state/studio.ts';

/** The host takes one change of the model at a time. */
let lastChange: Promise<unknown> = Promise.resolve();

/** Sets a key under `palette:` in the running project, or with `undefined` removes it. Rejects with the reason. */
export function changePalette(studio: Studio, label: string, key: KeyPath, value: unknown): Promise<void> {
  const { model } = studio;
  const change = async (): Promise<void> => {
    await model.load();
    if (model.unreadable !== undefined) throw new Error(model.unreadable);
    model.edit(label, [{ at: ['palette', ...key], value }]);
    const made = await model.apply().catch((error: unknown) => {
      model.undo();
      throw error;
    });
    if (made) tellMade(studio, made, 'The plant now shows the changed palette.');
  };
  const done = lastChange.then(change);
  lastChange = done.catch(() => undefined);
  return done;
}

/** Asks for a name under which a colour joins the palette. Resolves to that name. */
export async function askToAddColour(studio: Studio, day: string): Promise<string | undefined> {
  if (!(await settleDraft(studio, 'The palette'))) return undefined;
  let name = '';
  const fields = html`${nameInput('')}
    <p class="soft">Name it after what it means, such as steam or hot-water.</p>`;
  const isAdded = await fillIn(studio.messages, 'Add a colour to the palette', 'Add', fields, (valueOf) => {
    name = valueOf('name').replace(/\s+/g, '-');
    if (!isColourName(name)) throw new Error(`expected ${COLOUR_NAME_HINT}`);
    if (studio.palette.has(name)) throw new Error(`the palette already has a colour "${name}"`);
    return changePalette(studio, `Add the colour ${name}`, [name], { day });
  });
  return isAdded ? name : undefined;
}

/** Opens the palette's editor, at the colour of that name. */
export async function editPalette(studio: Studio, name = ''): Promise<void> {
  if (!(await settleDraft(studio, 'The palette'))) return;
  await studio.messages.ask(
    'Palette',
    () => html`<mnemo-palette-table .name=${name}></mnemo-palette-table>`,
    'wide',
  );
}
