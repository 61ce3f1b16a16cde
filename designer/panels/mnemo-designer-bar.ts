import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { ChevronDown, LogOut, UserRound } from 'lucide-static';
import { hasErrors } from '../../shared/model/problem.ts';
import { signOut } from '../../viewer/link/api.ts';
import logo from '../../viewer/shell/logo.svg';
import { actionButton, perform, toMenuItem, type Action } from '../actions/action.ts';
import { menuOf, PALETTE } from '../actions/all-actions.ts';
import { EDIT } from '../actions/edit-actions.ts';
import { describeKeys } from '../actions/keys.ts';
import { MODEL } from '../actions/model-actions.ts';
import { COLOURS } from '../actions/palette-actions.ts';
import { SCREEN, SCREEN_MENU } from '../actions/screen-actions.ts';
import { MODES, THEME, ZOOM } from '../actions/view-actions.ts';
import { SECTIONS, type Section } from '../state/studio.ts';
import { icon, iconButton } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';

const SECTION_TIPS = {
  screens: 'Draw and bind screens',
  model: 'Connections, types and tags',
  plant: 'Live values',
};

/** What a section puts in the bar. */
type Parts = Partial<Record<'start' | 'middle' | 'tools' | 'end', TemplateResult>>;

@customElement('mnemo-designer-bar')
export class MnemoDesignerBar extends StudioElement {
  static override styles = [
    dense,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
        align-items: center;
        gap: 16px;
        height: 48px;
        padding: 0 12px 0 10px;
        border-bottom: 1px solid var(--line);
        background: var(--surface);
      }
      img {
        margin-right: 8px;
      }
      .end {
        justify-content: flex-end;
      }
      .screen {
        min-width: 0;
        font-size: 13px;
      }
      nav {
        flex: none;
        gap: 0;
      }
      nav button {
        color: var(--ink-soft);
      }
      nav [aria-current='true'] {
        background-color: var(--accent-soft);
        color: var(--accent);
      }
      .dot {
        width: 6px;
        height: 6px;
        border-radius: 50%;
        background: var(--accent);
      }
      hr + span {
        margin-left: 8px;
      }
      .zoom {
        min-width: 78px;
        font-weight: 400;
      }
      .primary {
        margin-left: 8px;
        padding: 0 16px;
      }
      hr {
        height: 20px;
        margin: 0 4px;
        border: 0;
        border-left: 1px solid var(--line);
      }
    `,
  ];

  private readonly onZoom = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    this.studio.addEventListener('zoom', this.onZoom);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.studio.removeEventListener('zoom', this.onZoom);
  }

  override render(): TemplateResult {
    const { studio } = this;
    const { link, messages, view } = studio;
    const leave = (): Promise<void> => signOut().then(() => link.connect());
    const { start, middle, tools, end }: Parts =
      view.section === 'screens'
        ? this.partsOfScreens()
        : view.section === 'model'
          ? this.partsOfModel()
          : {};
    return html`
      <div class="row">
        <img src=${logo} width="24" height="24" alt="Mnemo" data-tip=${link.project?.name ?? ''} />
        <nav class="row" aria-label="Sections">
          ${(Object.entries(SECTIONS) as [Section, string][]).map(
            ([section, name], index) =>
              html`<button
                class="quiet"
                aria-current=${section === view.section}
                data-tip=${SECTION_TIPS[section]}
                data-shortcut=${describeKeys(`Alt+Shift+${index + 1}`)}
                @click=${() => studio.show({ section })}
              >
                ${name}${section === 'model' && studio.model.isDirty ? html`<span class="dot" aria-hidden="true"></span>` : nothing}
              </button>`,
          )}
        </nav>
        <hr />
        ${start ?? html`<span class="soft clip">${link.project?.name}</span>`}
      </div>
      ${middle ?? html`<span></span>`}
      <div class="row end">
        ${tools} ${actionButton(studio, PALETTE)} ${actionButton(studio, THEME)}
        ${actionButton(studio, SCREEN.view)}
        ${iconButton(`Signed in as ${link.identity?.name ?? ''}`, UserRound, (event) => messages.openMenu(event, [[{ name: 'Sign out', icon: LogOut, run: leave }]]))}
        ${end}
      </div>
    `;
  }

  private menuButton(
    label: string,
    content: unknown,
    groups: readonly (readonly Action[])[],
    look = '',
  ): TemplateResult {
    const { studio } = this;
    return html`<button
      class="quiet ${look}"
      aria-label=${label}
      @click=${(event: MouseEvent) => studio.messages.openMenu(event, menuOf(studio, groups))}
    >
      <span class="clip">${content}</span>${icon(ChevronDown)}
    </button>`;
  }

  private mainButton(action: Action, isReady: boolean): TemplateResult {
    const { name, shortcut = '', isDisabled } = toMenuItem(this.studio, action);
    return html`<button
      class="primary"
      data-tip=${name}
      data-shortcut=${shortcut}
      ?disabled=${isDisabled === true || !isReady}
      @click=${() => perform(this.studio, action)}
    >
      ${name}
    </button>`;
  }

  private partsOfScreens(): Parts {
    const { studio } = this;
    const { editor, stage, workspace } = studio;
    const saveState = workspace.isSaving ? 'Saving…' : editor?.isDirty ? 'Unsaved changes' : 'Saved';
    const modes = MODES.map((action) => {
      const { name, shortcut, isDisabled } = toMenuItem(studio, action);
      return html`<button
        aria-pressed=${action.isOn?.(studio) ?? false}
        data-tip=${name}
        data-shortcut=${shortcut ?? ''}
        ?disabled=${isDisabled}
        @click=${() => perform(studio, action)}
      >
        ${icon(action.icon ?? '')} ${name}
      </button>`;
    });
    return {
      start:
        editor &&
        html`${this.menuButton('Screen menu', editor.name, [[SCREEN.create, SCREEN.import], ...SCREEN_MENU], 'screen')}
          <span class="clip soft" role="status" aria-label="Save state">${saveState}</span>`,
      middle: html`<div class="segments" role="group" aria-label="Mode">${modes}</div>`,
      tools: html`${actionButton(studio, EDIT.undo)} ${actionButton(studio, EDIT.redo)}
        <hr />
        ${this.menuButton('Zoom', `${Math.round((stage?.camera.zoom ?? 1) * 100)}%`, [ZOOM], 'zoom')}
        ${actionButton(studio, COLOURS.edit)}
        <hr />`,
      end: this.mainButton(SCREEN.save, editor?.isDirty ?? false),
    };
  }

  private partsOfModel(): Parts {
    const { studio } = this;
    const { activity, isDirty, verdict, refusal } = studio.model;
    const checked = hasErrors(verdict.problems)
      ? 'Not applied: it has mistakes'
      : 'Checked, and not applied yet';
    const waiting = refusal === undefined ? checked : 'Not checked, and not applied';
    const state =
      activity === 'applying'
        ? 'Applying…'
        : !isDirty
          ? studio.model.unreadable === undefined
            ? 'Applied'
            : 'A file has a mistake'
          : activity === 'checking'
            ? 'Checking…'
            : waiting;
    return {
      start: html`<span class="clip soft" role="status" aria-label="Model state">${state}</span>`,
      tools: html`${this.menuButton('Tag lists', 'Tag lists', [[MODEL.import], [MODEL.exportCsv, MODEL.exportWorkbook]])}
        <hr />
        ${[MODEL.undo, MODEL.redo, MODEL.discard].map((action) => actionButton(studio, action))}
        <hr />`,
      end: this.mainButton(MODEL.apply, true),
    };
  }
}
