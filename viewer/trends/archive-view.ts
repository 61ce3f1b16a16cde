import { msg } from '@lit/localize';
import { html, LitElement, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { TimeRange } from '../link/history-api.ts';
import { LatestAnswer } from '../panels/latest-answer.ts';
import type { ChosenPen } from './chosen-pens.ts';
import { rangeOf, type TimeWindow } from './time-window.ts';

const REFRESH_PERIOD = 5000;

/** A view of the archived pens that is fetched whole, and again while it follows the present. */
export abstract class ArchiveView<Answer> extends LitElement {
  @property({ attribute: false }) pens: readonly ChosenPen[] = [];
  @property({ attribute: false }) window!: TimeWindow;
  private readonly latest = new LatestAnswer<Answer>(this);
  private edition = 0;
  private timer: number | undefined;

  /** What the answer depends on besides the pens and the time. */
  @property({ attribute: false }) options?: Readonly<Record<string, string>>;

  protected abstract fetch(pens: readonly ChosenPen[], range: TimeRange): Promise<Answer>;
  protected abstract draw(answer: Answer, pens: readonly ChosenPen[]): unknown;

  protected get holdsStill(): boolean {
    return this.window.end !== undefined;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = window.setInterval(() => {
      if (!this.holdsStill) this.edition++;
      this.requestUpdate();
    }, REFRESH_PERIOD);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
  }

  override render(): TemplateResult {
    const pens = this.pens.filter(({ tag }) => tag.isArchived);
    this.latest.want([pens.map(({ tag }) => tag), this.window, this.options], this.edition, () =>
      this.fetch(pens, rangeOf(this.window)),
    );
    const { answer, failure } = this.latest;
    if (failure) return html`<p role="alert">${failure}</p>`;
    return html`${answer === undefined ? html`<p class="page soft">${msg('Loading…')}</p>` : this.draw(answer, pens)}`;
  }
}
