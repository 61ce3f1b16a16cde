import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import { levelOf, shareOf } from '../../shared/bindings/widgets/views.ts';
import type { Size } from '../renderer/boxes.ts';
import { isTall, Rule, scaleStyles } from './scale-parts.ts';
import { renderReading, WidgetElement, widgetStyles } from './widget-element.ts';

export const THUMB = 24;

const thumb = css`
  box-sizing: border-box;
  width: ${THUMB}px;
  height: ${THUMB}px;
  border: 2px solid var(--thumb, var(--ink));
  border-radius: 50%;
  background: #fff;
  box-shadow: var(--ring, none);
  appearance: none;
`;
/** How long the thumb waits at an accepted value for the device to report it. */
const READ_BACK_TIME = 2000;

/** The track and the number show the tag. The thumb leaves it only while a new value is being chosen or sent. */
@customElement('mnemo-slider')
export class MnemoSlider extends WidgetElement<'slider'> {
  static override styles = [
    widgetStyles,
    scaleStyles,
    css`
      :host {
        justify-content: center;
      }
      .rail {
        position: relative;
        flex: none;
      }
      input {
        position: absolute;
        top: -8px;
        left: 0;
        width: 100%;
        height: 48px;
        margin: 0;
        background: none;
        appearance: none;
        cursor: pointer;
        touch-action: none;
      }
      input:focus-visible {
        outline: none;
      }
      .upright input {
        top: 0;
        left: calc(50% - 38px);
        width: 48px;
        height: 100%;
        direction: rtl;
        writing-mode: vertical-lr;
      }
      /* A browser drops a whole rule that names another's thumb. */
      input::-webkit-slider-thumb {
        ${thumb}
      }
      input::-moz-range-thumb {
        ${thumb}
      }
      input:focus-visible {
        --ring: 0 0 0 2px var(--ground), 0 0 0 4px var(--ink);
      }
      input.drafting {
        --thumb: var(--accent);
      }
      input.unknown {
        --thumb: var(--edge);
      }
      .draft {
        color: var(--accent);
        font-size: 15px;
        font-weight: 600;
      }
      .centred {
        flex: none;
        height: 22px;
        line-height: 22px;
        text-align: center;
      }
    `,
  ];

  @state() private draft: number | undefined;
  private isChoosing = false;
  private isKeyDown = false;
  /** A second finger has made the gesture a pinch, which chooses nothing. */
  private isPinched = false;
  private listening: AbortController | undefined;
  private sent: { readonly before: number | undefined; readonly timer: number } | undefined;

  leastSize(box: Size): Size {
    return isTall(box) ? { width: 88, height: 160 } : { width: 176, height: 80 };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    window.addEventListener('pointerdown', this.onAnyPointer.bind(this), { signal, capture: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('view') && this.sent && this.sent.before !== this.view?.reading.value) this.dropDraft();
  }

  protected draw({ reading, scale, step }: WidgetView<'slider'>): TemplateResult {
    const { range } = scale;
    const upright = isTall(this.size);
    const width = this.room.width;
    const height = upright ? this.room.height - 44 : 42;
    const rule = new Rule(upright, THUMB / 2, (upright ? height : width) - THUMB);
    const at = upright ? width / 2 - 17 : 13;
    const position = this.draft ?? reading.value;
    const label = html`<span class="label">${reading.label}</span>`;
    const draft =
      this.draft === undefined ? undefined : html`<span class="draft">→ ${reading.write(this.draft)}</span>`;
    const value = renderReading(reading, levelOf(reading, scale));
    const rail = html`<div class="rail ${upright ? 'upright' : ''}">
      <svg width=${width} height=${height} aria-hidden="true">
        ${rule.strip(0, 1, at, 6, 'track')}
        ${range && reading.value !== undefined ? rule.strip(0, shareOf(reading.value, range), at, 6, 'fill') : nothing}
        ${rule.numbers(range, at + 12)}
      </svg>
      <input
        type="range"
        class=${draft ? 'drafting' : position === undefined ? 'unknown' : ''}
        aria-label=${reading.label}
        aria-valuetext="${position === undefined ? reading.text : reading.write(position)} ${reading.unit}"
        ?disabled=${!range}
        min=${range?.min ?? 0}
        max=${range?.max ?? 1}
        step=${step}
        .value=${live(String(position ?? range?.min ?? 0))}
        @pointerdown=${(event: Event) => event.stopPropagation()}
        @input=${this.onInput}
        @change=${() => this.isKeyDown || this.send()}
        @keydown=${this.onKeyDown}
        @keyup=${this.onKeyUp}
        @pointerup=${this.onPointerUp}
        @pointercancel=${this.dropDraft}
        @blur=${this.onBlur}
      />
    </div>`;
    return upright
      ? html`<div class="label centred">${draft ?? label}</div>
          ${rail}
          <div class="centred">${value}</div>`
      : html`<div class="heading">${label}<span>${value} ${draft}</span></div>
          ${rail}`;
  }

  private onAnyPointer({ isPrimary }: PointerEvent): void {
    this.isPinched = !isPrimary;
    if (this.isPinched && this.isChoosing) this.dropDraft();
  }

  /** Left with the focus, it would take the keys that are meant to pan the screen. */
  private onPointerUp({ target }: Event): void {
    void this.send();
    (target as HTMLElement).blur();
  }

  private onInput({ target }: Event): void {
    if (this.isPinched) {
      this.requestUpdate();
      return;
    }
    this.dropDraft();
    this.draft = (target as HTMLInputElement).valueAsNumber;
    this.isChoosing = true;
  }

  /** A held key sends one value, when it comes up. */
  private onKeyDown(event: KeyboardEvent): void {
    this.isKeyDown = true;
    this.isPinched = false;
    if (event.key !== 'Escape' || !this.isChoosing) return;
    event.preventDefault();
    this.dropDraft();
  }

  private onKeyUp(): void {
    this.isKeyDown = false;
    void this.send();
  }

  private onBlur(): void {
    this.isKeyDown = false;
    if (this.isChoosing) this.dropDraft();
  }

  private async send(): Promise<void> {
    const { draft } = this;
    if (draft === undefined || !this.isChoosing) return;
    this.isChoosing = false;
    const before = this.view?.reading.value;
    const isAccepted = await this.operate(draft);
    if (this.draft !== draft) return;
    if (!isAccepted || before === draft || before !== this.view?.reading.value) this.dropDraft();
    else this.sent = { before, timer: window.setTimeout(() => this.dropDraft(), READ_BACK_TIME) };
  }

  private dropDraft(): void {
    clearTimeout(this.sent?.timer);
    this.draft = this.sent = undefined;
    this.isChoosing = false;
  }
}
