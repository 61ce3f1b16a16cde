import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { addNavigationButton, NO_SCREEN } from '../edits/navigation-button.ts';
import type { Studio } from '../state/studio.ts';
import type { Stage } from './stage.ts';

/** What a button says for a screen, or for none. */
export function labelOfScreen({ link }: Studio, screen: string | undefined): string {
  if (!screen) return NO_SCREEN;
  const { screens = [], faceplates = [] } = link.project ?? {};
  return [...screens, ...faceplates].find(({ name }) => name === screen)?.title ?? screen;
}

/** A slot gets the open screen's own slot, if exactly one fits. Any other object is for the user to choose. */
function argsFor({ problems }: Studio, { editor }: Stage, screen: string): Record<string, string> {
  const own = readScreenMarkup(editor.document.root).slots;
  const entries = (problems.directory.get(screen)?.slots ?? []).map(({ name, type }): [string, string] => {
    const fitting = own.filter((slot) => slot.type === type && (type !== undefined || slot.name === name));
    const slot = fitting.length === 1 ? fitting[0] : fitting.find((each) => each.name === name);
    return [name, slot ? `$${slot.name}` : ''];
  });
  return Object.fromEntries(entries);
}

/** Adds a button that opens a screen, and shows its form if something is left to choose. An empty name is no screen yet. */
export function dropButton(
  studio: Studio,
  stage: Stage,
  screen: string,
  { at, unit }: { at: Point; unit: number },
): void {
  const { editor } = stage;
  studio.problems.catchUp();
  const label = labelOfScreen(studio, screen);
  const args = argsFor(studio, stage, screen);
  editor.edit('Add button', () => [addNavigationButton(editor.container, { screen, label, args }, at, unit)]);
  const open = Object.keys(args).filter((name) => args[name] === '');
  if (screen === '' || open.length > 0) studio.show({ inspector: 'bindings' });
  if (open.length > 0)
    studio.messages.tell(
      `"${label}" shows one object. Choose it for ${open.map((name) => `$${name}`).join(' and ')}, under Commands.`,
    );
}
