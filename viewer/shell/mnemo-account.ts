import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import signInIcon from 'lucide-static/icons/log-in.svg?raw';
import signOutIcon from 'lucide-static/icons/log-out.svg?raw';
import userIcon from 'lucide-static/icons/user-round.svg?raw';
import { hasRole } from '../../shared/model/roles.ts';
import type { SessionSummary } from '../../shared/protocol/messages.ts';
import { controls } from './controls.ts';
import { emitter } from './events.ts';
import { icon } from './icon.ts';

/** Who is signed in, and what they can do about that. */
@customElement('mnemo-account')
export class MnemoAccount extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
      }
      .idle {
        padding: 4px 8px;
        border-radius: var(--radius);
        background: var(--warning-soft);
        color: var(--warning);
      }
      [popover] {
        inset: 52px 96px auto auto;
        width: 240px;
        padding: 8px;
        white-space: normal;
      }
      [popover] p {
        padding: 8px 13px;
      }
      [popover] button {
        justify-content: flex-start;
        width: 100%;
      }
      @media (max-width: 720px) {
        .name,
        .idle {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) session: SessionSummary | undefined;

  override render(): TemplateResult {
    const { identity, idleUser } = this.session ?? {};
    if (!identity) {
      return html`${idleUser === undefined ? nothing : html`<span class="idle" role="status">${msg('Signed out when idle')}</span>`}
        <button class="quiet" @click=${emitter(this, 'mnemo-sign-in', undefined)}>
          ${icon(signInIcon)} ${msg('Sign in')}
        </button>`;
    }
    const item = (words: string, action: () => void): TemplateResult =>
      html`<button class="quiet" popovertarget="account" popovertargetaction="hide" @click=${action}>
        ${words}
      </button>`;
    const { name, roles } = identity;
    return html`<button class="quiet" popovertarget="account" aria-label=${name}>
        ${icon(userIcon)}<span class="name">${name}</span>
      </button>
      <div id="account" class="card" popover>
        <p class="soft">${roles === 'all' ? msg('All roles') : roles.join(', ')}</p>
        ${roles === 'all' ? nothing : item(`${msg('Switch user')}…`, emitter(this, 'mnemo-sign-in', undefined))}
        ${roles === 'all' ? nothing : item(`${msg('Change password')}…`, emitter(this, 'mnemo-change-password', undefined))}
        ${hasRole(identity, 'admin') ? item(msg('Users'), emitter(this, 'mnemo-open-panel', 'users')) : nothing}
      </div>
      <button
        class="quiet"
        aria-label=${msg('Sign out')}
        title=${msg('Sign out')}
        @click=${emitter(this, 'mnemo-sign-out', undefined)}
      >
        ${icon(signOutIcon)}
      </button>`;
  }
}
