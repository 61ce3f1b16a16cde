import { countOf } from '../../shared/grammar/count-of.ts';
import { hasErrors } from '../../shared/model/problem.ts';
import { choose } from '../dialogs/questions.ts';
import type { Made } from '../state/model-draft.ts';
import type { Studio } from '../state/studio.ts';

export function tellMade({ messages, model }: Studio, made: Made, text: string): void {
  messages.tell(text, { name: 'Undo', run: () => model.made.at(-1) === made && model.turnBack('undo') });
}

/** Resolves to whether the draft is now in the running plant. */
export async function applyDraft(studio: Studio): Promise<boolean> {
  const { model, messages } = studio;
  await model.checked();
  const { effects } = model.verdict;
  const question = `The changes cause ${countOf(effects.length, 'problem')} in screens and scenarios, listed under the editor. What they break shows as bad to operators.`;
  if (
    hasErrors(effects) &&
    !(await choose(messages, 'Apply all the same?', question, [
      { answer: true, name: 'Apply', look: 'danger' },
    ]))
  )
    return false;
  const made = await model.apply();
  if (made) tellMade(studio, made, 'The plant now runs the changed model.');
  return !model.isDirty;
}

/** For what the host works out on the files themselves. Resolves to whether there is no draft in the way. */
export async function settleDraft(studio: Studio, deed: string): Promise<boolean> {
  const { model, messages } = studio;
  await model.load();
  if (!model.isDirty) return true;
  const text = `${deed} works on the model as it is saved, and you have changes that are not applied yet.`;
  return (
    (await choose(messages, 'Apply your changes first?', text, [
      { answer: true, name: 'Apply', look: 'primary' },
    ])) === true && applyDraft(studio)
  );
}

/** A step of the draft goes at once. One that the plant already runs is asked about. */
export async function stepThroughHistory(
  { model, messages }: Studio,
  direction: 'undo' | 'redo',
): Promise<void> {
  const isOfDraft = direction === 'undo' ? model.isDirty : model.undone.length > 0;
  const verb = direction === 'undo' ? 'Undo' : 'Redo';
  const last = (direction === 'undo' ? model.made : model.unmade).at(-1);
  if (isOfDraft) model[direction]();
  else if (
    last &&
    (await choose(messages, `${verb} in the running plant?`, `${last.label}.`, [
      { answer: true, name: verb, look: 'primary' },
    ]))
  ) {
    await model.turnBack(direction);
    messages.tell(`${direction === 'undo' ? 'Taken back' : 'Made again'}: ${last.label}.`);
  }
}
