import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { ChevronDown, ChevronRight } from 'lucide-static';
import { countOf } from '../../../../shared/grammar/count-of.ts';
import { callApi, sentenceOf } from '../../../../viewer/link/api.ts';
import type { Studio } from '../../../state/studio.ts';
import { textField } from '../../../ui/mnemo-field.ts';
import '../../../ui/mnemo-rows.ts';
import { checkbox, iconButton, type Rendered } from '../../../ui/parts.ts';
import { StudioElement } from '../../../ui/studio-element.ts';
import { dense } from '../../../ui/styles.ts';
import { tableStyles } from '../../../ui/table-styles.ts';
import { nodeTagEdits, type PickedNode, type Picking } from './node-tags.ts';

type Reach = 'one' | 'many';

interface Branch extends PickedNode {
  isOpen?: boolean;
  /** Absent until they have been asked for. */
  below?: Branch[];
}

const shown = (branches: readonly Branch[]): Branch[] =>
  branches.flatMap((branch) => [branch, ...shown(branch.isOpen ? (branch.below ?? []) : [])]);

/** An OPC UA server's tree, in which variables are picked. */
@customElement('mnemo-node-browser')
export class MnemoNodeBrowser extends StudioElement {
  static override styles = [
    dense,
    tableStyles,
    css`
      :host {
        --columns: minmax(0, 4fr) 72px minmax(0, 2fr) minmax(0, 4fr);
        display: grid;
        gap: 12px;
      }
      .tree {
        display: flex;
        flex-direction: column;
        height: 52vh;
        overflow: hidden;
        border: 1px solid var(--line);
        border-radius: var(--radius);
      }
      footer.row {
        gap: 8px;
      }
      footer mnemo-field {
        width: 160px;
      }
    `,
  ];

  @property() connection = '';
  @property() reach: Reach = 'many';
  @property({ attribute: false }) close!: (picking?: Picking) => void;
  @state() private top: Branch[] | undefined;
  @state() private failure = '';
  private under = '';
  private allowsWrites = false;
  private readonly picked = new Set<Branch>();

  override firstUpdated(): void {
    void this.fetch(undefined).then((top) => (this.top = top ?? []));
  }

  override render(): TemplateResult {
    const rows = shown(this.top ?? []);
    const { size } = this.picked;
    const options = html`<span class="soft">Into the folder</span> ${textField(
        'Into the folder',
        this.under,
        (text) => {
          this.under = text.trim();
          this.requestUpdate();
        },
        'The top',
      )}
      ${checkbox('Operators may write what the server lets them', this.allowsWrites, (isChecked) => (this.allowsWrites = isChecked))}`;
    return html`<div class="tree">
        <div class="line heading"><span>Name</span><span>Type</span><span>Value</span><span>Node</span></div>
        ${this.top ? html`<mnemo-rows role="tree" aria-label="Nodes" .rowStyles=${tableStyles} .count=${rows.length} .renderRow=${(index: number) => this.renderRow(rows[index])}></mnemo-rows>` : html`<p class="empty">Asking the server…</p>`}
      </div>
      ${this.failure ? html`<p class="error" role="alert">${this.failure}</p>` : nothing}
      <footer class="row">
        ${this.reach === 'many' ? options : nothing}<span class="grow"></span>
        <button @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${size === 0} @click=${this.submit}>
          ${this.reach === 'many' ? `Add ${countOf(size, 'tag')}` : 'Choose'}
        </button>
      </footer>`;
  }

  private renderRow(branch: Branch | undefined): Rendered {
    if (!branch) return nothing;
    const { name, node, trail, dataType, value, isVariable, isOpen = false, below } = branch;
    const variables = dataType ? [branch] : (below ?? []).filter((each) => each.dataType);
    const isPickable = dataType !== undefined || (this.reach === 'many' && !isVariable);
    return html`<div
      class="line"
      role="treeitem"
      aria-label=${name}
      aria-level=${trail.length + 1}
      aria-expanded=${isOpen}
    >
      <span class="row" .style=${`padding-left: ${8 + trail.length * 18}px`}>
        ${below?.length === 0 || dataType ? html`<span class="twisty" .style=${'width: 28px'}></span>` : iconButton(`${isOpen ? 'Close' : 'Open'} ${name}`, isOpen ? ChevronDown : ChevronRight, () => this.open(branch, !isOpen), { look: 'twisty' })}
        <label class="check grow">
          ${isPickable ? html`<input type=${this.reach === 'one' ? 'radio' : 'checkbox'} .checked=${live(variables.length > 0 && variables.every((each) => this.picked.has(each)))} @change=${({ target }: Event) => this.pick(branch, (target as HTMLInputElement).checked)} />` : nothing}
          <span class="clip grow">${name}</span>
        </label>
      </span>
      <span class="soft">${dataType ?? (isVariable ? 'Other' : '')}</span><span class="clip">${value}</span>
      <code class="clip soft" title=${node}>${node.replace(/^nsu=[^;]*;/, '')}</code>
    </div>`;
  }

  private async fetch(holder: Branch | undefined): Promise<Branch[] | undefined> {
    const trail = holder ? [...holder.trail, holder.name] : [];
    this.failure = '';
    try {
      const { nodes } = await callApi('GET /api/connections/:name/nodes', {
        params: { name: this.connection },
        query: { node: holder?.node },
      });
      return nodes.map((node) => ({ ...node, trail }));
    } catch (error) {
      this.failure = sentenceOf(error);
      return undefined;
    }
  }

  private async open(branch: Branch, isOpen: boolean): Promise<void> {
    branch.isOpen = isOpen;
    branch.below ??= await this.fetch(branch);
    this.requestUpdate();
  }

  /** An object stands for the variables right below it. */
  private async pick(branch: Branch, isPicked: boolean): Promise<void> {
    if (!branch.dataType) await this.open(branch, true);
    if (this.reach === 'one') this.picked.clear();
    for (const each of branch.dataType ? [branch] : (branch.below ?? []))
      if (each.dataType) this.picked[isPicked ? 'add' : 'delete'](each);
    this.requestUpdate();
  }

  private submit(): void {
    const picking = { picked: [...this.picked], under: this.under, allowsWrites: this.allowsWrites };
    const { model } = this.studio;
    try {
      if (this.reach === 'many')
        model.edit(
          `Add ${countOf(this.picked.size, 'tag')}`,
          nodeTagEdits(model.layout, this.connection, picking),
        );
      this.close(picking);
    } catch (error) {
      this.failure = sentenceOf(error);
    }
  }
}

/** With `many`, the nodes are added to the draft as tags. */
export function chooseNodes(
  { messages }: Studio,
  connection: string,
  reach: Reach,
): Promise<Picking | undefined> {
  return messages.ask<Picking>(
    `Browse ${connection}`,
    (close) =>
      html`<mnemo-node-browser
        .connection=${connection}
        .reach=${reach}
        .close=${close}
      ></mnemo-node-browser>`,
    'wide',
  );
}
