import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import menuIcon from 'lucide-static/icons/menu.svg?raw';
import type { ScreenSummary } from '../../shared/protocol/messages.ts';
import { locale } from '../language/locale.ts';
import { controls } from '../shell/controls.ts';
import { emit } from '../shell/events.ts';
import { icon } from '../shell/icon.ts';
import { addressOfScreen } from './address.ts';

/** With more screens than this, the bar names only the one on show. */
const MOST_TABS = 6;

const folderOf = ({ name }: ScreenSummary): string => name.split('/').slice(0, -1).join(' / ');

/** The screens that can be opened by themselves: as tabs while they are few, and always in a list with a search. */
@customElement('mnemo-screen-menu')
export class MnemoScreenMenu extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
        min-width: 0;
      }
      nav {
        display: flex;
        align-self: stretch;
        overflow-x: auto;
        scrollbar-width: none;
      }
      a {
        display: flex;
        align-items: center;
        min-height: 44px;
        padding: 0 16px;
        color: var(--ink-soft);
        font-weight: 550;
        text-decoration: none;
        outline-offset: -2px;
      }
      a:hover {
        background: var(--hover);
      }
      nav a[aria-current='page'] {
        box-shadow: inset 0 -3px var(--accent);
        color: var(--ink);
      }
      [popover] {
        inset: 52px auto auto 8px;
        width: min(360px, 100vw - 16px);
        max-height: calc(100dvh - 64px);
        padding: 8px;
        white-space: normal;
      }
      [popover] input {
        position: sticky;
        top: 0;
        margin-bottom: 4px;
      }
      [popover] a {
        padding: 4px 12px;
        border-radius: var(--radius);
        color: var(--ink);
      }
      [popover] a[aria-current='page'] {
        background: var(--accent-soft);
        box-shadow: inset 3px 0 var(--accent);
      }
      h3,
      [popover] p {
        margin: 0;
        padding: 12px 12px 4px;
        color: var(--ink-soft);
        font-size: 12px;
      }
    `,
  ];

  @property({ attribute: false }) screens: readonly ScreenSummary[] = [];
  @property() current = '';
  @property() home = '';
  @state() private search: string | undefined;
  @query('[popover]') private list!: HTMLElement;

  override render(): TemplateResult {
    const collator = new Intl.Collator(locale.name, { numeric: true });
    const rank = ({ name }: ScreenSummary): number => Number(name !== this.home);
    const screens = this.screens
      .filter(({ inMenu }) => inMenu)
      .sort(
        (a, b) =>
          rank(a) - rank(b) ||
          collator.compare(folderOf(a), folderOf(b)) ||
          collator.compare(a.title, b.title),
      );
    const tabs =
      screens.length > MOST_TABS
        ? screens.filter(({ name }) => name === this.home || name === this.current)
        : screens;
    return html`<button
        class="quiet"
        popovertarget="list"
        aria-label=${msg('All screens')}
        title=${msg('All screens')}
      >
        ${icon(menuIcon)}
      </button>
      <div id="list" class="card" popover @beforetoggle=${this.onToggle} @keydown=${this.onKey}>
        <input
          type="search"
          ?autofocus=${!matchMedia('(pointer: coarse)').matches}
          aria-label=${msg('Find a screen')}
          placeholder=${msg('Find a screen')}
          .value=${this.search ?? ''}
          @input=${({ target }: Event) => (this.search = (target as HTMLInputElement).value)}
        />
        ${this.search === undefined ? nothing : this.renderList(screens, this.search)}
      </div>
      <nav aria-label=${msg('Screens')}>${tabs.map((screen) => this.renderLink(screen))}</nav>`;
  }

  private renderList(screens: readonly ScreenSummary[], search: string): TemplateResult | TemplateResult[] {
    const words = search.toLocaleLowerCase().split(/\s+/);
    const found = screens.filter(({ name, title }) =>
      words.every((word) => `${name} ${title}`.toLocaleLowerCase().includes(word)),
    );
    if (found.length === 0) return html`<p>${msg('No screen matches.')}</p>`;
    return found.map((screen, index) => {
      const before = found[index - 1];
      const startsFolder = folderOf(screen) !== (before ? folderOf(before) : '');
      return html`${startsFolder ? html`<h3>${folderOf(screen)}</h3>` : nothing}${this.renderLink(screen)}`;
    });
  }

  private renderLink({ name, title }: ScreenSummary): TemplateResult {
    const open = (event: MouseEvent): void => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.list.hidePopover();
      emit(this, 'mnemo-open-screen', name);
    };
    return html`<a
      href=${addressOfScreen(name)}
      aria-current=${name === this.current ? 'page' : 'false'}
      @click=${open}
      >${title}</a
    >`;
  }

  private onToggle({ newState }: ToggleEvent): void {
    this.search = newState === 'open' ? '' : undefined;
  }

  private onKey(event: KeyboardEvent): void {
    const stops = [...this.list.querySelectorAll<HTMLElement>('input, a')];
    const at = stops.indexOf(event.target as HTMLElement);
    if (event.key === 'Enter' && at === 0) stops[1]?.click();
    else if (event.key === 'ArrowDown') stops[at + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[at - 1]?.focus();
    else return;
    event.preventDefault();
  }
}
