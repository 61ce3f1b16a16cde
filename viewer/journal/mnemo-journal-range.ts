import { msg, str } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { HOUR } from '../../shared/archive/periods.ts';
import { wordsOfCount } from '../alarms/words.ts';
import { choice } from '../panels/fields.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';
import type { Selection } from './journal-pages.ts';

const COUNTS = [100, 1000, 10_000];

/** Chooses the journal's records by time or by number. */
@customElement('mnemo-journal-range')
export class MnemoJournalRange extends LitElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      :host {
        display: contents;
      }
      input {
        width: auto;
        font-size: inherit;
      }
    `,
  ];

  @property({ attribute: false }) onChoose: (range: Selection) => void = () => undefined;
  @state() private chosen = 'all';
  private readonly ends = { from: '', to: '' };

  override render(): TemplateResult {
    const options = [
      ['all', msg('All time')],
      ['since 1', msg('Last hour')],
      ['since 24', msg('Last 24 hours')],
      ['since 168', msg('Last 7 days')],
      ...COUNTS.map((most) => [`most ${most}`, msg(str`Last ${wordsOfCount(most)} records`)] as const),
      ['between', msg('Between…')],
    ] as const;
    const end = (name: 'from' | 'to', label: string): TemplateResult => {
      const take = ({ target }: Event): void => {
        const time = new Date((target as HTMLInputElement).value).getTime();
        // The field has minutes, and the last of them is meant whole.
        this.ends[name] = Number.isNaN(time)
          ? ''
          : new Date(time + (name === 'to' ? 59_999 : 0)).toISOString();
        this.onChoose({ fields: { ...this.ends } });
      };
      return html`<input
        type="datetime-local"
        max="9999-12-31T00:00"
        aria-label=${label}
        title=${label}
        @change=${take}
      />`;
    };
    return html`${choice<string>(msg('Period'), this.chosen, options, (chosen) => this.choose(chosen))}
    ${this.chosen === 'between' ? html`${end('from', msg('From'))}${end('to', msg('To'))}` : nothing}`;
  }

  private choose(chosen: string): void {
    const [kind, amount] = chosen.split(' ');
    this.chosen = chosen;
    Object.assign(this.ends, { from: '', to: '' });
    this.onChoose({
      fields: {},
      since: kind === 'since' ? Number(amount) * HOUR : undefined,
      most: kind === 'most' ? Number(amount) : undefined,
    });
  }
}
