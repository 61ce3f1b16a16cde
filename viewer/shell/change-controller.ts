import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Renders an element again whenever its source fires `change`, for as long as the element is on the page. */
export class ChangeController implements ReactiveController {
  readonly #source: () => EventTarget;
  readonly #update: () => void;
  #heard: EventTarget | undefined;

  constructor(host: ReactiveControllerHost, source: () => EventTarget) {
    this.#source = source;
    this.#update = () => {
      host.requestUpdate();
    };
    host.addController(this);
  }

  hostConnected(): void {
    this.#listenTo(this.#source());
  }

  /** The element may have been given another source. */
  hostUpdate(): void {
    if (this.#heard) this.#listenTo(this.#source());
  }

  hostDisconnected(): void {
    this.#listenTo(undefined);
  }

  #listenTo(source: EventTarget | undefined): void {
    if (source === this.#heard) return;
    this.#heard?.removeEventListener('change', this.#update);
    source?.addEventListener('change', this.#update);
    this.#heard = source;
  }
}
