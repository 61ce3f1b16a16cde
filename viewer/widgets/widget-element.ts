import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { WidgetKind, WidgetView } from '../../shared/bindings/widgets/registry.ts';
import type { Level, Reading } from '../../shared/bindings/widgets/views.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { Size } from '../renderer/boxes.ts';

export const LEAST_TREND_SIZE: Size = { width: 240, height: 128 };

/** The operator has chosen a value in a widget. Whoever carries it out sets `outcome`. */
export class OperateEvent extends Event {
  static readonly type = 'mnemo-operate';
  readonly value: Scalar;
  outcome: Promise<boolean> = Promise.resolve(false);

  constructor(value: Scalar) {
    super(OperateEvent.type, { bubbles: true });
    this.value = value;
  }
}

/** A screen's own styles can set the `--mnemo-` properties, in place of the palette's colours. */
export const widgetStyles = css`
  :host {
    all: initial;
    --ground: var(--mnemo-ground, var(--mnemo-colour-panel));
    --ink: var(--mnemo-ink, var(--mnemo-colour-text));
    --value: var(--mnemo-value, var(--mnemo-colour-value));
    --fill: var(--mnemo-fill, var(--mnemo-colour-bar));
    --soft: color-mix(in srgb, var(--ink) 76%, var(--ground));
    --edge: color-mix(in srgb, var(--ink) 35%, var(--ground));
    --track: color-mix(in srgb, var(--ink) 13%, var(--ground));
    --normal: color-mix(in srgb, var(--fill) 50%, var(--ground));
    --warning: #f2b200;
    --alarm: #d61f1f;
    --accent: #1d5fd1;
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    padding: 8px;
    overflow: hidden;
    border-radius: 4px;
    background: var(--ground);
    box-shadow: inset 0 0 0 1px var(--edge);
    color: var(--soft);
    font: 13px/16px var(--font, sans-serif);
    font-variant-numeric: tabular-nums;
    visibility: inherit;
    white-space: nowrap;
    cursor: inherit;
    pointer-events: inherit;
    user-select: none;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--ink);
    outline-offset: 1px;
  }
  button {
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  svg {
    display: block;
    flex: none;
    overflow: visible;
  }
  text {
    fill: var(--soft);
    font-size: 11px;
  }
  .label {
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .heading {
    display: flex;
    flex: none;
    align-items: baseline;
    justify-content: space-between;
    gap: 8px;
    height: 22px;
    line-height: 22px;
  }
  .reading b {
    color: var(--value);
    font-size: var(--digits, 18px);
    font-weight: 600;
  }
  [data-quality='bad'] .reading b {
    color: var(--edge);
    text-decoration: underline dashed #a21caf 2px;
  }
  .reading.warning,
  .reading.alarm {
    padding: 0 5px;
    border-radius: 3px;
    background: var(--warning);
    color: #1b1f24;
  }
  .reading.alarm {
    background: var(--alarm);
    color: #fff;
  }
  .reading:is(.warning, .alarm) b {
    color: inherit;
  }
  .reading:is(.warning, .alarm)::before {
    content: '';
    display: inline-block;
    width: 11px;
    height: 11px;
    margin-right: 4px;
    background: currentColor;
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
  }
  .reading.alarm::before {
    clip-path: polygon(50% 0, 100% 50%, 50% 100%, 0 50%);
  }
`;

/** A widget is laid out in pixels of its own, and the screen scales the whole to its box. */
export abstract class WidgetElement<Kind extends WidgetKind = WidgetKind> extends LitElement {
  static override styles: CSSResultGroup = widgetStyles;

  /** Whether its text grows with its box. A chart uses the room for its scale instead. */
  readonly growsWithBox: boolean = false;
  /** Whether it takes the pointer and keys for itself, though it gives no command. */
  readonly takesInput: boolean = false;
  @property({ attribute: false }) view: WidgetView<Kind> | undefined;
  @property({ attribute: false }) size: Size = { width: 0, height: 0 };

  /** The least that its layout needs in a box of this shape. In a smaller box it is shrunk. */
  abstract leastSize(box: Size): Size;

  protected abstract draw(view: WidgetView<Kind>): TemplateResult;

  /** The size inside its padding. */
  protected get room(): Size {
    return { width: this.size.width - 16, height: this.size.height - 16 };
  }

  override render(): TemplateResult | typeof nothing {
    return this.view ? this.draw(this.view) : nothing;
  }

  /** Resolves to whether the value was accepted. */
  protected operate(value: Scalar): Promise<boolean> {
    const event = new OperateEvent(value);
    this.dispatchEvent(event);
    return event.outcome;
  }
}

/** A value with its unit. Outside its normal range it gains a colour and a shape. */
export function renderReading(
  { text, unit }: Pick<Reading, 'text' | 'unit'>,
  level: Level = 'normal',
): TemplateResult {
  return html`<span class="reading ${level}"><b>${text}</b> ${unit}</span>`;
}
