import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Renders an element again whenever its source fires `change`, for as long as the element is on the page. */
export class ChangeController implements ReactiveController {
  readonly #source: () => EventTarget;
  readonly #update: () => void;

  constructor(host: ReactiveControllerHost, source: () => EventTarget) {
    this.#source = source;
    this.#update = () => {
      host.requestUpdate();
    };
    host.addController(this);
  }

  hostConnected(): void {
    this.#source().addEventListener('change', this.#update);
  }

  hostDisconnected(): void {
    this.#source().removeEventListener('change', this.#update);
  }
}
