import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { CircleAlert, CircleCheck, MonitorUp } from 'lucide-static';
import { actionButton, perform } from '../actions/action.ts';
import { EDIT } from '../actions/edit-actions.ts';
import { COLOURS } from '../actions/palette-actions.ts';
import { SCREEN } from '../actions/screen-actions.ts';
import { AIDS, PROBLEMS, TOOL_ACTIONS } from '../actions/view-actions.ts';
import '../canvas/mnemo-canvas.ts';
import '../explorer/mnemo-explorer.ts';
import '../inspector/mnemo-inspector.ts';
import '../model/mnemo-model.ts';
import { emptyState, icon } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import './mnemo-banners.ts';
import './mnemo-designer-bar.ts';
import './mnemo-emulation.ts';
import { problemsElsewhere } from './mnemo-problems.ts';
import './mnemo-side-panel.ts';
import './mnemo-splitter.ts';

/** The layout of the designer's parts. */
@customElement('mnemo-workbench')
export class MnemoWorkbench extends StudioElement {
  static override styles = [
    dense,
    css`
      :host,
      .screens,
      aside,
      main,
      nav {
        display: flex;
        flex-direction: column;
      }
      :host {
        height: 100%;
        background: var(--surface);
      }
      .sections {
        display: grid;
        flex: 1;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        min-height: 0;
      }
      .sections > * {
        grid-area: 1 / 1;
        isolation: isolate;
      }
      /* It keeps its layout, because the canvas measures what it draws. */
      .screens[inert] {
        visibility: hidden;
      }
      .body {
        display: flex;
        flex: 1;
        min-height: 0;
      }
      nav {
        --control-height: 32px;
        gap: 2px;
        padding: 6px;
        border-right: 1px solid var(--line);
      }
      nav .icon svg {
        width: 18px;
        height: 18px;
      }
      nav hr {
        width: 20px;
        margin: 4px auto;
        border: 0;
        border-top: 1px solid var(--line);
      }
      aside {
        flex: none;
        width: 248px;
      }
      aside.right {
        width: 336px;
      }
      main {
        flex: 1;
        min-width: 0;
        background: var(--desk);
        isolation: isolate;
      }
      main > .empty {
        flex: 1;
        align-content: center;
        gap: 12px;
        font-size: 14px;
      }
      footer {
        --control-height: 24px;
        flex: none;
        height: 29px;
        padding: 0 6px;
        border-top: 1px solid var(--line);
        font-size: 12px;
      }
      footer button {
        font-weight: 400;
      }
      footer p {
        padding: 0 8px;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.studio.addEventListener('switch-focus', this.switchFocus);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.studio.removeEventListener('switch-focus', this.switchFocus);
  }

  private readonly switchFocus = (): void => {
    const canvas = this.renderRoot.querySelector<HTMLElement>('mnemo-canvas');
    const inspector = this.renderRoot.querySelector('mnemo-inspector');
    (canvas?.matches(':focus-within') ? inspector?.shadowRoot?.querySelector('button') : canvas)?.focus();
  };

  override render(): TemplateResult {
    const { studio } = this;
    const { view, editor } = studio;
    const tools = (from: number, to?: number): TemplateResult[] =>
      TOOL_ACTIONS.slice(from, to).map((action) => actionButton(studio, action));
    const right = html`<mnemo-splitter sizes="next"></mnemo-splitter>
      <aside class="right">
        ${view.mode === 'emulate' ? html`<mnemo-emulation></mnemo-emulation>` : html`<mnemo-inspector></mnemo-inspector>`}
      </aside>`;
    return html`<mnemo-designer-bar></mnemo-designer-bar>
      <div class="sections">
        <div class="screens" ?inert=${view.section !== 'screens'}>
          <div class="body">
            <nav aria-label="Tools">
              ${tools(0, 3)}
              <hr />
              ${tools(3)}${actionButton(studio, EDIT.picture)}
            </nav>
            <aside><mnemo-side-panel></mnemo-side-panel></aside>
            <mnemo-splitter></mnemo-splitter>
            <main>
              <mnemo-banners></mnemo-banners>
              ${editor ? html`<mnemo-canvas></mnemo-canvas>` : this.renderWelcome()}
              ${view.showsProblems ? html`<mnemo-problems></mnemo-problems>` : nothing}
            </main>
            ${view.mode === 'live' ? nothing : right}
          </div>
          ${this.renderStatusLine()}
        </div>
        ${view.section === 'model' ? html`<mnemo-model></mnemo-model>` : view.section === 'plant' ? html`<mnemo-explorer></mnemo-explorer>` : nothing}
      </div>`;
  }

  private renderWelcome(): TemplateResult {
    const { studio } = this;
    const buttons = html`<div class="row">
      <button class="primary" @click=${() => perform(studio, SCREEN.create)}>
        ${icon(SCREEN.create.icon)} New screen
      </button>
      <button @click=${() => perform(studio, SCREEN.import)}>
        ${icon(SCREEN.import.icon)} Import a drawing
      </button>
    </div>`;
    return emptyState(
      MonitorUp,
      'Start with an empty screen, or drop a drawing from Inkscape, Illustrator, Figma, Visio or draw.io here.',
      buttons,
    );
  }

  private renderStatusLine(): TemplateResult {
    const { studio } = this;
    const all = [...studio.problems.findings, ...problemsElsewhere(studio)];
    const look = all.some(({ severity }) => severity === 'error')
      ? 'error'
      : all.length > 0
        ? 'warning'
        : 'soft';
    return html`<footer class="row">
      <button
        class="quiet ${look}"
        aria-expanded=${studio.view.showsProblems}
        @click=${() => perform(studio, PROBLEMS)}
      >
        ${icon(all.length > 0 ? CircleAlert : CircleCheck)} ${all.length || 'No'}
        ${all.length === 1 ? 'problem' : 'problems'}
      </button>
      <p class="grow clip soft">${studio.editor && studio.view.mode === 'design' ? studio.view.hint : ''}</p>
      ${[COLOURS.night, ...AIDS].map((action) => actionButton(studio, action))}
    </footer>`;
  }
}
