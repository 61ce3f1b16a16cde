import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/views.ts';
import type { Size } from '../renderer/boxes.ts';
import { WidgetElement, widgetStyles } from './widget-element.ts';

/** The alarm list or the journal on a screen. Their code is loaded only where a screen has one. */
@customElement('mnemo-records')
export class MnemoRecords extends WidgetElement<'alarm-list' | 'journal'> {
  static override styles = [
    widgetStyles,
    css`
      :host {
        --control-height: 36px;
        --surface: var(--ground);
        --surface-soft: var(--track);
        --ink-soft: var(--soft);
        --line: var(--track);
        --line-strong: var(--edge);
        --accent-soft: var(--normal);
        --on-accent: #fff;
        padding: 1px;
      }
      * {
        flex: 1;
      }
    `,
  ];

  override readonly takesInput = true;
  @state() private isLoaded = false;

  override connectedCallback(): void {
    super.connectedCallback();
    const loading = Promise.all([
      import('../alarms/mnemo-alarm-list.ts'),
      import('../journal/mnemo-journal.ts'),
    ]);
    loading.then(() => (this.isLoaded = true), reportError);
  }

  leastSize(): Size {
    return { width: 820, height: 160 };
  }

  protected draw(view: WidgetView<'alarm-list' | 'journal'>): TemplateResult {
    const { under, severities, show } = view;
    if (under === undefined || !this.isLoaded) return html`${under === undefined ? '???' : nothing}`;
    return view.kind === 'journal'
      ? html`<mnemo-journal
          isCompact
          .under=${under}
          .severities=${severities}
          .shown=${show}
          .range=${{ fields: {}, most: view.last }}
        ></mnemo-journal>`
      : html`<mnemo-alarm-list
          isCompact
          .under=${under}
          .severities=${severities}
          .shown=${show}
        ></mnemo-alarm-list>`;
  }
}
