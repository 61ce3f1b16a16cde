/** State that fires `change` when it has changed. */
export class Changing extends EventTarget {
  notify(): void {
    this.dispatchEvent(new Event('change'));
  }

  onChange(listener: () => void): void {
    this.addEventListener('change', listener);
  }
}
