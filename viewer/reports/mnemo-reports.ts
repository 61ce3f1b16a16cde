import { msg } from '@lit/localize';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import dateIcon from 'lucide-static/icons/calendar-range.svg?raw';
import earlierIcon from 'lucide-static/icons/chevron-left.svg?raw';
import laterIcon from 'lucide-static/icons/chevron-right.svg?raw';
import type { Report, ReportSummary } from '../../shared/protocol/history.ts';
import { callApi, urlOf } from '../link/api.ts';
import { download } from '../link/history-api.ts';
import { choice, iconButton } from '../panels/fields.ts';
import { LatestAnswer } from '../panels/latest-answer.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { askForTime } from '../panels/time-fields.ts';
import { controls } from '../shell/controls.ts';
import { MnemoReportSheet } from './mnemo-report-sheet.ts';

/** Chooses a report and its period, to read, print or download. */
@customElement('mnemo-reports')
export class MnemoReports extends LitElement {
  static override styles = [controls, panelStyles];

  @property({ attribute: false }) reports: readonly ReportSummary[] = [];
  @state() private name = '';
  @state() private time = Date.now();
  private readonly latest = new LatestAnswer<Report>(this);
  private readonly paper = new MnemoReportSheet();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.paper.remove();
  }

  /** The page's styles print this copy alone, so that a long report runs over several sheets. */
  override updated(): void {
    const { answer: report } = this.latest;
    if (report && this.isConnected) document.body.append(Object.assign(this.paper, { report }));
    else this.paper.remove();
  }

  override render(): TemplateResult {
    const { name = '' } = this.reports.find((each) => each.name === this.name) ?? this.reports[0] ?? {};
    const params = { name };
    const time = new Date(this.time).toISOString();
    this.latest.want([name, time], 0, () => callApi('GET /api/reports/:name', { params, query: { time } }));
    const csv = urlOf('GET /api/reports/:name', { params, query: { time, format: 'csv' } });
    const { answer: report, failure } = this.latest;
    const goTo = (bound: string | undefined, offset: number): number =>
      (this.time = bound ? Date.parse(bound) + offset : this.time);
    return html`<div class="tools">
        ${choice<string>(
          msg('Report'),
          name,
          this.reports.map((each) => [each.name, each.title]),
          (chosen) => (this.name = chosen),
        )}
        ${iconButton(msg('Earlier'), earlierIcon, () => goTo(report?.bounds[0], -1))}
        ${iconButton(msg('Go to a time'), dateIcon, () => askForTime(this.time, (time) => (this.time = time)))}
        ${iconButton(msg('Later'), laterIcon, () => goTo(report?.bounds.at(-1), 0), report?.isComplete !== false)}
        <span class="spacer"></span>
        <button ?disabled=${!report} @click=${() => download(csv)}>${msg('Export as CSV')}</button>
        <button ?disabled=${!report} @click=${() => print()}>${msg('Print')}…</button>
      </div>
      ${failure ? html`<p role="alert">${failure}</p>` : nothing}
      <div class="page">
        ${report ? html`<mnemo-report-sheet .report=${report}></mnemo-report-sheet>` : failure ? nothing : msg('Loading…')}
      </div>`;
  }
}
