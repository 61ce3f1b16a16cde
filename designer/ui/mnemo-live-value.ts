import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Binder } from '../../shared/bindings/bound-expression.ts';
import { isOwnPath, ROOT_SCOPE } from '../../shared/bindings/scope.ts';
import type { Expression } from '../../shared/grammar/expression.ts';
import { UNKNOWN_TEXT } from '../../shared/grammar/notation.ts';
import { printExpression } from '../../shared/grammar/print-expression.ts';
import { isGood } from '../../shared/model/quality.ts';
import { type Sample, toText } from '../../shared/model/sample.ts';
import type { Watch } from '../../viewer/link/feed.ts';
import { StudioElement } from './studio-element.ts';

/** What an expression comes to in the running plant. */
@customElement('mnemo-live-value')
export class MnemoLiveValue extends StudioElement {
  static override styles = css`
    :host {
      overflow: hidden;
      color: var(--ink-soft);
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    em {
      color: var(--warning);
    }
  `;

  @property({ attribute: false }) expression: Expression | undefined;
  @property({ attribute: false }) scope = ROOT_SCOPE;
  @state() private sample: Sample | undefined;
  private watch: Watch | undefined;
  private watched = '';

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watch?.close();
    this.watched = '';
  }

  override willUpdate(): void {
    const { expression, scope } = this;
    const binder = new Binder(scope, { get: (path) => this.watch?.get(path) });
    const evaluate = expression && binder.expression(expression);
    const paths = [...binder.paths];
    const wanted = JSON.stringify([expression && printExpression(expression), paths]);
    if (wanted === this.watched) return;
    this.watch?.close();
    [this.watched, this.sample, this.watch] = [wanted, undefined, undefined];
    // A local has a value only on a screen that is running.
    if (evaluate && paths.length > 0 && !paths.some(isOwnPath))
      this.watch = this.studio.link.watch(paths, () => (this.sample = evaluate(Date.now())));
  }

  override render(): TemplateResult {
    if (!this.sample) return html``;
    const { value, quality } = this.sample;
    const text =
      value === null
        ? UNKNOWN_TEXT
        : toText(
            typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value,
          );
    return isGood(quality)
      ? html`<span>${text}</span>`
      : html`<em>${value === null ? text : `${text}?`}</em>`;
  }
}
