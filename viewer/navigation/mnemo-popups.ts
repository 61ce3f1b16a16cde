import { css, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Box } from '../../shared/geometry/box.ts';
import { MAIN } from '../../shared/navigation/place.ts';
import { ChangeController } from '../shell/change-controller.ts';
import { MnemoPopup } from './mnemo-popup.ts';
import { placePopup } from './place-popup.ts';
import type { Station } from './station.ts';

/** The layer over a screen in which a station's pop-ups stand. */
@customElement('mnemo-popups')
export class MnemoPopups extends LitElement {
  static override styles = css`
    :host {
      position: absolute;
      inset: 0;
      container-type: size;
      overflow: clip;
      isolation: isolate;
      pointer-events: none;
    }
  `;

  @property({ attribute: false }) station!: Station;
  private readonly popups = new Map<string, MnemoPopup>();
  private answered: Station['summoned'];
  private top = 0;

  constructor() {
    super();
    new ChangeController(this, () => this.station);
  }

  /** A pop-up is raised by its z-index, because moving it in the DOM would close its screen. */
  override updated(): void {
    const { place, summoned } = this.station;
    for (const [name, popup] of this.popups) {
      if (place.has(name)) continue;
      popup.remove();
      this.popups.delete(name);
    }
    const isNew = summoned !== this.answered;
    this.answered = summoned;
    for (const name of place.keys()) {
      if (name === MAIN) continue;
      const isSummoned = isNew && summoned?.window === name;
      const popup = this.popups.get(name) ?? this.open(name, isSummoned ? summoned.beside : undefined);
      if (isSummoned) void popup.updateComplete.then(() => popup.summon());
    }
  }

  private open(name: string, beside: DOMRect | undefined): MnemoPopup {
    const popup = Object.assign(new MnemoPopup(), { station: this.station, name });
    const raise = (): void => popup.style.setProperty('z-index', String(++this.top));
    for (const type of ['pointerdown', 'focusin']) popup.addEventListener(type, raise, { capture: true });
    raise();
    const others = [...this.popups.values()];
    this.popups.set(name, popup);
    this.renderRoot.append(popup);
    void popup.updateComplete.then(() => {
      const room = this.getBoundingClientRect();
      const inRoom = ({ x, y, width, height }: DOMRect): Box => ({
        x: x - room.x,
        y: y - room.y,
        width,
        height,
      });
      const taken = others.map((other) => inRoom(other.getBoundingClientRect()));
      popup.moveTo(placePopup(popup.getBoundingClientRect(), room, beside && inRoom(beside), taken));
    });
    return popup;
  }
}
