import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { MAIN, paneOf } from '../../shared/navigation/place.ts';
import { exampleArgs } from '../../shared/navigation/screen-facts.ts';
import { wordsOfFailure } from '../../viewer/language/failure-words.ts';
import { ScreenCache, summaryOf } from '../../viewer/link/screen-cache.ts';
import { MnemoPopups } from '../../viewer/navigation/mnemo-popups.ts';
import { MnemoScreen } from '../../viewer/navigation/mnemo-screen.ts';
import { Station } from '../../viewer/navigation/station.ts';
import { MnemoPrompts } from '../../viewer/shell/mnemo-prompts.ts';
import type { Editor } from '../state/editor.ts';
import { readOnly } from '../state/emulation.ts';
import type { Studio } from '../state/studio.ts';

let cache: ScreenCache | undefined;

/** Takes the station back to the screen that is being designed. A slot that has no example gets a made-up object. */
export function restart(studio: Studio, { name, document }: Editor): void {
  const markup = readScreenMarkup(document.root);
  const madeUp = Object.fromEntries(markup.slots.map((slot) => [slot.name, slot.name]));
  const args = { ...madeUp, ...exampleArgs(markup, studio.resources.catalogue) };
  studio.station
    ?.arrive(new Map([[MAIN, paneOf({ screen: name, args })]]))
    .catch((error: unknown) => studio.messages.fail(wordsOfFailure(error)));
}

/**
 * Runs the open screen as an operator would see it, with its frames, pop-ups and questions.
 * Screens with unsaved changes run with them. Returns what stops it.
 */
export function runScreen(studio: Studio, editor: Editor, page: Element, layer: Element): () => void {
  const { link, workspace, view } = studio;
  const prompts = new MnemoPrompts();
  const station = new Station(
    async (name) =>
      (await workspace.editedDocument(name)) ??
      (cache ??= new ScreenCache()).load(name, summaryOf(link.project, name)?.etag),
    view.mode === 'emulate' ? studio.emulation : readOnly(link),
    prompts,
  );
  station.addEventListener('change', () => studio.notify());
  studio.runningScreen = page.appendChild(Object.assign(new MnemoScreen(), { station }));
  layer.append(Object.assign(new MnemoPopups(), { station }), prompts);
  studio.station = station;
  restart(studio, editor);
  return () => {
    page.replaceChildren();
    layer.replaceChildren();
    studio.station = studio.runningScreen = undefined;
  };
}
