import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { ChevronDown, LogOut, UserRound } from 'lucide-static';
import { signOut } from '../../viewer/link/api.ts';
import logo from '../../viewer/shell/logo.svg';
import { actionButton, perform, toMenuItem } from '../actions/action.ts';
import { menuOf, PALETTE } from '../actions/all-actions.ts';
import { EDIT } from '../actions/edit-actions.ts';
import { SCREEN, SCREEN_MENU } from '../actions/screen-actions.ts';
import { MODES, THEME, ZOOM } from '../actions/view-actions.ts';
import { icon, iconButton } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';

@customElement('mnemo-designer-bar')
export class MnemoDesignerBar extends StudioElement {
  static override styles = [
    dense,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
        align-items: center;
        gap: 16px;
        height: 48px;
        padding: 0 12px 0 10px;
        border-bottom: 1px solid var(--line);
        background: var(--surface);
      }
      img {
        margin-right: 8px;
      }
      .end {
        justify-content: flex-end;
      }
      .screen {
        min-width: 0;
        font-size: 13px;
      }
      .state {
        white-space: nowrap;
      }
      .zoom {
        width: 72px;
        font-weight: 400;
      }
      .primary {
        margin-left: 8px;
        padding: 0 16px;
      }
      hr {
        height: 20px;
        margin: 0 4px;
        border: 0;
        border-left: 1px solid var(--line);
      }
    `,
  ];

  private readonly onZoom = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    this.studio.addEventListener('zoom', this.onZoom);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.studio.removeEventListener('zoom', this.onZoom);
  }

  override render(): TemplateResult {
    const { studio } = this;
    const { editor, stage, link, workspace, messages } = studio;
    const saveState = workspace.isSaving ? 'Saving…' : editor?.isDirty ? 'Unsaved changes' : 'Saved';
    const leave = (): Promise<void> => signOut().then(() => link.connect());
    const modes = MODES.map((action) => {
      const { name, shortcut, isDisabled } = toMenuItem(studio, action);
      return html`<button
        aria-pressed=${action.isOn?.(studio) ?? false}
        data-tip=${name}
        data-shortcut=${shortcut ?? ''}
        ?disabled=${isDisabled}
        @click=${() => perform(studio, action)}
      >
        ${icon(action.icon ?? '')} ${name}
      </button>`;
    });
    return html`
      <div class="row">
        <img src=${logo} width="24" height="24" alt="Mnemo" />
        <span class="soft clip">${link.project?.name}${editor ? ' /' : ''}</span>
        <button
          class="quiet screen"
          aria-label="Screen menu"
          ?hidden=${!editor}
          @click=${(event: MouseEvent) => messages.openMenu(event, menuOf(studio, [[SCREEN.create, SCREEN.import], ...SCREEN_MENU]))}
        >
          <span class="clip">${editor?.name}</span>${icon(ChevronDown)}
        </button>
        <span class="state soft" role="status" aria-label="Save state" ?hidden=${!editor}>${saveState}</span>
      </div>
      <div class="segments" role="group" aria-label="Mode">${modes}</div>
      <div class="row end">
        ${actionButton(studio, EDIT.undo)} ${actionButton(studio, EDIT.redo)}
        <hr />
        <button
          class="quiet zoom"
          aria-label="Zoom"
          ?disabled=${!stage}
          @click=${(event: MouseEvent) => messages.openMenu(event, menuOf(studio, [ZOOM]))}
        >
          ${Math.round((stage?.camera.zoom ?? 1) * 100)}% ${icon(ChevronDown)}
        </button>
        <hr />
        ${actionButton(studio, PALETTE)} ${actionButton(studio, THEME)} ${actionButton(studio, SCREEN.view)}
        ${iconButton(`Signed in as ${link.identity?.name ?? ''}`, UserRound, (event) => messages.openMenu(event, [[{ name: 'Sign out', icon: LogOut, run: leave }]]))}
        <button
          class="primary"
          data-tip="Save"
          data-shortcut=${toMenuItem(studio, SCREEN.save).shortcut ?? ''}
          ?disabled=${!editor?.isDirty}
          @click=${() => perform(studio, SCREEN.save)}
        >
          Save
        </button>
      </div>
    `;
  }
}
