import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Ellipsis, House, Monitor } from 'lucide-static';
import { actionButton } from '../actions/action.ts';
import { menuOf } from '../actions/all-actions.ts';
import { SCREEN, SCREEN_MENU } from '../actions/screen-actions.ts';
import { type PaletteSymbol, SYMBOL_DRAG } from '../canvas/drops.ts';
import { emptyState, icon, iconButton, searchField } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';

@customElement('mnemo-screens')
export class MnemoScreens extends StudioElement {
  static override styles = [
    dense,
    column,
    css`
      .item {
        height: 32px;
        padding-left: 12px;
      }
      .unsaved {
        width: 7px;
        height: 7px;
        border-radius: 50%;
        background: var(--accent);
      }
    `,
  ];

  @state() private search = '';

  override render(): TemplateResult {
    const { studio } = this;
    const names = studio.workspace.screenNames;
    const shown = names.filter((name) => `${name} ${this.titleOf(name)}`.toLowerCase().includes(this.search));
    return html`<div class="search row">
        ${searchField('Search screens', (text) => (this.search = text))}
        ${actionButton(studio, SCREEN.create)} ${actionButton(studio, SCREEN.import)}
      </div>
      <div class="scroll" role="listbox" aria-label="Screens">
        ${shown.map((name) => this.renderScreen(name))}
        ${shown.length > 0 ? nothing : emptyState(Monitor, names.length > 0 ? 'No screen matches.' : 'No screens yet. Make one, or drop an SVG file anywhere.')}
        ${shown.length > 1 ? html`<p class="empty">Drag a screen onto the page for a button that opens it.</p>` : nothing}
      </div>`;
  }

  private titleOf(name: string): string {
    return this.studio.link.project?.screens.find((screen) => screen.name === name)?.title ?? name;
  }

  private renderScreen(name: string): TemplateResult {
    const { studio } = this;
    const { workspace, messages, link } = studio;
    const isOpen = studio.editor?.name === name;
    const open = (): Promise<void> => messages.attempt(() => workspace.open(name));
    // The actions work on the open screen, so the menu follows a turn later, once the canvas has it.
    const openMenu = async (event: MouseEvent): Promise<void> => {
      event.preventDefault();
      if (!isOpen) await open().then(() => new Promise(requestAnimationFrame));
      if (studio.editor?.name === name) messages.openMenu(event, menuOf(studio, SCREEN_MENU));
    };
    const title = this.titleOf(name);
    const button: PaletteSymbol = { opens: name };
    return html`<div
      class="item"
      role="option"
      tabindex="0"
      draggable="true"
      aria-label=${name}
      aria-selected=${isOpen}
      @dragstart=${({ dataTransfer }: DragEvent) => dataTransfer?.setData(SYMBOL_DRAG, JSON.stringify(button))}
      @click=${open}
      @contextmenu=${openMenu}
      @keydown=${({ key }: KeyboardEvent) => key === 'Enter' && open()}
    >
      ${icon(link.project?.home === name ? House : Monitor)}
      <span class="grow clip"
        >${name} <span class="soft">${title.toLowerCase() === name.toLowerCase() ? '' : title}</span></span
      >
      ${workspace.hasDraft(name) ? html`<span class="unsaved" data-tip="It has changes that are not saved"></span>` : nothing}
      ${iconButton(`More for ${name}`, Ellipsis, openMenu, { look: isOpen ? '' : 'on-hover' })}
    </div>`;
  }
}
