import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import closeIcon from 'lucide-static/icons/x.svg?raw';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { readPage } from '../../shared/document/page.ts';
import type { Point } from '../../shared/geometry/matrix.ts';
import { lastName } from '../../shared/model/tag-path.ts';
import type { Watch } from '../link/feed.ts';
import { ChangeController } from '../shell/change-controller.ts';
import { controls } from '../shell/controls.ts';
import { icon } from '../shell/icon.ts';
import './mnemo-screen.ts';
import type { Station } from './station.ts';

const USUAL_SIZE = { width: 400, height: 240 };
const KEY_STEP = 16;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A screen in a window of its own size, which can be moved but never out of reach. */
@customElement('mnemo-popup')
export class MnemoPopup extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        --control-height: 44px;
        --shown-width: min(var(--width), 100cqw - 8px, (100cqh - 56px) * var(--aspect));
        --shown-height: calc(var(--shown-width) / var(--aspect));
        position: absolute;
        top: clamp(0px, var(--y, 0px), 100cqh - var(--shown-height) - 48px);
        left: clamp(0px, var(--x, 0px), 100cqw - var(--shown-width));
        width: var(--shown-width);
        overflow: hidden;
        border-radius: 8px;
        background: var(--surface);
        box-shadow:
          0 0 0 1px rgb(16 20 26 / 30%),
          var(--shadow);
        font-size: 14px;
        pointer-events: auto;
      }
      header {
        display: flex;
        align-items: center;
        height: 48px;
        padding: 0 2px 0 14px;
        border-bottom: 1px solid var(--line-strong);
        outline-offset: -3px;
        cursor: move;
        touch-action: none;
        user-select: none;
      }
      header div {
        flex: 1;
        min-width: 0;
      }
      h2,
      p {
        overflow: hidden;
        font-size: 12px;
        line-height: 1.25;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      h2 {
        font-size: 15px;
      }
      mnemo-screen {
        height: var(--shown-height);
      }
    `,
  ];

  @property({ attribute: false }) station!: Station;
  @property() name = '';
  @state() private caption: string | undefined;
  @query('header') private header!: HTMLElement;
  private object: { readonly path: string; readonly watch: Watch } | undefined;
  private opener: Element | undefined;
  private grip: Point | undefined;

  constructor() {
    super();
    new ChangeController(this, () => this.station);
    this.role = 'dialog';
    this.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || event.defaultPrevented) return;
      event.stopPropagation();
      this.close();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watchObject(undefined);
  }

  moveTo({ x, y }: Point): void {
    this.style.setProperty('--x', `${Math.round(x)}px`);
    this.style.setProperty('--y', `${Math.round(y)}px`);
  }

  /** Takes the keyboard, and remembers where to give it back. */
  summon(): void {
    let active = document.activeElement;
    while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
    this.opener = active ?? undefined;
    this.header.focus();
  }

  override render(): TemplateResult | typeof nothing {
    const pane = this.station.place.get(this.name);
    const content = pane && this.station.contentOf(pane);
    if (!pane || !content) return nothing;
    const root = 'document' in content ? content.document.root : undefined;
    const { width, height } = (root && readPage(root).size) ?? USUAL_SIZE;
    this.style.setProperty('--width', `${width}px`);
    this.style.setProperty('--aspect', String(width / height));

    const [path] = Object.values(pane.args);
    this.watchObject(path);
    const title = (root && readScreenMarkup(root).title) ?? pane.screen;
    const heading = path ? (this.caption ?? lastName(path)) : title;
    this.ariaLabel = heading;
    return html`<header
        tabindex="0"
        aria-label=${msg('Move with the arrow keys')}
        @pointerdown=${this.startDrag}
        @pointermove=${this.drag}
        @lostpointercapture=${() => (this.grip = undefined)}
        @keydown=${this.onKey}
      >
        <div>
          <h2>${heading}</h2>
          ${path ? html`<p class="soft" title=${path}>${path === heading ? title : path}</p>` : nothing}
        </div>
        <button class="quiet" aria-label=${msg('Close')} @click=${this.close}>${icon(closeIcon)}</button>
      </header>
      <mnemo-screen .station=${this.station} .route=${[this.name]}></mnemo-screen>`;
  }

  private watchObject(path: string | undefined): void {
    if (path === this.object?.path) return;
    this.object?.watch.close();
    this.object = this.caption = undefined;
    if (path === undefined) return;
    const watch: Watch = this.station.feed.watch(
      [path],
      () => (this.caption = watch.get(path)?.description.caption),
    );
    this.object = { path, watch };
  }

  private close(): void {
    const { station, opener } = this;
    station.move({ kind: 'close', from: [this.name] }).then(
      () => {
        if (opener instanceof SVGElement || opener instanceof HTMLElement)
          opener.focus({ preventScroll: true });
      },
      (error: unknown) => station.operator.tellFailure(error),
    );
  }

  private startDrag(event: PointerEvent): void {
    if (event.button !== 0 || (event.target as Element).closest('button')) return;
    this.header.setPointerCapture(event.pointerId);
    this.grip = { x: event.clientX - this.offsetLeft, y: event.clientY - this.offsetTop };
  }

  private drag({ clientX, clientY }: PointerEvent): void {
    if (this.grip) this.moveTo({ x: clientX - this.grip.x, y: clientY - this.grip.y });
  }

  private onKey(event: KeyboardEvent): void {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    this.moveTo({ x: this.offsetLeft + step.x * KEY_STEP, y: this.offsetTop + step.y * KEY_STEP });
  }
}
