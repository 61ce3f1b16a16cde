import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { history, historyKeymap, standardKeymap } from '@codemirror/commands';
import { Compartment, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Tag } from 'lucide-static';
import { isOwnPath, ROOT_SCOPE, type Scope } from '../../shared/bindings/scope.ts';
import { printPath } from '../../shared/grammar/print-expression.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { referenceIn } from '../edits/scopes.ts';
import { CODE_LOOK, ONE_LINE } from './code-look.ts';
import { complete, examine, type ExpressionKind } from './expression-help.ts';
import './mnemo-live-value.ts';
import './mnemo-tag-tree.ts';
import { checkbox, iconButton, showBeside, type Rendered } from './parts.ts';
import { StudioElement } from './studio-element.ts';
import { dense } from './styles.ts';

/** A field for an expression or a path, with completion, a tag picker, the live value, and mistakes named as they are typed. */
@customElement('mnemo-expression')
export class MnemoExpression extends StudioElement {
  static override styles = [
    dense,
    css`
      :host {
        display: block;
        min-width: 0;
      }
      .box {
        align-items: start;
        gap: 2px;
        border: 1px solid transparent;
        border-radius: var(--radius);
        background: var(--surface-soft);
      }
      .box:hover {
        border-color: var(--line-strong);
      }
      .box:focus-within {
        border-color: var(--accent);
      }
      .box.faulty {
        border-color: var(--danger);
      }
      .box button.tool {
        min-width: 24px;
        min-height: 26px;
      }
      .box svg {
        width: 14px;
        height: 14px;
      }
      mnemo-live-value {
        max-width: 35%;
        font-size: 11.5px;
        line-height: 26px;
      }
      p {
        margin-top: 2px;
        font-size: 11.5px;
      }
      .picker:popover-open {
        display: flex;
        flex-direction: column;
        width: 300px;
        height: 340px;
        padding: 0;
      }
      .picker footer {
        padding: 8px 12px;
        border-top: 1px solid var(--line);
      }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property() placeholder = '';
  @property() kind: ExpressionKind = 'expression';
  @property({ attribute: false }) scope = ROOT_SCOPE;
  /** Names the mistake in a `line`. */
  @property({ attribute: false }) faultIn: ((text: string) => string | undefined) | undefined;
  @property({ attribute: false }) onCommit: ((text: string) => unknown) | undefined;
  @state() private text = '';
  @state() private isPicking = false;
  @state() private picksAbsolute = false;
  @query('.editor') private holder!: HTMLElement;
  private view: EditorView | undefined;
  private readonly wording = new Compartment();

  override focus(): void {
    void this.updateComplete.then(() => this.view?.focus());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.destroy();
    this.view = undefined;
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('value')) this.text = this.value;
  }

  override updated(changed: PropertyValues<this>): void {
    if (changed.has('label') || changed.has('placeholder'))
      this.view?.dispatch({ effects: this.wording.reconfigure(this.words()) });
    this.view ??= this.isConnected ? this.createView() : undefined;
    const { view, text } = this;
    if (view && view.state.doc.toString() !== text)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
  }

  override render(): TemplateResult {
    const { expression, fault = this.faultIn?.(this.text) } = examine(
      this.text,
      this.kind,
      this.scope,
      this.studio.resources.catalogue,
    );
    return html`
      <div class="box row ${fault ? 'faulty' : ''}">
        <div class="editor grow"></div>
        <mnemo-live-value .expression=${expression} .scope=${this.scope}></mnemo-live-value>
        ${this.kind === 'line' ? nothing : iconButton('Pick a tag', Tag, () => void this.openPicker())}
      </div>
      ${fault ? html`<p class="error" role="alert">${fault}</p>` : nothing} ${this.renderPicker()}
    `;
  }

  private renderPicker(): Rendered {
    if (!this.isPicking) return nothing;
    return html`<div
      class="floating picker"
      popover
      @toggle=${({ newState }: ToggleEvent) => (this.isPicking = newState === 'open')}
    >
      <mnemo-tag-tree
        picksAtOnce
        .picksObjects=${this.kind === 'object'}
        .reveals=${[this.scope.path, ...this.scope.variables.values()].find((path) => path && !isOwnPath(path))}
        .onPick=${(tag: TagDescription) => this.pick(tag)}
      ></mnemo-tag-tree>
      <footer>
        ${checkbox('Write the whole path, whatever the scope', this.picksAbsolute, (isChecked) => (this.picksAbsolute = isChecked))}
      </footer>
    </div>`;
  }

  private async openPicker(): Promise<void> {
    this.isPicking = true;
    await this.updateComplete;
    const picker = this.renderRoot.querySelector<HTMLElement>('.picker');
    if (picker) showBeside(picker, this.holder);
    this.renderRoot.querySelector<HTMLElement>('mnemo-tag-tree')?.focus();
  }

  /** A picked tag replaces a lone path, and otherwise goes in at the cursor. */
  private pick({ path }: TagDescription): void {
    const written = printPath(referenceIn(path, this.scope, this.picksAbsolute));
    const { from = 0, to = 0 } = this.view?.state.selection.main ?? {};
    const isLonePath = this.kind !== 'expression' || /^[@$\p{L}\p{N}_.]*$/u.test(this.text.trim());
    this.text = isLonePath ? written : this.text.slice(0, from) + written + this.text.slice(to);
    this.isPicking = false;
    this.commit();
  }

  private commit(): void {
    if (this.text !== this.value && !this.faultIn?.(this.text)) this.onCommit?.(this.text.trim());
  }

  private words(): Extension {
    return [placeholder(this.placeholder), EditorView.contentAttributes.of({ 'aria-label': this.label })];
  }

  private createView(): EditorView {
    const leave = (view: EditorView): boolean => {
      view.contentDOM.blur();
      return true;
    };
    const revert = (view: EditorView): boolean => {
      this.text = this.value;
      return leave(view);
    };
    return new EditorView({
      doc: this.text,
      parent: this.holder,
      root: this.shadowRoot ?? undefined,
      extensions: [
        CODE_LOOK,
        history(),
        this.wording.of(this.words()),
        EditorView.lineWrapping,
        ONE_LINE,
        autocompletion({
          icons: false,
          defaultKeymap: true,
          override: [(context) => complete(context, this.kind, this.scope, this.studio.resources.catalogue)],
        }),
        keymap.of([
          { key: 'Enter', run: leave },
          { key: 'Escape', run: revert },
          { key: 'Tab', run: acceptCompletion },
          ...standardKeymap,
          ...historyKeymap,
        ]),
        EditorView.updateListener.of(
          ({ docChanged, state: { doc } }) => docChanged && (this.text = doc.toString()),
        ),
        EditorView.domEventHandlers({ blur: () => this.commit() }),
      ],
    });
  }
}

export interface ExpressionOptions {
  readonly kind?: ExpressionKind;
  readonly placeholder?: string;
  readonly faultIn?: (text: string) => string | undefined;
}

export function expressionField(
  label: string,
  value: string | undefined,
  scope: Scope,
  onCommit: (text: string) => unknown,
  options: ExpressionOptions = {},
): TemplateResult {
  return html`<mnemo-expression
    .label=${label}
    .value=${value ?? ''}
    .scope=${scope}
    .kind=${options.kind ?? 'expression'}
    .placeholder=${options.placeholder ?? ''}
    .faultIn=${options.faultIn}
    .onCommit=${onCommit}
  ></mnemo-expression>`;
}
