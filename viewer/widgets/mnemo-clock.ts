import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import { timeFormat } from '../language/locale.ts';
import type { Size } from '../renderer/boxes.ts';
import { WidgetElement, widgetStyles } from './widget-element.ts';

@customElement('mnemo-clock')
export class MnemoClock extends WidgetElement<'clock'> {
  static override styles = [
    widgetStyles,
    css`
      :host {
        align-items: center;
        justify-content: center;
        padding: 0;
        background: none;
        box-shadow: none;
      }
      time:first-child {
        color: var(--ink);
        font-size: 20px;
        font-weight: 600;
        line-height: 24px;
      }
      time.date:first-child {
        font-size: 14px;
      }
    `,
  ];

  override readonly growsWithBox = true;
  private formats: Readonly<Record<'time' | 'date', Intl.DateTimeFormat>> | undefined;

  leastSize(): Size {
    return { width: 136, height: 44 };
  }

  protected draw({ now, show, zone: timeZone }: WidgetView<'clock'>): TemplateResult {
    const { time, date } = (this.formats ??= {
      time: timeFormat({ timeStyle: 'medium', timeZone }),
      date: timeFormat({ dateStyle: 'medium', timeZone }),
    });
    return html`${show === 'date' ? nothing : html`<time>${time.format(now)}</time>`}
    ${show === 'time' ? nothing : html`<time class="date">${date.format(now)}</time>`}`;
  }
}
