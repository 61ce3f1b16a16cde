import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import {
  Cable,
  FileUp,
  FileWarning,
  Hourglass,
  Lock,
  MousePointerClick,
  Plus,
  TriangleAlert,
} from 'lucide-static';
import { valueAt } from '../../shared/model/key-path.ts';
import { isLeftOut } from '../../shared/model/layout/layers.ts';
import type { LayoutNode } from '../../shared/model/layout/layout.ts';
import { perform } from '../actions/action.ts';
import { MODEL } from '../actions/model-actions.ts';
import { banner, bannerStyles } from '../panels/mnemo-banners.ts';
import '../panels/mnemo-splitter.ts';
import type { Clash } from '../state/steps.ts';
import { emptyState, icon, iconButton, tabs, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import './connections/mnemo-connection.ts';
import { childrenOf, ENTRY_ICONS, iconOf, isArray, isType, nodeAt, shownPath } from './entries.ts';
import { newConnection, newTag } from './entry-dialogs.ts';
import { actionsOf } from './entry-menu.ts';
import './mnemo-address-grid.ts';
import './mnemo-entry-form.ts';
import './mnemo-model-tree.ts';
import './mnemo-tag-form.ts';
import { inheritedLayers, isBuiltIn, isInherited } from './model-edits.ts';
import { modelProblems, problemStyles } from './model-problems.ts';
import { keyOfEntry } from './tree-rows.ts';

const MOST_CLASHES = 8;
const NOUNS = { project: '', connections: 'Connection', enums: 'Enumeration' };

/** The model editor: the tree, the form of what is picked in it, and what the host's check has found. */
@customElement('mnemo-model')
export class MnemoModel extends StudioElement {
  static override styles = [
    dense,
    bannerStyles,
    problemStyles,
    css`
      :host {
        display: flex;
        min-height: 0;
        background: var(--surface);
      }
      aside,
      main {
        display: flex;
        flex-direction: column;
      }
      aside {
        flex: none;
        width: 292px;
      }
      main {
        flex: 1;
        min-width: 0;
      }
      main > header.row {
        flex: none;
        gap: 8px;
        height: 52px;
        padding: 0 16px 0 24px;
      }
      main > header:not(:has(+ [role='tablist'])) {
        border-bottom: 1px solid var(--line);
      }
      main > [role='tablist'] {
        margin-top: -8px;
        padding-left: 16px;
      }
      .sheet {
        flex: 1;
        min-height: 0;
        overflow: hidden auto;
      }
      .empty {
        flex: 1;
        align-content: center;
        gap: 12px;
        font-size: 14px;
        white-space: pre-line;
      }
    `,
  ];

  @state() private tab: 'settings' | 'addresses' = 'settings';

  override render(): Rendered {
    const { model } = this.studio;
    if (model.unreadable !== undefined)
      return emptyState(
        FileWarning,
        `A model file has a mistake that must be mended in a text editor. The last good model keeps running.\n\n${model.unreadable}`,
      );
    if (!model.source) return emptyState(Hourglass, 'Reading the model…');
    return html`<aside><mnemo-model-tree></mnemo-model-tree></aside>
      <mnemo-splitter></mnemo-splitter>
      <main>
        ${this.renderBanners()} ${keyed(keyOfEntry(this.studio.view.entry), this.renderEntry())}
        ${modelProblems(this.studio, () => (this.tab = 'settings'))}
      </main>`;
  }

  private renderBanners(): TemplateResult {
    const { model, messages } = this.studio;
    const choices = { 'Put mine on top': () => model.putOnTop(), 'Discard mine': () => model.discard() };
    return html`${model.isOutdated ? banner(messages, TriangleAlert, ['Someone else has changed the model since you began. You see your changes over theirs.', ...describeClashes(model.clashes)].join(' '), 'caution', choices) : nothing}
    ${model.refusal ? banner(messages, TriangleAlert, model.refusal, 'caution') : nothing}`;
  }

  private renderEntry(): TemplateResult {
    const {
      model,
      view: { entry },
    } = this.studio;
    const { kind, name } = entry;
    const node = kind === 'node' ? nodeAt(model.layout, name) : undefined;
    if (node) return this.renderNode(node);
    if (kind === 'node' || (kind !== 'project' && valueAt(model.definition, [kind, name]) === undefined))
      return emptyState(MousePointerClick, 'Pick something in the tree.');
    return html`${this.renderHeader(ENTRY_ICONS[kind], name || 'Project', NOUNS[kind] || (model.source?.files.join(', ') ?? ''))}
      <div class="sheet">
        ${kind === 'connections' ? html`<mnemo-connection .name=${name}></mnemo-connection>` : html`<mnemo-entry-form .entry=${entry}></mnemo-entry-form>`}
      </div>`;
  }

  private renderHeader(source: string, title: string, note: string, holdsMembers = false): TemplateResult {
    const { studio } = this;
    const { add, extend, makeType, uses, rename, duplicate, reset, remove } = actionsOf(
      studio,
      studio.view.entry,
    );
    const attempt = (run: () => unknown) => () => studio.messages.attempt(run);
    return html`<header class="row">
      ${icon(source)}
      <h2 class="clip">${title}</h2>
      <span class="grow clip soft">${note}</span>
      ${[holdsMembers ? add : undefined, extend, makeType].map((item) => item && html`<button @click=${attempt(item.run)}>${icon(item.icon ?? '')} ${item.name}</button>`)}
      <span class="row"
        >${[uses, rename, duplicate, reset, remove].map((item) => item && iconButton(item.name, item.icon ?? '', attempt(item.run), { shortcut: item.shortcut }))}</span
      >
    </header>`;
  }

  private renderNode(node: LayoutNode): TemplateResult {
    const { model, messages } = this.studio;
    const isRoot = node.path === '';
    const hasMembers = childrenOf(model.layout, node).size > 0;
    const header = this.renderHeader(
      iconOf(node),
      shownPath(node.path) || 'Tags',
      noteOn(node),
      hasMembers || !node.dataType,
    );
    const grid = html`<mnemo-address-grid .node=${node}></mnemo-address-grid>`;
    if (isRoot) return html`${header}${hasMembers ? grid : this.renderWelcome()}`;

    const hasGrid = (hasMembers || !node.dataType) && !isArray(node) && node.settings.link === undefined;
    const isFixed = isBuiltIn(node.at, model.source?.builtIn);
    const isOff = !isFixed && isLeftOut(node.layers) && isInherited(node);
    return html`${header}
    ${hasGrid ? tabs({ settings: 'Settings', addresses: 'Members and addresses' }, this.tab, (tab) => (this.tab = tab)) : nothing}
    ${isFixed ? banner(messages, Lock, 'This is built in. To change it, extend it, or override it in an instance.') : nothing}
    ${isOff ? banner(messages, Plus, 'This member is optional, and not here yet. Any setting brings it in.', '', { 'Bring it in': () => model.edit(`Add ${shownPath(node.path)}`, [{ at: node.at, value: {} }]) }) : nothing}
    ${hasGrid && this.tab === 'addresses' ? grid : html`<div class="sheet"><mnemo-tag-form .node=${node}></mnemo-tag-form></div>`}`;
  }

  private renderWelcome(): TemplateResult {
    const { studio } = this;
    const hasConnection = Object.keys(studio.model.definition.connections).length > 0;
    const buttons = html`<div class="row">
      <button class=${hasConnection ? '' : 'primary'} @click=${() => newConnection(studio)}>
        ${icon(Cable)} Add a connection
      </button>
      <button class=${hasConnection ? 'primary' : ''} @click=${() => perform(studio, MODEL.import)}>
        ${icon(FileUp)} Import a list
      </button>
      <button @click=${() => newTag(studio, studio.model.layout.root)}>${icon(Plus)} Add a tag</button>
    </div>`;
    return emptyState(
      Cable,
      'There are no tags yet. Add a connection to the device, then import its register list.',
      buttons,
    );
  }
}

function noteOn(node: LayoutNode): string {
  const from = inheritedLayers(node).find(({ at }) => at.length > 2)?.at;
  if (isType(node)) return 'Type';
  if (isArray(node)) return `An array of ${node.settings.count ?? 0}`;
  if (node.array !== undefined) return `In the array ${node.array}`;
  return from?.[0] === 'types' && isInherited(node)
    ? `From the type ${String(from[1])}. Values in italics are inherited.`
    : '';
}

function describeClashes(clashes: readonly Clash[]): string[] {
  const lines = clashes.map(({ step, at, theirs }) => {
    const place =
      at
        .slice(1)
        .filter((key) => key !== 'members')
        .join('.') || at.join();
    return theirs === undefined
      ? `They removed or renamed ${place}, so "${step.label}" would be dropped.`
      : `They set ${place} to ${theirs}, which yours would replace.`;
  });
  return [...new Set(lines)].slice(0, MOST_CLASHES);
}
