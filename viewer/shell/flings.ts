/** Whether the browser would do nothing with this touch. A range input moves its thumb, and a list scrolls. */
function isLeftToUs(event: TouchEvent): boolean {
  for (const target of event.composedPath()) {
    if (target instanceof HTMLInputElement) return false;
    if (!(target instanceof Element)) continue;
    const { touchAction, overflow } = getComputedStyle(target);
    if (touchAction === 'none') return true;
    if (/auto|scroll/.test(overflow)) return false;
  }
  return false;
}

/**
 * Even under `touch-action: none`, Chromium takes a flick for a fling, and the next tap only stops it: no click
 * comes, and a command would be lost without a sign. A cancelled move starts no fling.
 */
export function preventFlings(): void {
  window.addEventListener(
    'touchmove',
    (event) => {
      if (event.cancelable && isLeftToUs(event)) event.preventDefault();
    },
    { capture: true, passive: false },
  );
}
