const DOUBLE_TAP_TIME = 400;
const DOUBLE_TAP_SLACK = 24;

/**
 * The first tap of a double tap may close a pop-up, call up a screen or open a question. The second would then land
 * on something that the operator has not seen, so it is dropped. So are the repeats of an Enter that is held down.
 */
export class SecondTapGuard {
  #last: MouseEvent | undefined;
  /** The click after which something else came to lie under the finger. */
  #first: MouseEvent | undefined;

  listen(signal: AbortSignal): void {
    const options = { signal, capture: true, passive: false };
    window.addEventListener('click', this.#onClick.bind(this), options);
    window.addEventListener('pointerdown', (event) => this.#onDown(event, event), options);
    window.addEventListener('touchstart', (event) => this.#onDown(event, event.changedTouches[0]), options);
    window.addEventListener('keydown', dropRepeatedEnter, options);
  }

  noteChange(): void {
    this.#first = this.#last;
  }

  #onClick(event: MouseEvent): void {
    if (event.detail > 1 && this.#first && this.#first === this.#last) drop(event);
    else this.#last = event.detail > 0 ? event : undefined;
  }

  /** A press carries no count, and so is judged by its time and place. */
  #onDown(event: Event, point: Pick<Touch, 'clientX' | 'clientY'> | undefined): void {
    const first = this.#first;
    if (!first || !point || event.timeStamp - first.timeStamp > DOUBLE_TAP_TIME) return;
    if (Math.hypot(point.clientX - first.clientX, point.clientY - first.clientY) < DOUBLE_TAP_SLACK)
      drop(event);
  }
}

function dropRepeatedEnter(event: KeyboardEvent): void {
  if (event.key === 'Enter' && event.repeat && !(event.composedPath()[0] instanceof HTMLTextAreaElement))
    drop(event);
}

function drop(event: Event): void {
  event.stopImmediatePropagation();
  event.preventDefault();
}
