import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { CircleAlert, X } from 'lucide-static';
import { ChangeController } from '../../viewer/shell/change-controller.ts';
import type { MenuItem } from './messages.ts';
import { icon, iconButton, placeFloating, type Rendered } from './parts.ts';
import { StudioElement } from './studio-element.ts';
import { dense } from './styles.ts';

/** Shows the dialog, the menu and the toast. */
@customElement('mnemo-overlays')
export class MnemoOverlays extends StudioElement {
  static override styles = [
    dense,
    css`
      dialog {
        width: min(420px, 100vw - 32px);
        padding: 16px 20px 20px;
      }
      dialog.wide {
        width: min(860px, 100vw - 32px);
      }
      dialog.palette {
        width: 520px;
        margin-top: 12vh;
        padding: 0;
      }
      dialog > header {
        margin: 0 -8px 12px 0;
      }
      dialog ul {
        margin: 4px 0 0;
        padding-left: 18px;
        overflow-wrap: anywhere;
      }
      dialog .report {
        max-height: 55vh;
        overflow: auto;
      }
      dialog .stack {
        gap: 12px;
      }
      dialog .actions {
        margin-top: 4px;
      }
      [role='menu'] {
        min-width: 210px;
        max-height: calc(100vh - 16px);
      }
      [role='menu'] button {
        display: flex;
        width: 100%;
        min-height: 26px;
        justify-content: start;
        gap: 8px;
        font-weight: 400;
        text-align: left;
        outline: none;
      }
      [role='menu'] button:focus-visible {
        background-color: var(--accent-soft);
      }
      [role='menu'] .icon {
        width: 16px;
        color: var(--ink-soft);
      }
      [role='menu'] kbd {
        margin-left: 24px;
      }
      [role='group'] + [role='group'] {
        margin-top: 4px;
        padding-top: 4px;
        border-top: 1px solid var(--line);
      }
      .toast {
        bottom: 44px;
        left: 50%;
        gap: 8px;
        max-width: 560px;
        padding: 6px 6px 6px 14px;
        transform: translateX(-50%);
      }
    `,
  ];

  @query('dialog') private dialog!: HTMLDialogElement | null;
  @query('[role=menu]') private menu!: HTMLElement | null;

  constructor() {
    super();
    new ChangeController(this, () => this.studio.messages);
  }

  override updated(): void {
    const { dialog, menu } = this;
    if (dialog && !dialog.open) {
      dialog.showModal();
      dialog.querySelector<HTMLInputElement>('input[autofocus]')?.select();
    }
    if (menu && this.studio.messages.menu && !menu.matches(':popover-open')) {
      menu.showPopover();
      placeFloating(menu, this.studio.messages.menu.at);
      menu.focus();
    }
  }

  override render(): TemplateResult {
    const { dialog, menu } = this.studio.messages;
    return html`${keyed(dialog, this.renderDialog())} ${keyed(menu, this.renderMenu())}
    ${dialog ? nothing : this.renderToast()}`;
  }

  private renderDialog(): Rendered {
    const { dialog } = this.studio.messages;
    if (!dialog) return nothing;
    const header = html`<header class="row">
      <h2 class="grow">${dialog.title}</h2>
      ${iconButton('Close', X, dialog.dismiss)}
    </header>`;
    return html`<dialog
      class=${dialog.look}
      aria-label=${dialog.title}
      closedby=${dialog.look === 'palette' ? 'any' : 'closerequest'}
      @close=${dialog.dismiss}
    >
      ${dialog.look === 'palette' ? nothing : header} ${dialog.body()} ${this.renderToast()}
    </dialog>`;
  }

  private renderMenu(): Rendered {
    const { messages } = this.studio;
    const { menu } = messages;
    if (!menu) return nothing;
    const onToggle = ({ newState }: ToggleEvent): void => {
      if (newState === 'closed' && messages.menu === menu) messages.closeMenu();
    };
    return html`<div
      role="menu"
      class="floating"
      popover
      tabindex="-1"
      @toggle=${onToggle}
      @keydown=${this.onMenuKey}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      ${menu.groups.map((group) => html`<div role="group">${group.map((item) => this.renderItem(item))}</div>`)}
    </div>`;
  }

  private renderItem({ name, icon: source, shortcut, isDisabled, run }: MenuItem): TemplateResult {
    const pick = (): void => {
      this.studio.messages.closeMenu();
      void this.studio.messages.attempt(run);
    };
    return html`<button
      role="menuitem"
      class="quiet"
      aria-label=${name}
      ?disabled=${isDisabled}
      @click=${pick}
    >
      ${icon(source ?? '')}<span class="grow">${name}</span><kbd>${shortcut}</kbd>
    </button>`;
  }

  private renderToast(): Rendered {
    const { messages } = this.studio;
    if (!messages.toast) return nothing;
    const { text, isFailure, offer } = messages.toast;
    const dismiss = (): void => messages.showToast(undefined);
    const accept = (): void => {
      dismiss();
      void messages.attempt(() => offer?.run());
    };
    return html`<div class="floating toast row" role=${isFailure ? 'alert' : 'status'}>
      ${isFailure ? html`<span class="error row">${icon(CircleAlert)}</span>` : nothing}
      <p>${text}</p>
      ${offer ? html`<button @click=${accept}>${offer.name}</button>` : nothing}
      ${iconButton('Dismiss', X, dismiss)}
    </div>`;
  }

  private onMenuKey(event: KeyboardEvent): void {
    event.stopPropagation();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const items = [...(this.menu?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
    const index = items.findIndex((item) => item.matches(':focus'));
    if (step) items.at((Math.max(index, step > 0 ? -1 : 0) + step) % items.length)?.focus();
  }
}
