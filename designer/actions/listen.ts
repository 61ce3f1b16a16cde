import { takeFiles } from '../dialogs/import-dialogs.ts';
import { importList, LIST_TYPES } from '../model/mnemo-list-import.ts';
import type { Studio } from '../state/studio.ts';
import { perform } from './action.ts';
import { actionFor } from './all-actions.ts';
import { copySelection, pasteText } from './copy-and-paste.ts';
import { EDIT } from './edit-actions.ts';
import { isOperating, isTyping, keysOf } from './keys.ts';

const CLIPBOARD_ACTIONS: readonly unknown[] = [EDIT.cut, EDIT.copy, EDIT.paste];

/** Connects the window's keys, clipboard and dropped files to the designer. */
export function listenToWindow(studio: Studio): void {
  const isBusy = (): boolean => !studio.mayDesign || studio.messages.dialog !== undefined;

  const isDrawing = (): boolean => !isBusy() && studio.view.section === 'screens';

  window.addEventListener('keydown', (event) => {
    const action = event.defaultPrevented || isBusy() ? undefined : actionFor(studio, keysOf(event));
    const [target] = event.composedPath();
    const isOwnKey =
      event.key === 'Enter' && target instanceof Element && target.matches('button, a, [role=treeitem]');
    const closesPopover =
      event.key === 'Escape' &&
      event.composedPath().some((node) => node instanceof Element && node.matches('[popover]'));
    // The clipboard's own events follow these keys, and only they may use it on a plain HTTP page.
    if (
      !action ||
      CLIPBOARD_ACTIONS.includes(action) ||
      isOwnKey ||
      closesPopover ||
      ((isTyping(event) || isOperating(event)) && !action.isGlobal)
    )
      return;
    event.preventDefault();
    // What is being typed belongs in the save.
    if (isTyping(event) && target instanceof HTMLElement) target.blur();
    perform(studio, action);
  });

  for (const type of ['copy', 'cut'] as const) {
    window.addEventListener(type, (event) => {
      if (!isDrawing() || isTyping(event) || !studio.stage || !EDIT.copy.prepare(studio)) return;
      event.preventDefault();
      event.clipboardData?.setData('text/plain', copySelection(studio.stage));
      if (type === 'cut') perform(studio, EDIT.remove);
    });
  }

  window.addEventListener('paste', (event) => {
    const data = event.clipboardData;
    if (!isDrawing() || isTyping(event) || !data || studio.view.mode !== 'design') return;
    event.preventDefault();
    const text = data.getData('image/svg+xml') || data.getData('text/plain');
    const files = text.includes('<svg') ? [] : [...data.files];
    void studio.messages.attempt(() =>
      files.length > 0 ? takeFiles(studio, files) : pasteText(studio, text),
    );
  });

  window.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  window.addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    const isList =
      !isDrawing() || LIST_TYPES.split(',').some((ending) => files[0]?.name.toLowerCase().endsWith(ending));
    if (!isBusy())
      void studio.messages.attempt(() =>
        isList ? importList(studio, files[0]) : takeFiles(studio, files, studio.stage?.pagePoint(event)),
      );
  });
}
