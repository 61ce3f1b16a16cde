import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { Annotation, Compartment, Transaction, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { CODE_LOOK, ONE_LINE } from '../ui/code-look.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { completeCode, HIGHLIGHTING, type CodeKind } from './code-help.ts';

/** Marks a change that came from the model, and so must not go back to it. */
const FROM_MODEL = Annotation.define<boolean>();

/** An editor for a formula, a procedure or a path in the model, with completion. It hands over its text as it is typed. */
@customElement('mnemo-code')
export class MnemoCode extends StudioElement {
  static override styles = css`
    :host {
      display: block;
      min-width: 0;
      border: 1px var(--field-line-style, solid) var(--field-line, transparent);
      border-radius: var(--radius);
      background: var(--surface-soft);
    }
    :host(:focus-within) {
      border-color: var(--accent);
    }
    :host([kind='procedure']) .cm-content {
      min-height: 62px;
    }
    :host .cm-editor .cm-gutters {
      border: 0;
      background: none;
      color: var(--ink-soft);
    }
    .comment {
      color: var(--ink-soft);
    }
    .keyword {
      color: var(--accent);
    }
    .text,
    .number {
      color: light-dark(#0f7050, #7fd6b2);
    }
    .fault {
      text-decoration: underline wavy var(--danger);
      text-decoration-skip-ink: none;
    }
  `;

  @property() label = '';
  @property() kind: CodeKind = 'formula';
  @property() value = '';
  /** Of the tag whose code it is. */
  @property() path = '';
  /** Where the host has found a mistake. */
  @property({ type: Number }) faultAt: number | undefined;
  @property({ attribute: false }) onEdit: ((text: string) => void) | undefined;
  @query('div') private holder!: HTMLElement;
  private view: EditorView | undefined;
  private readonly fault = new Compartment();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.destroy();
    this.view = undefined;
  }

  override updated(changed: PropertyValues<this>): void {
    const view = (this.view ??= this.isConnected ? this.createView() : undefined);
    if (!view || !(changed.has('value') || changed.has('faultAt'))) return;
    const changes =
      view.state.doc.toString() === this.value
        ? []
        : { from: 0, to: view.state.doc.length, insert: this.value };
    view.dispatch({
      changes,
      effects: this.fault.reconfigure(this.underline()),
      annotations: [FROM_MODEL.of(true), Transaction.addToHistory.of(false)],
    });
  }

  override render(): TemplateResult {
    return html`<div></div>`;
  }

  private underline(): Extension {
    const from = Math.min(this.faultAt ?? -1, this.value.trimEnd().length - 1);
    if (from < 0) return [];
    const length = /^[@$\p{L}\p{N}_.]+/u.exec(this.value.slice(from))?.[0].length ?? 1;
    return EditorView.decorations.of(({ state }) =>
      Decoration.set(
        from + length > state.doc.length
          ? []
          : Decoration.mark({ class: 'fault' }).range(from, from + length),
      ),
    );
  }

  private createView(): EditorView {
    const leave = (view: EditorView): boolean => {
      view.contentDOM.blur();
      return true;
    };
    const isOneLine = this.kind !== 'procedure' && !this.value.includes('\n');
    return new EditorView({
      doc: this.value,
      parent: this.holder,
      root: this.shadowRoot ?? undefined,
      extensions: [
        CODE_LOOK,
        HIGHLIGHTING,
        history(),
        this.fault.of([]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': this.label }),
        autocompletion({
          icons: false,
          override: [(context) => completeCode(context, this.kind, this.studio.model.layout, this.path)],
        }),
        isOneLine ? [ONE_LINE, keymap.of([{ key: 'Enter', run: leave }])] : lineNumbers(),
        keymap.of([
          { key: 'Tab', run: acceptCompletion },
          { key: 'Escape', run: leave },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((each) => each.annotation(FROM_MODEL)))
            this.onEdit?.(state.doc.toString());
        }),
      ],
    });
  }
}
