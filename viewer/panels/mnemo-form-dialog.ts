import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { wordsOfFailure } from '../language/failure-words.ts';
import { controls } from '../shell/controls.ts';
import { panelStyles } from './panel-styles.ts';

/** What has been entered, by the names of the fields. */
export interface Entered {
  text(name: string): string;
  all(name: string): string[];
}

export interface Form {
  readonly title: string;
  readonly fields: TemplateResult;
  /** The words on its main button. */
  readonly verb: string;
  /** The form stays open, with what was typed, if this rejects. Without it, it only informs. */
  readonly submit?: (entered: Entered) => Promise<unknown>;
}

/** It stands in the page itself, so that a widget's scale and clip do not reach it. */
export function ask(form: Form): MnemoFormDialog {
  return document.body.appendChild(Object.assign(new MnemoFormDialog(), { form }));
}

@customElement('mnemo-form-dialog')
export class MnemoFormDialog extends LitElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      :host {
        display: contents;
      }
      dialog {
        width: min(440px, 100vw - 32px);
      }
      h2 {
        font-size: 18px;
      }
    `,
  ];

  form!: Form;
  @state() private failure = '';
  @state() private isBusy = false;
  @query('dialog') private dialog!: HTMLDialogElement;

  override firstUpdated(): void {
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    const { title, fields, verb, submit } = this.form;
    return html`<dialog aria-label=${title} @close=${() => this.remove()}>
      <form class="stack" @submit=${this.submit}>
        <h2>${title}</h2>
        ${fields} ${this.failure ? html`<p role="alert">${this.failure}</p>` : nothing}
        <div class="actions">
          ${submit ? html`<button type="button" @click=${() => this.dialog.close()}>${msg('Cancel')}</button>` : nothing}
          <button class="primary" type="submit" ?disabled=${this.isBusy}>${verb}</button>
        </div>
      </form>
    </dialog>`;
  }

  private async submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const data = new FormData(event.target as HTMLFormElement);
    const all = (name: string): string[] => data.getAll(name).filter((value) => typeof value === 'string');
    this.isBusy = true;
    try {
      await this.form.submit?.({ all, text: (name) => all(name)[0] ?? '' });
      this.dialog.close();
    } catch (error) {
      this.failure = wordsOfFailure(error);
      // It may have been closed while it waited.
      if (!this.isConnected) document.body.appendChild(this).dialog.showModal();
    } finally {
      this.isBusy = false;
    }
  }
}
