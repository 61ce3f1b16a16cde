import { msg } from '@lit/localize';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import pauseIcon from 'lucide-static/icons/pause.svg?raw';
import playIcon from 'lucide-static/icons/play.svg?raw';
import backIcon from 'lucide-static/icons/step-back.svg?raw';
import forwardIcon from 'lucide-static/icons/step-forward.svg?raw';
import { wordsOfTime } from '../alarms/words.ts';
import { choice, iconButton } from '../panels/fields.ts';
import { panelStyles } from '../panels/panel-styles.ts';
import { askForTime } from '../panels/time-fields.ts';
import { ChangeController } from '../shell/change-controller.ts';
import { controls } from '../shell/controls.ts';
import { emitter } from '../shell/events.ts';
import type { Playback } from './playback.ts';

export { Playback } from './playback.ts';

const SPEEDS = [0.5, 1, 2, 5, 10, 60, 600];
/** The slider reaches this far to either side of where it was set. */
const REACH = 3_600_000;

@customElement('mnemo-playback-bar')
export class MnemoPlaybackBar extends LitElement {
  static override styles = [
    controls,
    panelStyles,
    css`
      section.tools {
        --ink: #fff;
        --surface: #fff;
        --hover: rgb(255 255 255 / 16%);
        padding: 4px 6px 0 12px;
        background: var(--playback);
        color: #fff;
      }
      strong {
        letter-spacing: 0.08em;
        text-transform: uppercase;
      }
      button.quiet {
        color: inherit;
      }
      .time {
        font-size: 18px;
      }
      select,
      .leave {
        color: var(--playback);
      }
      .tools [type='range'] {
        flex: 1 1 160px;
        padding: 0;
        border: 0;
        background: none;
        accent-color: #fff;
      }
      @media (max-width: 900px) {
        strong,
        .time {
          font-size: 12px;
          letter-spacing: 0;
        }
        .tools [type='range'] {
          flex-basis: 64px;
          min-width: 0;
        }
      }
      :host > [role='alert'] {
        margin: 0;
        border-radius: 0;
      }
    `,
  ];

  @property({ attribute: false }) playback!: Playback;
  private reach: readonly [number, number] = [0, 0];

  constructor() {
    super();
    new ChangeController(this, () => this.playback);
  }

  override render(): TemplateResult {
    const { playback } = this;
    const { pastTime, wanted, isPlaying, speed, failure } = playback;
    if (wanted < this.reach[0] || wanted > this.reach[1])
      this.reach = [wanted - REACH, Math.min(Date.now() + 1000, wanted + REACH)];
    const [from, to] = this.reach;
    const time = wordsOfTime(new Date(pastTime).toISOString());
    return html`<section class="tools" aria-label=${msg('Playback')}>
        <strong>${msg('Playback')}</strong>
        <button
          class="quiet time"
          title=${msg('Go to a time')}
          @click=${() => askForTime(pastTime, (chosen) => playback.seek(chosen))}
        >
          ${time}
        </button>
        ${iconButton(msg('Previous change'), backIcon, () => playback.step(-1))}
        ${isPlaying ? iconButton(msg('Pause'), pauseIcon, () => playback.pause()) : iconButton(msg('Play'), playIcon, () => playback.play())}
        ${iconButton(msg('Next change'), forwardIcon, () => playback.step(1))}
        ${choice<string>(
          msg('Speed'),
          String(speed),
          SPEEDS.map((each) => [String(each), `× ${each}`]),
          (chosen) => (playback.speed = Number(chosen)),
        )}
        <input
          type="range"
          aria-label=${msg('Time')}
          aria-valuetext=${time}
          .max=${String(Math.floor((to - from) / 1000))}
          .value=${live(String(Math.round((wanted - from) / 1000)))}
          @input=${({ target }: Event) => playback.seek(from + 1000 * (target as HTMLInputElement).valueAsNumber)}
        />
        <button class="leave" @click=${emitter(this, 'mnemo-play-back', undefined)}>
          ${msg('Back to live')}
        </button>
      </section>
      ${failure ? html`<p role="alert">${failure}</p>` : nothing}`;
  }
}
