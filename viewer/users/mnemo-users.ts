import { msg, str } from '@lit/localize';
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import editIcon from 'lucide-static/icons/pencil.svg?raw';
import removeIcon from 'lucide-static/icons/trash-2.svg?raw';
import type { TokenSummary, UserList, UserSummary } from '../../shared/protocol/users.ts';
import { wordsOfTime } from '../alarms/words.ts';
import { wordsOfFailure } from '../language/failure-words.ts';
import { callApi } from '../link/api.ts';
import type { HostLink } from '../link/host-link.ts';
import { iconButton } from '../panels/fields.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';
import { askForToken, askForUser, askToChangeUser, askToRemove } from './user-forms.ts';

/** The admin's page: users and API tokens. */
@customElement('mnemo-users')
export class MnemoUsers extends LitElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      .page {
        display: grid;
        grid-template-columns: minmax(0, 960px);
        align-content: start;
        gap: 32px;
      }
      header {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 16px;
      }
      td:first-child {
        width: 25%;
        font-weight: 550;
      }
      td:last-child {
        width: 96px;
        padding: 0;
        text-align: right;
        white-space: nowrap;
      }
      .role {
        display: inline-block;
        margin: 2px 4px 2px 0;
        padding: 1px 8px;
        border-radius: 10px;
        background: var(--accent-soft);
        font-size: 13px;
      }
    `,
  ];

  @property({ attribute: false }) link!: HostLink;
  @state() private list: UserList = { users: [], roles: [] };
  @state() private tokens: readonly TokenSummary[] = [];
  @state() private failure = '';

  override willUpdate(changes: PropertyValues): void {
    if (changes.has('link')) this.load();
  }

  private readonly load = (): void => {
    Promise.all([callApi('GET /api/users'), callApi('GET /api/tokens')]).then(
      ([list, { tokens }]) => ([this.list, this.tokens, this.failure] = [list, tokens, '']),
      (error: unknown) => (this.failure = wordsOfFailure(error)),
    );
  };

  override render(): TemplateResult {
    const { users, roles } = this.list;
    const headings = (...names: string[]): TemplateResult =>
      html`<tr>
        ${[msg('Name'), msg('Roles'), ...names, ''].map((name) => html`<th>${name}</th>`)}
      </tr>`;
    return html`<div class="page">
      ${this.failure ? html`<p role="alert">${this.failure}</p>` : nothing}
      <section aria-label=${msg('Users')}>
        <header>
          <div>
            <h2>${msg('Users')}</h2>
            <p class="soft">${msg('No role includes another. Every user may view.')}</p>
          </div>
          <button
            class="primary"
            ?disabled=${roles.length === 0}
            @click=${() => askForUser(this.link, roles, this.load)}
          >
            ${msg('Add a user')}…
          </button>
        </header>
        ${
          users.length > 0
            ? html`<table>
                ${headings()}${users.map((user) => this.renderUser(user))}
              </table>`
            : nothing
        }
      </section>
      <section aria-label=${msg('API tokens')}>
        <header>
          <div>
            <h2>${msg('API tokens')}</h2>
            <p class="soft">${msg('For programs that read or write without a password.')}</p>
          </div>
          <button ?disabled=${roles.length === 0} @click=${() => askForToken(roles, this.load)}>
            ${msg('Create a token')}…
          </button>
        </header>
        ${
          this.tokens.length > 0
            ? html`<table>
                ${headings(msg('Created'), msg('Until'))}${this.tokens.map((token) => this.renderToken(token))}
              </table>`
            : nothing
        }
      </section>
    </div>`;
  }

  private renderUser(user: UserSummary): TemplateResult {
    const { name } = user;
    return html`<tr>
      ${firstCells(user)}
      <td>
        ${iconButton(msg(str`Edit ${name}`), editIcon, () => askToChangeUser(user, this.list.roles, this.load))}${this.removeButton('users', name)}
      </td>
    </tr>`;
  }

  private renderToken(token: TokenSummary): TemplateResult {
    return html`<tr>
      ${firstCells(token)}
      <td>${wordsOfTime(token.created)} · ${token.createdBy}</td>
      <td>${wordsOfTime(token.expires) || '–'}</td>
      <td>${this.removeButton('tokens', token.name)}</td>
    </tr>`;
  }

  private removeButton(kind: 'users' | 'tokens', name: string): unknown {
    return iconButton(msg(str`Remove ${name}`), removeIcon, () => askToRemove(kind, name, this.load));
  }
}

function firstCells({ name, roles }: UserSummary): TemplateResult {
  return html`<td>${name}</td>
    <td>${roles.map((role) => html`<span class="role">${role}</span>`)}</td>`;
}
