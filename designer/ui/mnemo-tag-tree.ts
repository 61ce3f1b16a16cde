import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Braces, ChevronDown, ChevronRight, List, SearchX, Tags } from 'lucide-static';
import type { TagDescription } from '../../shared/model/tag.ts';
import { isWithin, lastName, ROOT_PATH, SERVICE, splitPath } from '../../shared/model/tag-path.ts';
import { TAG_DRAG } from '../canvas/drops.ts';
import { visibleTags } from '../explorer/tag-rows.ts';
import { iconOfType } from '../model/entries.ts';
import './mnemo-rows.ts';
import { emptyState, icon, iconButton, searchField } from './parts.ts';
import { StudioElement } from './studio-element.ts';
import { column, dense } from './styles.ts';

/** An array is no tag, and gets a row of its own so that it can be dragged whole. */
function withArray(tag: TagDescription): TagDescription[] {
  const { path, array } = tag;
  return array !== undefined && lastName(path) === `${array}1`
    ? [{ path: path.slice(0, -1), array, caption: 'the whole array' }, tag]
    : [tag];
}

/** The model as a searchable tree. Rows can be dragged, or picked. */
@customElement('mnemo-tag-tree')
export class MnemoTagTree extends StudioElement {
  static override styles = [dense, column];

  /** The object to start with open. */
  @property() reveals: string | undefined;
  /** Whether one click picks a row. Otherwise it takes two, or Enter. */
  @property({ type: Boolean }) picksAtOnce = false;
  @property({ type: Boolean }) picksObjects = false;
  @property({ attribute: false }) onPick: ((tag: TagDescription) => void) | undefined;
  @state() private search = '';
  private readonly toggled = new Set<string>();
  private rows: readonly TagDescription[] = [];
  private listed: readonly unknown[] = [];

  override focus(): void {
    void this.updateComplete.then(() => this.renderRoot.querySelector('input')?.focus());
  }

  override render(): TemplateResult {
    const { catalogue } = this.studio.resources;
    if (!catalogue || catalogue.members(ROOT_PATH).every(({ path }) => path === SERVICE))
      return emptyState(
        Tags,
        'The project has no tags yet.',
        html`<button
          @click=${() => this.studio.show({ section: 'model', entry: { kind: 'node', name: ROOT_PATH } })}
        >
          Open the model
        </button>`,
      );
    const inputs = [catalogue, this.search, this.reveals, [...this.toggled].join()];
    if (inputs.some((input, index) => input !== this.listed[index])) {
      const tags = visibleTags(catalogue, this.search, (path) => this.isOpen(path));
      [this.listed, this.rows] = [inputs, this.picksAtOnce ? tags : tags.flatMap(withArray)];
    }
    const { rows } = this;
    const pickFirst = ({ key }: KeyboardEvent): void => {
      const first = rows.find((tag) => this.picksObjects || tag.dataType);
      if (key === 'Enter' && first && this.search && this.picksAtOnce) this.onPick?.(first);
    };
    return html`
      <div class="search" @keydown=${pickFirst}>
        ${searchField('Search tags', (text) => (this.search = text))}
      </div>
      ${rows.length === 0 ? emptyState(SearchX, 'No tag matches. Try a part of its name or caption.') : ''}
      <mnemo-rows
        role="tree"
        aria-label="Tags"
        .count=${rows.length}
        .renderRow=${(index: number) => rows[index] && this.renderRow(rows[index])}
      ></mnemo-rows>
    `;
  }

  private isOpen(path: string): boolean {
    return isWithin(this.reveals ?? '', path) !== this.toggled.has(path);
  }

  private renderRow(tag: TagDescription): TemplateResult {
    const { path, dataType, caption, unit } = tag;
    const hasMembers = !this.search && (this.studio.resources.catalogue?.members(path).length ?? 0) > 0;
    const toggle = (event: Event): void => {
      event.stopPropagation();
      if (!this.toggled.delete(path)) this.toggled.add(path);
      this.requestUpdate();
    };
    const isPickable = this.picksObjects || dataType !== undefined;
    const pick = (): void => this.onPick?.(tag);
    return html`<div
      class="item"
      role="treeitem"
      aria-label=${path}
      tabindex="0"
      draggable="true"
      .style=${`padding-left: ${8 + (this.search ? 0 : splitPath(path).length - 1) * 14}px; padding-right: 10px`}
      @dragstart=${({ dataTransfer }: DragEvent) => dataTransfer?.setData(TAG_DRAG, path)}
      @click=${this.picksAtOnce && isPickable ? pick : toggle}
      @dblclick=${this.picksAtOnce || !dataType ? undefined : pick}
      @keydown=${({ key, target, currentTarget }: KeyboardEvent) => key === 'Enter' && target === currentTarget && isPickable && pick()}
    >
      ${this.search ? '' : html`<span class="twisty">${hasMembers ? iconButton(this.isOpen(path) ? 'Collapse' : 'Expand', this.isOpen(path) ? ChevronDown : ChevronRight, toggle) : ''}</span>`}
      ${icon(tag.isList ? List : tag.array === lastName(path) ? Braces : iconOfType(dataType))}
      <span class="grow clip"
        >${this.search ? path : lastName(path)}
        <span class="soft">${caption && caption !== lastName(path) ? `· ${caption}` : ''}</span></span
      >
      <span class="soft">${unit}</span>
    </div>`;
  }
}
