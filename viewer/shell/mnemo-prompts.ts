import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import failureIcon from 'lucide-static/icons/octagon-x.svg?raw';
import closeIcon from 'lucide-static/icons/x.svg?raw';
import type { Scalar } from '../../shared/model/sample.ts';
import type { TagDescription, TagView } from '../../shared/model/tag.ts';
import type { Operator } from '../commands/operator.ts';
import { SecondTapGuard } from '../commands/second-tap.ts';
import { titleOfFailure, wordsOfFailure } from '../language/failure-words.ts';
import { loadPart } from '../link/late-parts.ts';
import { controls } from './controls.ts';
import { icon } from './icon.ts';

const FAILURE_SHOWN = 10_000;

type Question =
  | { readonly text: string; readonly path: string | undefined }
  | { readonly tag: TagDescription; readonly present: () => TagView | undefined };

/** Puts a command's question to the operator, and tells them when one fails. */
@customElement('mnemo-prompts')
export class MnemoPrompts extends LitElement implements Operator {
  static override styles = [
    controls,
    css`
      :host {
        --control-height: 44px;
        font-size: 14px;
      }
      .narrow {
        width: min(344px, 100vw - 16px);
        padding: 20px;
      }
      @media (max-height: 480px) and (min-width: 600px) {
        .narrow:has(mnemo-value-entry) {
          width: 580px;
        }
      }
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

  @state() private question: Question | undefined;
  @state() private failure: { readonly title: string; readonly reason: string } | undefined;
  @query('dialog') private dialog!: HTMLDialogElement;
  private failureTimer: number | undefined;
  private answer: Scalar | undefined;

  private readonly secondTap = new SecondTapGuard();
  private listening: AbortController | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.listening = new AbortController();
    this.secondTap.listen(this.listening.signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  noteChange(): void {
    this.secondTap.noteChange();
  }

  async confirm(text: string, path: string | undefined, until: AbortSignal): Promise<boolean> {
    return (await this.ask({ text, path }, until)) === true;
  }

  async enter(present: () => TagView | undefined, until: AbortSignal): Promise<Scalar | undefined> {
    await loadPart(import('../commands/mnemo-value-entry.ts'));
    const tag = until.aborted ? undefined : present()?.description;
    return tag && this.ask({ tag, present }, until);
  }

  tellFailure(error: unknown, title = titleOfFailure(error)): void {
    this.failure = { title, reason: wordsOfFailure(error) };
    clearTimeout(this.failureTimer);
    this.failureTimer = window.setTimeout(this.dismiss.bind(this), FAILURE_SHOWN);
  }

  override render(): TemplateResult {
    return html`
      <dialog
        class=${this.question && 'tag' in this.question ? 'narrow' : ''}
        aria-label=${this.question && 'text' in this.question ? this.question.text : msg('Enter a value')}
      >
        ${this.question && this.renderQuestion(this.question)}
      </dialog>
      ${
        this.failure
          ? html`<div class="failure" role="alert">
              ${icon(failureIcon)}
              <p><strong>${this.failure.title}</strong> ${this.failure.reason}</p>
              <button class="quiet" aria-label=${msg('Dismiss')} @click=${this.dismiss}>
                ${icon(closeIcon)}
              </button>
            </div>`
          : nothing
      }
    `;
  }

  private renderQuestion(question: Question): TemplateResult {
    if ('tag' in question) {
      return html`<mnemo-value-entry
        .tag=${question.tag}
        .present=${question.present}
        @mnemo-cancel=${() => this.reply(undefined)}
        @mnemo-entered=${({ detail }: CustomEvent<Scalar>) => this.reply(detail)}
      ></mnemo-value-entry>`;
    }
    return html`<div class="stack">
      <div>
        <h2>${question.text}</h2>
        ${question.path === undefined ? nothing : html`<p class="soft">${question.path}</p>`}
      </div>
      <div class="actions">
        <button autofocus @click=${() => this.reply(false)}>${msg('Cancel')}</button>
        <button class="primary" @click=${() => this.reply(true)}>${msg('Confirm')}</button>
      </div>
    </div>`;
  }

  private async ask(question: Question, until: AbortSignal): Promise<Scalar | undefined> {
    // A dialog says that it has closed only a moment later, and a click may come first.
    if (this.question && !this.dialog.open) await this.closing();
    // An answer must belong to one question.
    if (this.question || until.aborted) return undefined;
    this.question = question;
    this.answer = undefined;
    this.performUpdate();
    this.dialog.showModal();
    this.noteChange();
    const withdraw = (): void => this.reply(undefined);
    until.addEventListener('abort', withdraw);
    await this.closing();
    until.removeEventListener('abort', withdraw);
    this.question = undefined;
    this.performUpdate();
    return this.answer;
  }

  private closing(): Promise<unknown> {
    return new Promise((resolve) => this.dialog.addEventListener('close', resolve, { once: true }));
  }

  private reply(answer: Scalar | undefined): void {
    this.answer = answer;
    this.dialog.close();
    this.noteChange();
  }

  private dismiss(): void {
    this.failure = undefined;
  }
}
