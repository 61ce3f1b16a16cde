import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { openSvg } from '../../shared/document/open-svg.ts';
import type { Operator } from '../commands/screen-commands.ts';
import { ApiError, fetchScreen, sentenceOf } from '../link/api.ts';
import type { Feed } from '../link/feed.ts';
import { LiveScreen } from '../renderer/live-screen.ts';
import { controls } from './controls.ts';

const RETRY_DELAY = 1000;

/** Loads one screen, fits it to its own box, and loads it again when its file changes. */
@customElement('mnemo-screen')
export class MnemoScreen extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        place-items: center;
        container-type: size;
        overflow: hidden;
      }
      .page,
      .card {
        grid-area: 1 / 1;
      }
      .page {
        position: relative;
        width: min(100cqw, 100cqh * var(--aspect, 1));
        height: min(100cqh, 100cqw / var(--aspect, 1));
      }
      /* The browser centres a view box between pixels, and a box only on them, which would shift every thin line. */
      .page.fits-itself {
        width: 100cqw;
        height: 100cqh;
        clip-path: inset(
          round(down, max(0px, 50cqh - 50cqw / var(--aspect)), 1px)
            round(down, max(0px, 50cqw - 50cqh * var(--aspect)), 1px)
        );
      }
      .card {
        z-index: 1;
        width: min(560px, 90%);
      }
    `,
  ];

  @property() name = '';
  /** The version that the host has now. */
  @property() etag: string | undefined;
  @property({ attribute: false }) feed!: Feed;
  @property({ attribute: false }) operator!: Operator;
  @state() private failure = '';
  @query('.page') private page!: HTMLElement;
  private screen: LiveScreen | undefined;
  private lastLoad = 0;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.lastLoad++;
    this.clear();
  }

  override updated(changed: PropertyValues<this>): void {
    // One screen must never stand under another's name.
    if (changed.has('name')) this.clear();
    if (changed.has('name') || changed.has('etag')) void this.load();
  }

  override render(): TemplateResult {
    const failure = html`<div class="card stack" role="alert">
      <h2>This screen cannot be shown</h2>
      <p>${this.failure}</p>
    </div>`;
    return html`<div class="page"></div>
      ${this.failure ? failure : nothing}`;
  }

  private async load(): Promise<void> {
    const load = ++this.lastLoad;
    try {
      const { bytes } = await fetchScreen(this.name);
      if (load !== this.lastLoad) return;
      const { document } = openSvg(bytes);
      this.clear();
      this.screen = new LiveScreen(this.page, document, this.name, this.feed, this.operator);
      this.page.style.setProperty('--aspect', String(this.screen.drawing.aspect));
      this.page.classList.toggle('fits-itself', this.screen.drawing.fitsItself);
      this.style.background = this.screen.drawing.ground;
      this.failure = '';
    } catch (error) {
      if (load !== this.lastLoad) return;
      if (error instanceof ApiError && (error.status === 0 || error.status === 401)) {
        setTimeout(() => load === this.lastLoad && void this.load(), RETRY_DELAY);
        return;
      }
      this.clear();
      this.failure = error instanceof ApiError && error.status === 422 ? error.message : sentenceOf(error);
    }
  }

  private clear(): void {
    this.screen?.dispose();
    this.screen = undefined;
    this.style.background = '';
  }
}
