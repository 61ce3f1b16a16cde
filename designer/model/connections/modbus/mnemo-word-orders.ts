import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Check } from 'lucide-static';
import { WORD_ORDERS } from '../../../../shared/drivers/modbus/settings.ts';
import type { StorageType } from '../../../../shared/drivers/storage.ts';
import type { RegisterSpan } from '../../../../shared/drivers/modbus/register-span.ts';
import { callApi } from '../../../../viewer/link/api.ts';
import type { Studio } from '../../../state/studio.ts';
import { icon } from '../../../ui/parts.ts';
import { Polling } from '../../../ui/polling.ts';
import { dense } from '../../../ui/styles.ts';

const PERIOD = 500;
const NAMES = { ABCD: 'Big-endian', CDAB: 'Words swapped', BADC: 'Bytes swapped', DCBA: 'Little-endian' };

interface Reading {
  readonly connection: string;
  readonly span: RegisterSpan;
  readonly as: StorageType;
  readonly order: string;
}

/** A tag's registers as they are now, read in each of the four orders. */
@customElement('mnemo-word-orders')
export class MnemoWordOrders extends LitElement {
  static override styles = [
    dense,
    css`
      :host {
        display: grid;
        gap: 6px;
      }
      button {
        display: grid;
        grid-template-columns: 16px 44px 100px minmax(0, 1fr);
        height: 36px;
        font-weight: 400;
        text-align: left;
      }
      button[aria-pressed='true'] {
        border-color: var(--accent);
      }
      .value {
        font-variant-numeric: tabular-nums;
        font-weight: 620;
        text-align: right;
      }
    `,
  ];

  @property({ attribute: false }) reading!: Reading;
  @property({ attribute: false }) close!: (order: string) => void;
  private readonly live = new Polling(this, PERIOD, () =>
    callApi('GET /api/connections/:name/registers', {
      params: { name: this.reading.connection },
      query: { ...this.reading.span, as: this.reading.as },
    }),
  );

  override render(): TemplateResult {
    const { answer, failure } = this.live;
    const { span, as, order: present } = this.reading;
    const choice = (order: keyof typeof NAMES): TemplateResult =>
      html`<button aria-pressed=${order === present} @click=${() => this.close(order)}>
        <span class="row">${order === present ? icon(Check) : nothing}</span><code>${order}</code
        ><span class="soft">${NAMES[order]}</span>
        <span class="clip value">${answer?.values[order] ?? '???'}</span>
      </button>`;
    return html`<p class="soft">
        The ${as} at ${span.area} ${span.start}, live and not scaled. Choose the one that makes sense.
      </p>
      ${WORD_ORDERS.map(choice)}
      ${failure ? html`<p class="error" role="alert">${failure}</p>` : html`<p class="soft">Registers: <code>${answer?.bytes.toUpperCase().replace(/.{4}/g, '$& ')}</code></p>`}`;
  }
}

export function chooseOrder({ messages }: Studio, reading: Reading): Promise<string | undefined> {
  return messages.ask<string>(
    'Byte order',
    (close) => html`<mnemo-word-orders .reading=${reading} .close=${close}></mnemo-word-orders>`,
  );
}
