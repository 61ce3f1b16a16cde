import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { countOf } from '../../shared/grammar/count-of.ts';
import type { RenamePreview, Subject } from '../../shared/protocol/workbench.ts';
import type { Studio } from '../state/studio.ts';
import { sendRename } from '../state/workbench-api.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { settleDraft, tellMade } from './applying.ts';
import { shownPath } from './entries.ts';
import { Preview } from './previewing.ts';
import { useList, useStyles } from './use-list.ts';

const PAUSE = 350;

/** Asks for a new name, and shows every line that would change before any does. */
@customElement('mnemo-rename')
export class MnemoRename extends StudioElement {
  static override styles = [dense, useStyles];

  @property({ attribute: false }) subject!: Subject;
  @property() name = '';
  @property({ attribute: false }) close!: (to?: string) => void;
  @query('input') private input!: HTMLInputElement;
  private readonly preview = new Preview<RenamePreview>(this);

  override firstUpdated(): void {
    this.input.focus();
    this.input.select();
  }

  override render(): TemplateResult {
    const { answer, failure, isWaiting } = this.preview;
    // The host sees only what is saved, so any draft may hold the old name.
    const { workspace } = this.studio;
    const unsaved = workspace.screenNames.filter((screen) => workspace.hasDraft(screen));
    const fault =
      unsaved.length > 0
        ? `Save or discard your changes to ${unsaved.join(', ')} first. They could keep the old name.`
        : failure;
    const summary = answer
      ? `${countOf(answer.rewrites.total, 'change')} in ${countOf(answer.files.length, 'file')}${answer.tags > 1 ? `, for ${answer.tags} tags` : ''}. All are made, or none.`
      : 'Type a name to see what would change.';
    return html`<form class="stack" @submit=${this.submit}>
      <label
        >New name <input value=${this.name} autocomplete="off" spellcheck="false" @input=${this.look}
      /></label>
      ${fault ? html`<p class="error" role="alert">${fault}</p>` : html`<p class="soft" role="status">${isWaiting ? 'Working it out…' : summary}</p>`}
      ${answer ? useList(this.studio, answer.rewrites) : nothing}
      <div class="actions">
        <button type="button" @click=${() => this.close()}>Cancel</button>
        <button class="primary" type="submit" ?disabled=${!answer || isWaiting || fault !== ''}>
          Rename
        </button>
      </div>
    </form>`;
  }

  private look(): void {
    const to = this.input.value.trim();
    this.preview.ask(
      async () => (to === '' || to === this.name ? undefined : sendRename(this.subject, to)),
      PAUSE,
    );
  }

  private submit(event: Event): void {
    event.preventDefault();
    const { studio, subject } = this;
    const to = this.input.value.trim();
    const token = this.preview.answer?.token;
    this.preview.ask(async () => {
      const { change = '', rewrites } = await sendRename(subject, to, token);
      const made = studio.model.noteMade({ label: `Rename ${shownPath(subject.name)} to ${to}`, change });
      await studio.model.load();
      this.close(to);
      tellMade(studio, made, `Renamed, with ${countOf(rewrites.total, 'change')}.`);
      return undefined;
    });
  }
}

/** Resolves to the new name, once all the files have it. */
export async function askToRename(
  studio: Studio,
  subject: Subject,
  name: string,
): Promise<string | undefined> {
  if (!(await settleDraft(studio, 'A rename'))) return undefined;
  return studio.messages.ask<string>(
    `Rename ${shownPath(subject.name)}`,
    (close) => html`<mnemo-rename .subject=${subject} .name=${name} .close=${close}></mnemo-rename>`,
    'wide',
  );
}
