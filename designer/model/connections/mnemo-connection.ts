import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { CircleAlert, CircleCheck, PlugZap } from 'lucide-static';
import { DEVICE_KEYS, findProtocol } from '../../../shared/drivers/protocols.ts';
import type { Expression } from '../../../shared/grammar/expression.ts';
import { valueAt } from '../../../shared/model/key-path.ts';
import { isRunning, locate } from '../../../shared/model/layout/layout.ts';
import { CONNECTIONS, joinPath, lastName, splitPath } from '../../../shared/model/tag-path.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import type { ConnectionTest } from '../../../shared/protocol/connections.ts';
import { sentenceOf } from '../../../viewer/link/api.ts';
import { testConnection } from '../../state/connection-api.ts';
import '../../ui/mnemo-live-value.ts';
import { dropdown, icon, type Rendered } from '../../ui/parts.ts';
import { StudioElement } from '../../ui/studio-element.ts';
import { dense } from '../../ui/styles.ts';
import { textOf } from '../form-controls.ts';
import { problemLines } from '../form-field.ts';
import { formRows } from '../form-rows.ts';
import { formStyles } from '../form-styles.ts';
import { FormSubject } from '../form-subject.ts';
import { DRIVERS } from './drivers.ts';
import { PROTOCOL_ELEMENTS } from './registry.ts';

/** After that, a result says little about the device as it is now. */
const RESULT_SHOWN = 15_000;

/** A connection's settings, a trial of them, and how it does in the running plant. */
@customElement('mnemo-connection')
export class MnemoConnection extends StudioElement {
  static override styles = [
    dense,
    formStyles,
    css`
      section {
        padding: 16px 24px;
      }
      .trial.row,
      .trial .row {
        gap: 8px;
      }
      .passed .icon {
        color: var(--accent);
      }
      mnemo-live-value {
        color: inherit;
        line-height: var(--control-height);
        white-space: normal;
      }
    `,
  ];

  @property() name = '';
  /** It is shown only beside the settings that it was made with. */
  @state() private trial: { readonly settings: string; readonly result?: ConnectionTest } | undefined;

  override render(): TemplateResult {
    const { studio, name } = this;
    const subject = new FormSubject(studio, ['connections', name]);
    const driver = textOf(subject.own(['driver']));
    const choices = Array.from(DRIVERS, ([each, { title = each }]) => [each, title] as const);
    const change = (to: string): void => {
      const foreign = Object.keys(subject.own([]) ?? {}).filter((key) => !DRIVERS.get(to)?.properties?.[key]);
      subject.setAll([[['driver'], to], ...foreign.map((key) => [[key], undefined] as const)]);
    };
    const diagnostics = studio.resources.catalogue?.members(joinPath(CONNECTIONS, name)) ?? [];
    const protocol = findProtocol(driver);
    const elements = protocol && PROTOCOL_ELEMENTS[protocol.name];
    return html`<section>
        <div class="fields">
          <div class="field">
            <span class="name">Driver</span>${dropdown('Driver', driver, choices, change)}
          </div>
          ${formRows(subject, DRIVERS.get(driver) ?? {})}
        </div>
        ${problemLines(subject.problems([], 'own'))}
        <div class="row trial">
          <button @click=${() => this.test(subject.own([]))}>${icon(PlugZap)} Test</button>
          ${diagnostics.length > 0 ? elements?.connectionButtons?.(studio, name) : nothing}
          ${this.renderTrial(subject.own([]))}
        </div>
      </section>
      <section aria-label="In the plant">
        <h3>In the plant</h3>
        ${diagnostics.length > 0 ? html`<div class="fields">${diagnostics.map(diagnosticRow)}</div>` : html`<p class="soft">Apply your changes, and its state shows here.</p>`}
      </section>
      ${elements?.connectionSections?.()}`;
  }

  private renderTrial(settings: unknown): Rendered {
    if (this.trial?.settings !== JSON.stringify(settings)) return nothing;
    const { result } = this.trial;
    return html`<p
      class="row ${!result ? 'soft' : result.ok ? 'passed' : 'error'}"
      role="status"
      aria-label="Test result"
    >
      ${result ? html`${icon(result.ok ? CircleCheck : CircleAlert)}${sentenceOf(result.message)}` : 'Trying…'}
    </p>`;
  }

  private async test(settings: unknown): Promise<void> {
    const { layout } = this.studio.model;
    const trial = (this.trial = { settings: JSON.stringify(settings) });
    const first = [...layout.descendants(layout.root, isRunning)]
      .filter((node) => node.settings.io)
      .map(locate)
      .find(({ connection }) => connection === this.name);
    const device = Object.fromEntries(DEVICE_KEYS.map((key) => [key, valueAt(first, [key])]));
    const result = await testConnection(settings, device).catch((error: unknown) => ({
      ok: false,
      message: sentenceOf(error),
    }));
    if (this.trial !== trial) return;
    const ended = (this.trial = { ...trial, result });
    setTimeout(() => this.trial === ended && (this.trial = undefined), RESULT_SHOWN);
  }
}

function diagnosticRow({ path, caption, unit, labels, dataType }: TagDescription): Rendered {
  // The state says as much, and the last error is the fault for as long as there is one.
  if (['Online', 'Fault'].includes(lastName(path))) return nothing;
  const expression: Expression = {
    kind: 'path',
    path: { anchor: { kind: 'root' }, names: splitPath(path), attribute: labels ? 'label' : 'value' },
  };
  return html`<div class="field ${dataType === 'string' || labels ? 'wide' : ''}">
    <span class="name">${caption ?? lastName(path)}</span>
    <span class="row"><mnemo-live-value .expression=${expression}></mnemo-live-value>${unit}</span>
  </div>`;
}
