import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import warningIcon from 'lucide-static/icons/file-exclamation-point.svg?raw';
import { hasRole, type Identity } from '../../shared/model/roles.ts';
import type { Damage } from '../../shared/protocol/messages.ts';
import { callApi, sentenceOf } from '../link/api.ts';
import { controls } from './controls.ts';
import { icon } from './icon.ts';

function headingOf({ kind }: Damage): string {
  return {
    model: msg('The project cannot be read'),
    users: msg('The users cannot be read'),
    https: msg('The certificate cannot be read'),
    'set-aside': msg('Damaged file'),
  }[kind];
}

/** Says in every viewer, kiosks too, that the host runs without some of its files. */
@customElement('mnemo-damage-bar')
export class MnemoDamageBar extends LitElement {
  static override styles = [
    controls,
    css`
      section {
        display: flex;
        align-items: center;
        gap: 12px;
        padding: 4px 4px 4px 12px;
        border-bottom: 1px solid var(--warning);
        background: var(--warning-soft);
        color: var(--warning);
      }
      div {
        flex: 1;
        max-height: 20vh;
        overflow: auto;
        overflow-wrap: anywhere;
      }
      p {
        padding: 4px 0;
      }
      span:not(.icon) {
        color: var(--ink);
      }
    `,
  ];

  @property({ attribute: false }) damage: readonly Damage[] = [];
  @property({ attribute: false }) identity: Identity | null = null;
  @state() private failure = '';

  override render(): TemplateResult {
    const { damage: all, identity } = this;
    const mayDismiss = hasRole(identity, 'engineer') && all.some(({ kind }) => kind === 'set-aside');
    return html`<section role="alert">
      ${icon(warningIcon)}
      <div>
        ${all.map((each) => html`<p><b>${headingOf(each)}.</b> <span lang="en">${each.text}</span></p>`)}
        ${this.failure ? html`<p><b>${this.failure}</b></p>` : nothing}
      </div>
      ${mayDismiss ? html`<button @click=${this.dismiss}>${msg('Dismiss')}</button>` : nothing}
    </section>`;
  }

  private async dismiss(): Promise<void> {
    this.failure = await callApi('POST /api/damage/dismiss').then(() => '', sentenceOf);
  }
}
