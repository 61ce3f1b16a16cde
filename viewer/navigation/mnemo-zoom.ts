import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import fitIcon from 'lucide-static/icons/scan.svg?raw';
import type { Point } from '../../shared/geometry/matrix.ts';
import { controls } from '../shell/controls.ts';
import { icon } from '../shell/icon.ts';
import { PanGestures } from './pan-gestures.ts';

const CLOSEST = 12;
const KEY_ZOOM = 1.25;
const KEY_PAN = 64;
const FITTED = { zoom: 1, x: 0, y: 0 };

/** Lets the operator enlarge what is in it and move about. It never shows less than the whole, nor beyond its edge. */
@customElement('mnemo-zoom')
export class MnemoZoom extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
        overflow: clip;
        touch-action: none;
      }
      slot {
        position: absolute;
        display: grid;
        grid-template: 100% / 100%;
      }
      button {
        position: absolute;
        right: 16px;
        bottom: 16px;
        box-shadow: var(--shadow);
      }
    `,
  ];

  /** When this changes, something else is on show, and it is shown whole. */
  @property() subject = '';
  /** `x` and `y` are the content's corner, as shares of this element's size. */
  @state() private view = FITTED;
  private listening: AbortController | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    new PanGestures(this, { isZoomed: () => this.view.zoom > 1, move: this.move.bind(this) }, signal);
    window.addEventListener('keydown', this.onKey.bind(this), { signal });
    this.addEventListener('focusin', this.reveal.bind(this), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('subject')) this.view = FITTED;
  }

  /** The content is laid out at its new size, not scaled as a picture, so that marks keep their width. */
  override render(): TemplateResult {
    const { zoom, x, y } = this.view;
    const fit = html`<button title=${msg('Show the whole screen')} @click=${() => (this.view = FITTED)}>
      ${icon(fitIcon)} ${Math.round(zoom * 100)}%
    </button>`;
    return html`<slot
        .style=${`left: ${x * 100}%; top: ${y * 100}%; width: ${zoom * 100}%; height: ${zoom * 100}%`}
      ></slot>
      ${zoom > 1 ? fit : nothing}`;
  }

  /** Enlarges by `factor`, and brings what was at `from` to `to`. Both are in the window's coordinates. */
  private move(from: Point, to: Point, factor: number): void {
    const { x, y, width, height } = this.getBoundingClientRect();
    const wanted = Math.min(CLOSEST, this.view.zoom * factor);
    const zoom = wanted < 1.005 ? 1 : wanted;
    const corner = (old: number, start: number, end: number): number =>
      Math.min(0, Math.max(1 - zoom, end - ((start - old) * zoom) / this.view.zoom));
    this.view = {
      zoom,
      x: corner(this.view.x, (from.x - x) / width, (to.x - x) / width),
      y: corner(this.view.y, (from.y - y) / height, (to.y - y) / height),
    };
  }

  private get centre(): Point {
    const { x, y, width, height } = this.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }

  private onKey(event: KeyboardEvent): void {
    const path = event.composedPath();
    const isOurs =
      path[0] === document.body || (path.includes(this) && !(path[0] instanceof HTMLInputElement));
    if (!isOurs || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const factor = { '+': KEY_ZOOM, '=': KEY_ZOOM, '-': 1 / KEY_ZOOM, 0: 0 }[event.key] ?? 1;
    const across = { ArrowLeft: KEY_PAN, ArrowRight: -KEY_PAN }[event.key] ?? 0;
    const down = { ArrowUp: KEY_PAN, ArrowDown: -KEY_PAN }[event.key] ?? 0;
    const { centre } = this;
    if (factor !== 1 || across !== 0 || down !== 0)
      this.move(centre, { x: centre.x + across, y: centre.y + down }, factor);
  }

  /** The keyboard must not go to a control that cannot be seen. */
  private reveal(event: FocusEvent): void {
    const [focused] = event.composedPath();
    if (this.view.zoom === 1 || !(focused instanceof Element) || !focused.matches(':focus-visible')) return;
    const box = focused.getBoundingClientRect();
    const room = this.getBoundingClientRect();
    if (box.left < room.left || box.right > room.right || box.top < room.top || box.bottom > room.bottom)
      this.move({ x: box.x + box.width / 2, y: box.y + box.height / 2 }, this.centre, 1);
  }
}
