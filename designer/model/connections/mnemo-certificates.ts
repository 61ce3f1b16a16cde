import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Download, KeyRound, ShieldCheck, ShieldQuestion, Trash2 } from 'lucide-static';
import type { CertificateSummary } from '../../../shared/protocol/connections.ts';
import { request } from '../../../viewer/link/api.ts';
import { choose } from '../../dialogs/questions.ts';
import { saveAs } from '../../dialogs/screen-dialogs.ts';
import { fetchCertificates, setTrust } from '../../state/connection-api.ts';
import { icon, iconButton } from '../../ui/parts.ts';
import { Polling } from '../../ui/polling.ts';
import { StudioElement } from '../../ui/studio-element.ts';
import { dense } from '../../ui/styles.ts';

const PERIOD = 1500;
const LOOKS = {
  waiting: ['Not trusted', ShieldQuestion],
  trusted: ['Trusted', ShieldCheck],
  own: ['This host', KeyRound],
} as const;

const grouped = (fingerprint: string): string => fingerprint.replace(/.{8}(?!$)/g, '$& ');

export function certificatesSection(): TemplateResult {
  return html`<section aria-label="Certificates">
    <h3>Certificates</h3>
    <mnemo-certificates></mnemo-certificates>
  </section>`;
}

/** The OPC UA certificates that this host has met, and its own. */
@customElement('mnemo-certificates')
export class MnemoCertificates extends StudioElement {
  static override styles = [
    dense,
    css`
      :host {
        display: grid;
        gap: 8px;
      }
      [role='group'] {
        display: grid;
        grid-template-columns: 112px minmax(0, 1fr) auto;
        gap: 4px;
        align-items: center;
      }
      code {
        display: block;
      }
    `,
  ];

  private readonly known = new Polling(this, PERIOD, fetchCertificates);

  override render(): TemplateResult {
    const { answer, failure } = this.known;
    return html`${answer?.map((each) => this.renderRow(each))}
    ${failure ? html`<p class="error" role="alert">${failure}</p>` : nothing}
    ${answer?.every(({ status }) => status === 'own') ? html`<p class="soft">When a server or a client first shows its certificate, it waits here for you to trust it.</p>` : nothing}`;
  }

  private renderRow(certificate: CertificateSummary): TemplateResult {
    const { status, subject, fingerprint, validTo } = certificate;
    const [word, source] = LOOKS[status];
    const attempt = (run: () => Promise<unknown>) => () => this.studio.messages.attempt(run);
    const download = async (): Promise<void> =>
      saveAs(await (await request('GET /api/certificates/own')).blob(), 'mnemo.der');
    return html`<div role="group" aria-label="${word}: ${subject}">
      <span class="row ${status === 'waiting' ? 'warning' : 'soft'}">${icon(source)} ${word}</span>
      <div class="clip">
        ${subject} <span class="soft">until ${validTo.slice(0, 10)}</span
        ><code class="clip soft">${grouped(fingerprint)}</code>
      </div>
      <span class="row">
        ${status === 'waiting' ? html`<button @click=${attempt(() => this.decide(certificate, true))}>Trust…</button>` : nothing}
        ${
          status === 'own'
            ? iconButton("Download this host's certificate", Download, attempt(download))
            : iconButton(
                'Forget…',
                Trash2,
                attempt(() => this.decide(certificate, false)),
              )
        }
      </span>
    </div>`;
  }

  private async decide(certificate: CertificateSummary, isTrusted: boolean): Promise<void> {
    const { subject, fingerprint } = certificate;
    const [name, text] = isTrusted
      ? [
          'Trust',
          `Anyone can call themselves ${subject}. Check that its owner has this SHA-256 fingerprint: ${grouped(fingerprint)}`,
        ]
      : ['Forget', `${subject} is refused from its next connection on.`];
    if (
      await choose(this.studio.messages, `${name} this certificate?`, text, [
        { answer: true, name, look: isTrusted ? 'primary' : 'danger' },
      ])
    )
      await setTrust(certificate, isTrusted);
    await this.known.refresh();
  }
}
