import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Bell, BellOff, FlaskConical } from 'lucide-static';
import { SEVERITY } from '../../shared/alarms/severities.ts';
import { convertTo, isNumeric } from '../../shared/model/data-types.ts';
import { Quality } from '../../shared/model/quality.ts';
import { toText, type Scalar } from '../../shared/model/sample.ts';
import type { TagView } from '../../shared/model/tag.ts';
import { lastName, parentPath } from '../../shared/model/tag-path.ts';
import { ChangeController } from '../../viewer/shell/change-controller.ts';
import { readNumber, textField } from '../ui/mnemo-field.ts';
import { dropdown, emptyState, iconButton } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';

const QUALITIES = [
  [String(Quality.good), 'Good'],
  [String(Quality.communicationFailure), 'Lost'],
  [String(Quality.neverRead), 'Unread'],
  [String(Quality.forced), 'Forced'],
] as const;

/** The tags that the screen uses, each with a value and a quality to try. */
@customElement('mnemo-emulation')
export class MnemoEmulation extends StudioElement {
  static override styles = [
    dense,
    column,
    css`
      .tag {
        display: grid;
        grid-template-columns: minmax(0, 1fr) 88px 72px 28px;
        gap: 2px 6px;
        align-items: center;
      }
      input[type='range'] {
        grid-column: 2 / 4;
        height: 16px;
        margin: 0;
        padding: 0;
        border: 0;
        background: none;
        accent-color: var(--accent);
      }
      section {
        content-visibility: auto;
      }
    `,
  ];

  constructor() {
    super();
    new ChangeController(this, () => this.studio.emulation);
  }

  override render(): TemplateResult {
    const { emulation } = this.studio;
    const tags = emulation.tags.filter(({ description }) => description.dataType);
    const objects = [...new Set(tags.map(({ description }) => parentPath(description.path)))].sort();
    if (tags.length === 0)
      return emptyState(FlaskConical, 'This screen uses no tags yet. Go back to Design, and bind a shape.');
    return html`<section>
        <h3>Emulated values</h3>
        <p class="soft">The screen follows this table, and its commands change only this table.</p>
      </section>
      <div class="scroll">
        ${objects.map(
          (object) =>
            html`<section>
              ${object ? html`<h3 class="clip">${object}</h3>` : ''}
              ${tags.filter(({ description }) => parentPath(description.path) === object).map((tag) => this.renderTag(tag))}
            </section>`,
        )}
      </div>`;
  }

  private renderTag({ description, state }: TagView): TemplateResult {
    const { emulation, messages } = this.studio;
    const { path, dataType = 'double', labels, unit, minScale, maxScale } = description;
    const set = (given: Scalar | undefined): void => {
      const value = given === undefined ? null : convertTo(dataType, given);
      if (value === null) messages.fail(`${path} takes a value of the type ${dataType}`);
      else emulation.set(path, { value });
    };
    const states = labels ?? (dataType === 'bool' ? { 0: 'false', 1: 'true' } : undefined);
    const text = toText(typeof state.value === 'boolean' ? Number(state.value) : (state.value ?? ''));
    const take = (typed: string): void => set(dataType === 'string' ? typed : readNumber(typed));
    const hasRange = isNumeric(dataType) && !labels && minScale !== undefined && maxScale !== undefined;
    const slider = (): TemplateResult =>
      html`<input
        type="range"
        aria-label="Slide ${path}"
        min=${minScale ?? 0}
        max=${maxScale ?? 0}
        step=${((maxScale ?? 0) - (minScale ?? 0)) / 100}
        .value=${live(text)}
        @input=${({ target }: Event) => take((target as HTMLInputElement).value)}
      />`;
    return html`<div class="tag">
      <span class="clip" data-tip=${path}>${lastName(path)} <span class="soft">${unit}</span></span>
      ${states ? dropdown(path, text, Object.entries(states), take) : textField(path, text, take)}
      ${dropdown(`Quality of ${path}`, String(state.quality), QUALITIES, (quality) => emulation.set(path, { quality: Number(quality) }))}
      ${this.renderAlarm(path)} ${hasRange ? slider() : ''}
    </div>`;
  }

  private renderAlarm(path: string): TemplateResult {
    const { emulation } = this.studio;
    const marks = emulation.alarmOn(path);
    if (marks?.alarm)
      return iconButton(`Clear the alarm on ${path}`, BellOff, () =>
        emulation.setAlarm(path, marks.attention ? { ...marks, alarm: false } : undefined),
      );
    const raised = { alarm: true, attention: true, alarmSeverity: SEVERITY.usual };
    return iconButton(`Raise an alarm on ${path}`, Bell, () => emulation.setAlarm(path, raised));
  }
}
