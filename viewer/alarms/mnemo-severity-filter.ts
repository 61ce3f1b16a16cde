import { msg, str } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { parseSeverities, SEVERITY, type SeverityRange } from '../../shared/alarms/severities.ts';
import { translate } from '../language/built-in-words.ts';
import { choice } from '../panels/fields.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { controls } from '../shell/controls.ts';

const TYPED = 'typed';

/** Chooses severities by the names of their ranges, or as `1-20;500-1000`. */
@customElement('mnemo-severity-filter')
export class MnemoSeverityFilter extends LitElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      :host {
        flex-direction: row;
        gap: 8px;
      }
      input {
        width: 140px;
        font-size: inherit;
      }
      input:invalid {
        border-color: var(--danger);
        outline-color: var(--danger);
      }
    `,
  ];

  @property() value = '';
  @property({ attribute: false }) ranges: readonly SeverityRange[] = [];
  @property({ attribute: false }) onChoose: (filter: string) => void = () => undefined;
  @state() private isTyping = false;

  override render(): TemplateResult {
    const named = this.ranges.slice(0, -1).map(({ name: own, from }, rank) => {
      const name = translate(own);
      return [`${from}-${SEVERITY.most}`, rank === 0 ? name : msg(str`${name} and worse`)] as const;
    });
    const options = [['', msg('All severities')] as const, ...named];
    const isTyped = this.isTyping || !options.some(([filter]) => filter === this.value);
    const choose = (filter: string): void => {
      this.isTyping = filter === TYPED;
      if (!this.isTyping) this.onChoose(filter);
    };
    return html`${choice(msg('Severities'), isTyped ? TYPED : this.value, [...options, [TYPED, msg('By number…')]], choose)}
    ${isTyped ? html`<input aria-label=${msg('Severities by number')} placeholder="1-20;500-1000" .value=${this.value} @change=${this.take} />` : nothing}`;
  }

  private take({ target }: Event): void {
    const input = target as HTMLInputElement;
    input.setCustomValidity(
      parseSeverities(input.value) ? '' : msg('Give severities from 1 to 1000, as in 1-20;500-1000.'),
    );
    if (input.reportValidity()) this.onChoose(input.value);
  }
}

export function severityFilter(
  value: string,
  ranges: readonly SeverityRange[],
  onChoose: (filter: string) => void,
): TemplateResult {
  return html`<mnemo-severity-filter
    .value=${value}
    .ranges=${ranges}
    .onChoose=${onChoose}
  ></mnemo-severity-filter>`;
}
