import type { TemplateResult } from 'lit';
import type { Stage } from '../canvas/stage.ts';
import type { Editor } from '../state/editor.ts';
import type { Studio } from '../state/studio.ts';
import type { MenuItem } from '../ui/messages.ts';
import { iconButton } from '../ui/parts.ts';
import { describeKeys } from './keys.ts';

/** One thing that the user can do. Menus, buttons, keys and the palette all come from this. */
export interface Action {
  readonly name: string;
  readonly icon?: string;
  /** Such as `Mod+Shift+Z`. The first is the one that is shown. */
  readonly keys?: readonly string[];
  /** Whether its keys work while a field is being typed in. */
  readonly isGlobal?: boolean;
  readonly isOn?: (studio: Studio) => boolean;
  /** What to run, or `undefined` when it cannot be done now. */
  readonly prepare: (studio: Studio) => (() => unknown) | undefined;
}

export interface Scene {
  readonly studio: Studio;
  readonly editor: Editor;
  readonly stage: Stage;
}

type Condition = (editor: Editor) => boolean;

export function always(run: (studio: Studio) => unknown): Action['prepare'] {
  return (studio) => () => run(studio);
}

/** For an action on the open screen, in any mode. */
export function withScreen(
  run: (scene: Scene) => unknown,
  condition: Condition = () => true,
): Action['prepare'] {
  return (studio) => {
    const { stage } = studio;
    return stage && condition(stage.editor) ? () => run({ studio, stage, editor: stage.editor }) : undefined;
  };
}

export function whileDesigning(run: (scene: Scene) => unknown, condition?: Condition): Action['prepare'] {
  return (studio) =>
    studio.view.mode === 'design' && !studio.editor?.isPreviewing
      ? withScreen(run, condition)(studio)
      : undefined;
}

export function withSelection(
  run: (scene: Scene) => unknown,
  condition: Condition = () => true,
): Action['prepare'] {
  return whileDesigning(run, (editor) => editor.selection.length > 0 && condition(editor));
}

export function toMenuItem(studio: Studio, { name, icon, keys, prepare }: Action): MenuItem {
  const run = prepare(studio);
  return { name, icon, shortcut: keys?.[0] && describeKeys(keys[0]), isDisabled: !run, run: () => run?.() };
}

export function actionButton(studio: Studio, action: Action): TemplateResult {
  const { name, icon = '', shortcut, isDisabled, run } = toMenuItem(studio, action);
  return iconButton(name, icon, () => studio.messages.attempt(run), {
    shortcut,
    isDisabled,
    isPressed: action.isOn?.(studio),
  });
}

export function perform(studio: Studio, action: Action): void {
  void studio.messages.attempt(() => action.prepare(studio)?.());
}
