/** Chromium cuts an element off at 33 million device pixels, and a dense display has up to four to a CSS pixel. */
const GREATEST_HEIGHT = 8_000_000;
/** Within this distance of either end, the scroll bar moves exactly with the rows, so that both reach the end together. */
const END_ZONE = 100_000;
/** A longer step than this comes from the scroll bar's thumb, or from Home or End. */
const LONGEST_STEP = 2500;
/** How far the scroll bar may stray from its proper place. Moving it back cuts a fling short, so that is done seldom. */
const GREATEST_DRIFT = 25_000;

/**
 * Where a list is scrolled to, when it may be taller than a browser lets an element be. The element is then shorter
 * than the rows, and leaves out some of the height above them. A short step moves the rows pixel for pixel, so the
 * wheel and the keys pass over none. A long step goes to the same share of the rows as of the element.
 */
export class ScrollPosition {
  /** The height of all the rows. */
  listHeight = 0;
  #scrollTop = 0;
  #omitted = 0;

  get elementHeight(): number {
    return Math.min(this.listHeight, GREATEST_HEIGHT);
  }

  /** The height above the rows in view that the element leaves out. */
  get omitted(): number {
    return Math.min(this.#omitted, this.#excess);
  }

  /** The distance from the first row to the top of the view. */
  get offset(): number {
    return this.#scrollTop + this.omitted;
  }

  get #excess(): number {
    return this.listHeight - this.elementHeight;
  }

  /** Takes the element's `scrollTop`. Returns the one that it should have, which is nearly always the same. */
  follow(scrollTop: number): number {
    const isJump = Math.abs(scrollTop - this.#scrollTop) > LONGEST_STEP;
    this.#scrollTop = scrollTop;
    this.#omitted = isJump ? this.#properlyOmitted(scrollTop, this.elementHeight) : this.omitted;
    if (isJump) return scrollTop;
    const proper = this.#properlyOmitted(this.offset, this.listHeight);
    const isNearEnd = proper === 0 || proper === this.#excess;
    const mustMove = Math.abs(proper - this.omitted) > (isNearEnd ? 0 : GREATEST_DRIFT);
    return mustMove ? this.moveTo(this.offset) : scrollTop;
  }

  /** Returns the `scrollTop` that the element must be given to show the list from this offset. */
  moveTo(offset: number): number {
    this.#omitted = this.#properlyOmitted(offset, this.listHeight);
    this.#scrollTop = offset - this.#omitted;
    return this.#scrollTop;
  }

  /** The share of the excess height that belongs above a place in the element, or in the list. */
  #properlyOmitted(place: number, height: number): number {
    if (this.#excess === 0) return 0;
    const share = (place - END_ZONE) / (height - 2 * END_ZONE);
    return Math.round(this.#excess * Math.min(1, Math.max(0, share)));
  }
}
