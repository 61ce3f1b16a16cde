import { html, type TemplateResult } from 'lit';
import { sentenceOf } from '../../viewer/link/api.ts';
import type { Messages } from '../ui/messages.ts';

export interface Choice<Answer> {
  readonly answer: Answer;
  readonly name: string;
  readonly look?: 'primary' | 'danger';
}

export function choose<const Answer>(
  messages: Messages,
  title: string,
  text: string,
  choices: readonly Choice<Answer>[],
): Promise<Answer | undefined> {
  const button = ({ answer, name, look }: Choice<Answer>, close: (answer: Answer) => void): TemplateResult =>
    html`<button class=${look ?? ''} ?autofocus=${look === 'primary'} @click=${() => close(answer)}>
      ${name}
    </button>`;
  return messages.ask<Answer>(
    title,
    (close) =>
      html`<div class="stack">
        <p>${text}</p>
        <div class="actions">
          ${choices.length < 3 ? html`<button @click=${() => close()}>Cancel</button>` : ''}
          ${choices.map((choice) => button(choice, close))}
        </div>
      </div>`,
  );
}

/** A form that stays open, with the reason, for as long as `submit` fails. Resolves to whether it went through. */
export async function fillIn(
  messages: Messages,
  title: string,
  verb: string,
  fields: TemplateResult,
  submit: (valueOf: (name: string) => string) => unknown,
  look: 'narrow' | 'wide' = 'narrow',
): Promise<boolean> {
  let failure = '';
  let isOpen = true;
  let submitting: Promise<boolean> | undefined;
  await messages.ask<true>(
    title,
    (close) => {
      const attempt = async (data: FormData): Promise<boolean> => {
        try {
          await submit((name) => (data.get(name) as string | null)?.trim() ?? '');
          close(true);
          return true;
        } catch (error) {
          if (isOpen) failure = sentenceOf(error);
          else messages.fail(error);
          return false;
        }
      };
      const onSubmit = async (event: SubmitEvent): Promise<void> => {
        event.preventDefault();
        submitting = attempt(new FormData(event.target as HTMLFormElement));
        messages.notify();
        if (!(await submitting)) submitting = undefined;
        messages.notify();
      };
      return html`<form class="stack" @submit=${onSubmit}>
        ${fields} ${failure ? html`<p class="error" role="alert">${failure}</p>` : ''}
        <div class="actions">
          <button type="button" @click=${() => close()}>Cancel</button>
          <button class="primary" type="submit" ?disabled=${submitting !== undefined}>${verb}</button>
        </div>
      </form>`;
    },
    look,
  );
  // A question of its own, as about a conflict, closes the form while `submit` goes on.
  isOpen = false;
  return (await submitting) ?? false;
}

export function nameInput(value: string, label = 'Name'): TemplateResult {
  return html`<label
    >${label} <input name="name" value=${value} required autofocus autocomplete="off" spellcheck="false"
  /></label>`;
}
