import { provide } from '@lit/context';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { alarmContext, AlarmClient } from '../viewer/alarms/alarm-client.ts';
import { adaptSymbols } from '../viewer/renderer/adapt/adapt-symbols.ts';
import { late } from '../viewer/renderer/adapt/late-adapter.ts';
import { ChangeController } from '../viewer/shell/change-controller.ts';
import { preventFlings } from '../viewer/shell/flings.ts';
import '../viewer/shell/mnemo-sign-in.ts';
import { listenToWindow } from './actions/listen.ts';
import './panels/mnemo-workbench.ts';
import { SECTIONS, Studio, type Section } from './state/studio.ts';
import './ui/mnemo-overlays.ts';
import './ui/mnemo-tooltip.ts';
import { studioContext } from './ui/studio-element.ts';
import { dense } from './ui/styles.ts';

// Any edit may turn a symbol, and the canvas cannot wait for code.
late.adaptSymbols = adaptSymbols;

/** The designer's page. When a sign-in ends, the work stays in memory behind the form until the next one. */
@customElement('mnemo-designer')
export class MnemoDesigner extends LitElement {
  static override styles = [
    dense,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        height: 100%;
      }
      .card {
        --control-height: 40px;
        margin: auto;
        font-size: 14px;
      }
    `,
  ];

  @provide({ context: studioContext }) private readonly studio = new Studio();
  /** Alarm lists on the canvas show the plant's alarms, and cannot act on them. */
  @provide({ context: alarmContext }) readonly alarmClient = new AlarmClient(this.studio.link);
  @state() private progress: 'waiting' | 'opening' | 'ready' = 'waiting';

  constructor() {
    super();
    new ChangeController(this, () => this.studio);
    listenToWindow(this.studio);
    preventFlings();
    this.studio.link.connect();
  }

  override updated(): void {
    const { link, editor, resources, mayDesign, view } = this.studio;
    if (!mayDesign || link.state !== 'online') return;
    void resources.refresh();
    if (this.progress === 'waiting') void this.start();
    if (this.progress !== 'ready') return;
    document.title = `${editor?.isDirty ? '• ' : ''}${editor?.name ?? link.project?.name ?? ''} · Mnemo designer`;
    const parts = [
      editor && `screen=${encodeURIComponent(editor.name)}`,
      view.section !== 'screens' && `section=${view.section}`,
    ].filter(Boolean);
    const search = parts.length > 0 ? `?${parts.join('&')}` : '';
    if (search !== location.search) history.replaceState(null, '', location.pathname + search);
  }

  override render(): TemplateResult | typeof nothing {
    const { link, mayDesign } = this.studio;
    if (!link.session)
      return link.state === 'lost'
        ? html`<p class="card">The host cannot be reached. Trying again…</p>`
        : nothing;
    if (!mayDesign) {
      return html`<div class="card stack">
        <mnemo-sign-in
          .hasUsers=${link.session.hasUsers}
          @mnemo-signed-in=${() => link.connect()}
        ></mnemo-sign-in>
        <p class="soft">
          ${link.identity ? `${link.identity.name} is not an engineer.` : ''} The designer needs the role
          "engineer". Unsaved changes are kept.
        </p>
      </div>`;
    }
    return this.progress === 'ready'
      ? html`<mnemo-workbench></mnemo-workbench><mnemo-overlays></mnemo-overlays
          ><mnemo-tooltip></mnemo-tooltip>`
      : nothing;
  }

  private async start(): Promise<void> {
    const { workspace, messages } = this.studio;
    const query = new URLSearchParams(location.search);
    this.progress = 'opening';
    this.studio.show({
      section:
        (Object.keys(SECTIONS) as Section[]).find((each) => each === query.get('section')) ?? 'screens',
    });
    await messages.attempt(() => workspace.start(query.get('screen') ?? undefined));
    this.progress = 'ready';
  }
}
