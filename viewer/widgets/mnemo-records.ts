import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { WidgetView } from '../../shared/bindings/widgets/registry.ts';
import { UNKNOWN_TEXT } from '../../shared/grammar/notation.ts';
import type { Size } from '../renderer/boxes.ts';
import { lateStyles, LateWidget } from './late-widget.ts';
import { widgetStyles } from './widget-element.ts';

/** The alarm list or the journal on a screen. */
@customElement('mnemo-records')
export class MnemoRecords extends LateWidget<'alarm-list' | 'journal'> {
  static override styles = [
    widgetStyles,
    lateStyles,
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

  protected load(): Promise<unknown> {
    return Promise.all([import('../alarms/mnemo-alarm-list.ts'), import('../journal/mnemo-journal.ts')]);
  }

  leastSize(): Size {
    return { width: 820, height: 160 };
  }

  protected draw(view: WidgetView<'alarm-list' | 'journal'>): TemplateResult {
    const { under, severities, show } = view;
    if (under === undefined) return html`${UNKNOWN_TEXT}`;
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
