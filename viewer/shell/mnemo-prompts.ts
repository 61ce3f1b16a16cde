import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import failureIcon from 'lucide-static/icons/octagon-x.svg?raw';
import closeIcon from 'lucide-static/icons/x.svg?raw';
import type { Operator } from '../commands/screen-commands.ts';
import { controls } from './controls.ts';
import { icon } from './icon.ts';

const FAILURE_SHOWN = 10_000;

/** Puts a command's question to the operator, and tells them when one fails. */
@customElement('mnemo-prompts')
export class MnemoPrompts extends LitElement implements Operator {
  static override styles = [
    controls,
    css`
      .failure {
        position: fixed;
        z-index: 3;
        bottom: 24px;
        left: 50%;
        display: flex;
        align-items: center;
        gap: 12px;
        width: max-content;
        max-width: min(640px, 100vw - 32px);
        padding: 8px 8px 8px 16px;
        border-left: 6px solid var(--danger);
        border-radius: var(--radius);
        background: var(--surface);
        box-shadow: var(--shadow);
        transform: translateX(-50%);
      }
      .failure > .icon,
      strong {
        color: var(--danger);
      }
      strong {
        display: block;
      }
    `,
  ];

  @state() private question = '';
  @state() private failure: { readonly title: string; readonly reason: string } | undefined;
  @query('dialog') private dialog!: HTMLDialogElement;
  private failureTimer: number | undefined;

  async confirm(question: string): Promise<boolean> {
    // An answer must belong to one question.
    if (this.dialog.open) return false;
    this.question = question;
    this.dialog.returnValue = '';
    this.dialog.showModal();
    await new Promise((resolve) => {
      this.dialog.addEventListener('close', resolve, { once: true });
    });
    return this.dialog.returnValue === 'yes';
  }

  tellFailure(reason: string, title = 'The command failed'): void {
    this.failure = { title, reason };
    clearTimeout(this.failureTimer);
    this.failureTimer = window.setTimeout(this.dismiss.bind(this), FAILURE_SHOWN);
  }

  override render(): TemplateResult {
    return html`
      <dialog aria-labelledby="question">
        <div class="stack">
          <h2 id="question">${this.question}</h2>
          <div class="actions">
            <button autofocus @click=${this.answer} value="no">Cancel</button>
            <button class="primary" @click=${this.answer} value="yes">Confirm</button>
          </div>
        </div>
      </dialog>
      ${
        this.failure
          ? html`<div class="failure" role="alert">
              ${icon(failureIcon)}
              <p><strong>${this.failure.title}</strong> ${this.failure.reason}</p>
              <button class="quiet" aria-label="Dismiss" @click=${this.dismiss}>${icon(closeIcon)}</button>
            </div>`
          : nothing
      }
    `;
  }

  private answer({ currentTarget }: Event): void {
    this.dialog.close((currentTarget as HTMLButtonElement).value);
  }

  private dismiss(): void {
    this.failure = undefined;
  }
}
