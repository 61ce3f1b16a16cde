import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { countOf } from '../../shared/grammar/count-of.ts';
import type { Some, Subject, Use } from '../../shared/protocol/workbench.ts';
import { sentenceOf } from '../../viewer/link/api.ts';
import type { Studio } from '../state/studio.ts';
import { fetchUses } from '../state/workbench-api.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { shownPath } from './entries.ts';
import { useList, useStyles } from './use-list.ts';

/** Where something is used in the project's saved files. */
@customElement('mnemo-uses')
export class MnemoUses extends StudioElement {
  static override styles = [dense, useStyles];

  @property({ attribute: false }) subject!: Subject;
  /** Whether they are what a deletion would break. */
  @property({ type: Boolean }) warns = false;
  @state() private found: Some<Use> | string | undefined;

  override firstUpdated(): void {
    void fetchUses(this.subject)
      .catch(sentenceOf)
      .then((found) => (this.found = found));
  }

  override render(): TemplateResult {
    const { found, warns } = this;
    if (found === undefined) return html`<p class="soft">Looking for its uses…</p>`;
    if (typeof found === 'string') return html`<p class="warning">Its uses cannot be listed. ${found}</p>`;
    if (found.total === 0) return html`<p class="soft">Nothing that is saved uses it.</p>`;
    return html`<div class="stack">
      <p class=${warns ? 'warning' : 'soft'}>
        ${warns ? 'This breaks' : 'It is used in'} ${countOf(found.total, 'place')}.
      </p>
      ${useList(this.studio, found)}
    </div>`;
  }
}

export function showUses({ messages }: Studio, subject: Subject): Promise<unknown> {
  return messages.ask(
    `Where ${shownPath(subject.name)} is used`,
    () => html`<mnemo-uses .subject=${subject}></mnemo-uses>`,
    'wide',
  );
}

/** Resolves to whether to go ahead. */
export async function confirmDeletion(
  { messages }: Studio,
  title: string,
  text: string,
  subject: Subject,
): Promise<boolean> {
  const answer = await messages.ask<true>(
    title,
    (close) =>
      html`<div class="stack">
        <p>${text}</p>
        <mnemo-uses warns .subject=${subject}></mnemo-uses>
        <div class="actions">
          <button autofocus @click=${() => close()}>Cancel</button>
          <button class="danger" @click=${() => close(true)}>Delete</button>
        </div>
      </div>`,
    'wide',
  );
  return answer ?? false;
}
