import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { wordsOfFailure } from '../language/failure-words.ts';
import { ApiError, signIn } from '../link/api.ts';
import { controls } from './controls.ts';
import { emit, emitter } from './events.ts';
import logo from './logo.svg';

@customElement('mnemo-sign-in')
export class MnemoSignIn extends LitElement {
  static override styles = [
    controls,
    css`
      header {
        display: flex;
        align-items: center;
        gap: 12px;
      }
      [role='alert'],
      .hint {
        padding: 8px 12px;
        border-radius: var(--radius);
        background: var(--surface-soft);
      }
      [role='alert'] {
        background: var(--danger-soft);
        color: var(--danger);
      }
    `,
  ];

  @property({ type: Boolean }) hasUsers = true;
  @property({ type: Boolean }) areUsersLost = false;
  @property({ type: Boolean }) cancellable = false;
  @state() private failure = '';
  @state() private isBusy = false;
  @query('[name=name]') private nameField!: HTMLInputElement;
  @query('[name=password]') private passwordField!: HTMLInputElement;

  override firstUpdated(): void {
    this.nameField.focus();
  }

  override render(): TemplateResult {
    return html`
      <form class="stack" @submit=${this.submit}>
        <header>
          <img src=${logo} width="32" height="32" alt="" />
          <h1>${msg('Sign in')}</h1>
        </header>
        ${this.hasUsers ? nothing : this.renderFirstUserHint()}
        ${this.areUsersLost ? html`<p role="alert">${msg('Nobody can sign in: the file of the users is damaged. The log of the host says what to do.')}</p>` : nothing}
        <label
          >${msg('Name')} <input name="name" autocomplete="username" autocapitalize="none" required
        /></label>
        <label
          >${msg('Password')} <input name="password" type="password" autocomplete="current-password" required
        /></label>
        ${this.failure ? html`<p role="alert">${this.failure}</p>` : nothing}
        <div class="actions">
          ${this.cancellable ? html`<button type="button" @click=${emitter(this, 'mnemo-cancel', undefined)}>${msg('Cancel')}</button>` : nothing}
          <button class="primary" type="submit" ?disabled=${this.isBusy}>${msg('Sign in')}</button>
        </div>
      </form>
    `;
  }

  private renderFirstUserHint(): TemplateResult {
    return html`<p class="hint">
      ${msg('This project has no users yet. Open the one-time link that the host printed when it started, or add a user with this command:')}
      <code>mnemo user add</code>
    </p>`;
  }

  private async submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    this.isBusy = true;
    try {
      await signIn(this.nameField.value.trim(), this.passwordField.value);
      emit(this, 'mnemo-signed-in', undefined);
    } catch (error) {
      this.failure =
        error instanceof ApiError && error.status === 401
          ? msg('The name or the password is wrong.')
          : wordsOfFailure(error);
      this.passwordField.select();
    } finally {
      this.isBusy = false;
    }
  }
}
