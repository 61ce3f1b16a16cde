import { msg, str } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import {
  callsIn,
  containsItself,
  keyOfCall,
  MAIN,
  paneAt,
  type Pane,
  type Route,
} from '../../shared/navigation/place.ts';
import { sentenceOf } from '../link/api.ts';
import type { Feed } from '../link/feed.ts';
import type { Drawing } from '../renderer/drawing.ts';
import { LiveScreen } from '../renderer/live-screen.ts';
import { STAYS_LIGHT } from '../renderer/palette.ts';
import { ChangeController } from '../shell/change-controller.ts';
import { controls } from '../shell/controls.ts';
import type { Station } from './station.ts';

/** Shows what a station has open at one route, fitted to its own box, with the screens in its frames. */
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
      /* The marks over a screen must show on its ground. */
      .page {
        color-scheme: var(--mnemo-scheme);
      }
      .page:has(> [data-stays-light]) {
        color-scheme: light;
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

  @property({ attribute: false }) station!: Station;
  @property({ attribute: false }) route: Route = [MAIN];
  @state() private breakdown = '';
  @query('.page') private page!: HTMLElement;
  private shown:
    | { readonly call: string; readonly document: SvgDocument; readonly feed: Feed; screen?: LiveScreen }
    | undefined;

  constructor() {
    super();
    new ChangeController(this, () => this.station);
  }

  get drawing(): Drawing | undefined {
    return this.shown?.screen?.drawing;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.clear();
  }

  override updated(): void {
    const pane = paneAt(this.station.place, this.route);
    const content = pane && !this.isInsideItself(pane) ? this.station.contentOf(pane) : undefined;
    if (!pane || !content || !('document' in content) || !this.isConnected) {
      this.clear();
      return;
    }
    if (
      this.shown?.call !== keyOfCall(pane) ||
      this.shown.document !== content.document ||
      this.shown.feed !== this.station.feed
    )
      this.show(pane, content.document);
    const screen = this.shown?.screen;
    screen?.press(this.station.groupsOf(pane), callsIn(this.station.place));
    for (const [name, holder] of screen?.frames ?? []) {
      if (!pane.frames.has(name)) holder.replaceChildren();
      else if (!holder.hasChildNodes())
        holder.append(
          Object.assign(new MnemoScreen(), { station: this.station, route: [...this.route, name] }),
        );
    }
  }

  override render(): TemplateResult {
    const failure = this.failure();
    const card = html`<div class="card stack" role="alert">
      <h2>${msg('This screen cannot be shown')}</h2>
      <p>${failure}</p>
      <slot></slot>
    </div>`;
    return html`<div class="page"></div>
      ${failure ? card : nothing}`;
  }

  private isInsideItself({ screen }: Pane): boolean {
    return containsItself(this.station.place, this.route, screen);
  }

  private failure(): string {
    const pane = paneAt(this.station.place, this.route);
    if (!pane) return '';
    const subject = pane.screen;
    if (this.isInsideItself(pane)) return msg(str`The screen "${subject}" would contain itself.`);
    const content = this.station.contentOf(pane);
    return content && 'failure' in content ? content.failure : this.breakdown;
  }

  private show(pane: Pane, document: SvgDocument): void {
    const { station, page } = this;
    this.clear();
    this.shown = { call: keyOfCall(pane), document, feed: station.feed };
    try {
      const { drawing } = (this.shown.screen = new LiveScreen(page, document, pane, {
        feed: station.feed,
        operator: station.operator,
        navigate: (step, origin) => station.move({ ...step, from: this.route }, origin),
      }));
      page.style.setProperty('--aspect', String(drawing.aspect));
      page.classList.toggle('fits-itself', drawing.fitsItself);
      // At night, the room around a screen that stays light must not glare too.
      const mayGlare = this.route.join() === MAIN && drawing.box.hasAttribute(STAYS_LIGHT);
      this.style.background = mayGlare ? `var(--mnemo-night-ground, ${drawing.ground})` : drawing.ground;
    } catch (error) {
      page.replaceChildren();
      this.breakdown = sentenceOf(error);
    }
  }

  private clear(): void {
    this.shown?.screen?.dispose();
    this.shown = undefined;
    this.breakdown = '';
    this.style.background = '';
  }
}
