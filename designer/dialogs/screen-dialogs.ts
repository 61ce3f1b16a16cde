import { html } from 'lit';
import { moveLinks } from '../../shared/document/images.ts';
import { openSvg, saveSvg } from '../../shared/document/open-svg.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { ApiError } from '../../viewer/link/api.ts';
import { confirmDeletion } from '../model/mnemo-uses.ts';
import type { Editor } from '../state/editor.ts';
import { deleteScreen, putFile, renameScreen, setHomeScreen } from '../state/project-api.ts';
import type { Studio } from '../state/studio.ts';
import { choose, fillIn, nameInput } from './questions.ts';

export function freeName({ workspace }: Studio, wish: string): string {
  let name = wish;
  for (let number = 2; workspace.screenNames.includes(name); number++) name = `${wish}-${number}`;
  return name;
}

/** Resolves to whether the editor's version is now the host's. */
export async function save(studio: Studio, editor: Editor): Promise<boolean> {
  if (studio.workspace.isSaving) return false;
  try {
    if (editor.isDirty || studio.workspace.isOutdated(editor)) await studio.workspace.save(editor);
    if (studio.messages.toast?.isFailure) studio.messages.showToast(undefined);
    return true;
  } catch (error) {
    if (error instanceof ApiError && error.status === 412) return resolveConflict(studio, editor);
    if (error instanceof ApiError && error.status === 401) studio.link.connect();
    throw new Error(`Not saved: ${(error as Error).message}. Your changes are kept in this browser.`, {
      cause: error,
    });
  }
}

export async function resolveConflict(studio: Studio, editor: Editor): Promise<boolean> {
  const { workspace, messages } = studio;
  const text = `Someone else, or another program, has saved or deleted "${editor.name}" since you opened it. If you overwrite their version, it stays in the screen's history.`;
  const answer = await choose(messages, 'The screen has changed', text, [
    { answer: 'theirs', name: 'Discard mine' },
    { answer: 'mine', name: 'Overwrite theirs' },
    { answer: 'both', name: 'Save as a copy', look: 'primary' },
  ]);
  if (answer === 'mine') await workspace.save(editor, 'anything');
  if (answer === 'theirs') await discardChanges(studio, editor);
  if (answer === 'both' && (await duplicateScreen(studio, editor)))
    await workspace.close(editor.name, undefined);
  return answer === 'mine';
}

function otherThan({ workspace }: Studio, name: string): string | undefined {
  return workspace.screenNames.find((each) => each !== name);
}

async function discardChanges(studio: Studio, { name }: Editor): Promise<void> {
  const exists = studio.link.project?.screens.some((screen) => screen.name === name);
  await studio.workspace.close(name, exists ? name : otherThan(studio, name));
}

export async function confirmDiscard(studio: Studio, editor: Editor): Promise<void> {
  const text = `"${editor.name}" goes back to how it was last saved. This cannot be undone.`;
  if (
    await choose(studio.messages, 'Discard your changes?', text, [
      { answer: true, name: 'Discard', look: 'danger' },
    ])
  )
    await discardChanges(studio, editor);
}

/** The copy has the edits that are not saved yet. */
export function duplicateScreen(studio: Studio, editor: Editor): Promise<boolean> {
  return fillIn(
    studio.messages,
    'Duplicate screen',
    'Duplicate',
    nameInput(freeName(studio, `${editor.name}-copy`)),
    async (valueOf) => {
      const copy = openSvg(saveSvg(editor.file));
      moveLinks(copy.document, screenFile(editor.name), screenFile(valueOf('name')));
      await putFile('screens', valueOf('name'), saveSvg(copy), 'nothing');
      await studio.workspace.open(valueOf('name'));
    },
  );
}

export async function rename(studio: Studio, editor: Editor): Promise<void> {
  const note = editor.isDirty ? html`<p class="soft">Your changes are saved first.</p>` : '';
  await fillIn(
    studio.messages,
    'Rename screen',
    'Rename',
    html`${nameInput(editor.name)}${note}<mnemo-uses
        .subject=${{ kind: 'screen', name: editor.name }}
      ></mnemo-uses>`,
    async (valueOf) => {
      if (valueOf('name') === editor.name || !(await save(studio, editor))) return;
      await renameScreen(editor.name, valueOf('name'));
      await studio.workspace.close(editor.name, valueOf('name'));
    },
  );
}

export async function remove(studio: Studio, editor: Editor): Promise<void> {
  const { messages, workspace, link } = studio;
  const { name } = editor;
  const text = `"${name}" is removed from the project, and from every viewer that shows it.`;
  if (!(await confirmDeletion(studio, 'Delete this screen?', text, { kind: 'screen', name }))) return;
  const wasHome = link.project?.home === name;
  const bytes = saveSvg(editor.file);
  if (link.project?.screens.some((screen) => screen.name === name)) await deleteScreen(name);
  await workspace.close(name, otherThan(studio, name));
  const bringBack = async (): Promise<void> => {
    await putFile('screens', name, bytes, 'nothing');
    if (wasHome) await setHomeScreen(name);
    await workspace.open(name);
  };
  messages.tell(`Deleted "${name}".`, { name: 'Undo', run: bringBack });
}

export function saveAs(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function download({ name, file }: Editor): void {
  saveAs(
    new Blob([saveSvg(file)], { type: 'application/octet-stream' }),
    `${name.split('/').at(-1) ?? name}.svg`,
  );
}
