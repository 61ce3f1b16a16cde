import { css, html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { ScrollPosition } from './scroll-position.ts';

/** This many rows exist beyond each edge of the view, so that the focus can move on to them. */
export const SPARE_ROWS = 8;

/** The list keeps its own place as rows come and go, so the browser must not try to as well. */
export const virtualListStyles = css`
  :host {
    display: block;
    flex: 1;
    min-height: 0;
    overflow-anchor: none;
  }
`;

export interface ListRows {
  readonly count: number;
  /** Every row has this height, in pixels. */
  readonly rowHeight: number;
  /** The ARIA role of the element around the rows. */
  readonly role?: 'rowgroup';
  /** A row keeps its element, and with it the focus, while its key is in view. */
  keyOf(index: number): unknown;
  renderRow(index: number): unknown;
}

/** Draws only the rows that are in view, in an element that scrolls. There may be any number of them. */
export class VirtualList implements ReactiveController {
  /** The rows that were last drawn. The row at `end` is not one of them. */
  range = { first: 0, end: 0 };
  readonly #host: ReactiveElement;
  readonly #position = new ScrollPosition();
  readonly #resizing = new ResizeObserver(() => this.#measure());
  #rowHeight = 0;
  /** The host's height is kept here, because reading it while drawing would force a layout. */
  #viewHeight = 0;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
    host.addEventListener('scroll', () => this.#follow());
  }

  hostConnected(): void {
    this.#resizing.observe(this.#host);
  }

  hostDisconnected(): void {
    this.#resizing.disconnect();
  }

  render(rows: ListRows): TemplateResult {
    const { count, rowHeight, role = nothing } = rows;
    const position = this.#position;
    this.#rowHeight = rowHeight;
    position.listHeight = count * rowHeight;
    const length = Math.min(count, Math.ceil((this.#viewHeight || innerHeight) / rowHeight) + 2 * SPARE_ROWS);
    const first = Math.max(0, Math.min(Math.floor(position.offset / rowHeight) - SPARE_ROWS, count - length));
    this.range = { first, end: first + length };
    const above = first * rowHeight - position.omitted;
    return html`<div
      role=${role}
      .style=${`box-sizing: border-box; height: ${position.elementHeight}px; padding-top: ${above}px`}
    >
      ${repeat(
        Array.from({ length }, (_, offset) => first + offset),
        (index) => rows.keyOf(index),
        (index) => rows.renderRow(index),
      )}
    </div>`;
  }

  /** Scrolls a row to the middle of the view, unless all of it shows already. */
  async reveal(index: number): Promise<void> {
    const host = this.#host;
    await host.updateComplete;
    this.#follow();
    const top = index * this.#rowHeight;
    const { offset } = this.#position;
    if (top >= offset && top + this.#rowHeight <= offset + host.clientHeight) return;
    host.scrollTop = this.#position.moveTo(top - host.clientHeight / 2);
    // The browser stops at either end of the list, so the place that it took may be another.
    this.#follow();
  }

  #measure(): void {
    this.#viewHeight = this.#host.clientHeight;
    this.#follow();
  }

  #follow(): void {
    const { scrollTop } = this.#host;
    const wanted = this.#position.follow(scrollTop);
    if (wanted !== scrollTop) this.#host.scrollTop = wanted;
    this.#host.requestUpdate();
  }
}
