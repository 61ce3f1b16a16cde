import { msg } from '@lit/localize';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { SEVERITY } from '../../../shared/alarms/severities.ts';
import { checkbox, choice, withItem } from '../../panels/fields.ts';
import { panelStyles } from '../../panels/panel-styles.ts';
import { controls } from '../../shell/controls.ts';
import { AlarmElement } from '../alarm-element.ts';
import { severityFilter } from '../mnemo-severity-filter.ts';
import type { Annunciator } from './annunciator.ts';
import { SPOKEN_FIELDS, type SoundSettings } from './settings.ts';
import { canSpeak, phraseOf } from './speaker.ts';

@customElement('mnemo-sound-settings')
export class MnemoSoundSettings extends AlarmElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      .page {
        display: grid;
        grid-template-columns: minmax(0, 640px);
        align-content: start;
        gap: 24px;
      }
      section {
        display: grid;
        gap: 8px;
      }
      .row {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px 16px;
      }
      .row > span {
        width: 104px;
        color: var(--ink-soft);
      }
      [type='range'] {
        width: 200px;
        padding: 0;
        border: 0;
        accent-color: var(--accent);
      }
    `,
  ];

  @property({ attribute: false }) annunciator!: Annunciator;
  @state() private isKept = true;

  override connectedCallback(): void {
    super.connectedCallback();
    // A browser lists its voices only some time after it is first asked.
    if (canSpeak())
      speechSynthesis.addEventListener('voiceschanged', () => this.requestUpdate(), { once: true });
  }

  private set(changes: Partial<SoundSettings>): void {
    this.isKept = this.annunciator.configure(changes);
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const { settings, horn } = this.annunciator;
    return html`<div class="page">
      <p class="soft">
        ${this.isKept ? msg('These settings belong to this browser.') : msg('This browser keeps no settings, so these last until the page is closed.')}
      </p>
      <section aria-label=${msg('Horn')}>
        <h2>${msg('Horn')}</h2>
        ${checkbox(msg('Sound the horn until an alarm is acknowledged or silenced'), settings.horn, (isOn) => this.set({ horn: isOn }))}
        <div class="row">
          <span>${msg('Severities')}</span>
          ${severityFilter(settings.hornSeverities, this.alarmClient.ranges, (hornSeverities) => this.set({ hornSeverities }))}
          <button
            @click=${() =>
              horn
                .prepare()
                .resume()
                .then(() => horn.soundOnce(0))}
          >
            ${msg('Try it')}
          </button>
        </div>
      </section>
      <section aria-label=${msg('Speech')}>
        <h2>${msg('Speech')}</h2>
        ${canSpeak() ? this.renderSpeech(settings) : html`<p>${msg('This browser cannot speak.')}</p>`}
      </section>
    </div>`;
  }

  private renderSpeech({ speech, speechSeverities, fields, voice, rate }: SoundSettings): TemplateResult {
    const names = {
      severity: msg('Severity'),
      caption: msg('Source'),
      message: msg('Message'),
      value: msg('Value'),
      time: msg('Time'),
    };
    const voices = speechSynthesis
      .getVoices()
      .map(({ voiceURI, name, lang }) => [voiceURI, `${name} (${lang})`] as const);
    return html`${checkbox(msg('Say each new alarm'), speech, (isOn) => this.set({ speech: isOn }))}
      ${speech && voices.length === 0 ? html`<p role="alert">${msg('This browser has no voices. Install one in the operating system.')}</p>` : nothing}
      <div class="row">
        <span>${msg('Severities')}</span
        >${severityFilter(speechSeverities, this.alarmClient.ranges, (filter) => this.set({ speechSeverities: filter }))}
      </div>
      <div class="row">
        <span>${msg('What to say')}</span
        >${SPOKEN_FIELDS.map((field) => checkbox(names[field], fields.includes(field), (isOn) => this.set({ fields: withItem(fields, field, isOn) })))}
      </div>
      <div class="row">
        <span>${msg('Voice')}</span
        >${choice<string>(msg('Voice'), voice, [['', msg('The usual one')], ...voices], (chosen) => this.set({ voice: chosen }))}
      </div>
      <div class="row">
        <span>${msg('Rate')}</span>
        <input
          type="range"
          aria-label=${msg('Rate')}
          min="0.5"
          max="2"
          step="0.1"
          .value=${String(rate)}
          @input=${({ target }: Event) => this.set({ rate: (target as HTMLInputElement).valueAsNumber })}
        />
        <output>× ${rate.toFixed(1)}</output>
        <button @click=${this.trySpeech}>${msg('Try it')}</button>
      </div>`;
  }

  private trySpeech(): void {
    const { speaker, settings } = this.annunciator;
    const sample = {
      path: '',
      name: '',
      condition: '',
      state: 'unacknowledged',
      active: true,
      severity: SEVERITY.usual,
    } as const;
    const words = {
      caption: msg('Motor'),
      message: msg('Fault'),
      value: '1',
      time: new Date().toISOString(),
    };
    speaker.hush();
    speaker.say(phraseOf({ ...sample, ...words }, settings, this.alarmClient.ranges));
  }
}
