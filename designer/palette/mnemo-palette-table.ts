import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Moon, Pencil, Plus, RotateCcw, Sun, Trash2 } from 'lucide-static';
import { toHex } from '../../shared/bindings/colours.ts';
import { isBuiltInColour, type Theme, THEMES } from '../../shared/palette/palette.ts';
import { shownPalette } from '../../viewer/renderer/palette.ts';
import { askToRename } from '../model/mnemo-rename.ts';
import { confirmDeletion } from '../model/mnemo-uses.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { icon, iconButton } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { groupsOf, purposeOf } from './colour-words.ts';
import { askToAddColour, changePalette, editPalette } from './palette-edits.ts';

const NEW_COLOUR = '#5b7c99';
const THEME_WORDS = { day: ['Day', Sun], night: ['Night', Moon] } as const;

/** The palette's editor. Each change reaches the running plant at once. */
@customElement('mnemo-palette-table')
export class MnemoPaletteTable extends StudioElement {
  static override styles = [
    dense,
    css`
      .list {
        max-height: 60vh;
        margin: 0 -8px;
        overflow: hidden auto;
      }
      .entry {
        display: grid;
        grid-template-columns: 140px minmax(0, 1fr) 132px 132px 60px;
        gap: 12px;
        align-items: center;
        padding: 3px 8px;
        border-radius: var(--radius);
      }
      .entry[aria-current='true'] {
        background: var(--accent-soft);
      }
      .heading {
        position: sticky;
        z-index: 1;
        top: 0;
        padding-top: 8px;
        background: var(--surface);
      }
      .changed {
        color: var(--accent);
        font-weight: 620;
      }
    `,
  ];

  /** The colour to show first. */
  @property() name = '';

  override firstUpdated(): void {
    requestAnimationFrame(() =>
      this.renderRoot.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'center' }),
    );
  }

  override render(): TemplateResult {
    const groups = groupsOf(this.studio.palette).filter(([, names]) => names.length > 0);
    const preview = (theme: Theme): TemplateResult =>
      html`<button aria-pressed=${theme === shownPalette.theme} @click=${() => shownPalette.showTheme(theme)}>
        ${icon(THEME_WORDS[theme][1])} ${THEME_WORDS[theme][0]}
      </button>`;
    return html`<div class="stack">
      <p class="soft">A change shows at once in every screen, symbol and faceplate, for operators too.</p>
      <div class="list">
        ${repeat(
          groups,
          ([heading]) => heading,
          ([heading, names]) =>
            html`<div role="group" aria-label=${heading}>
              <div class="entry heading">
                <h3>${heading}</h3>
                <span></span><span class="soft">Day</span><span class="soft">Night</span>
              </div>
              ${repeat(names, String, (name) => this.renderColour(name))}
            </div>`,
        )}
      </div>
      <div class="row">
        <button @click=${() => this.leaveFor(() => askToAddColour(this.studio, NEW_COLOUR))}>
          ${icon(Plus)} Add a colour
        </button>
        <span class="grow"></span>
        <span class="soft">Preview&nbsp;</span>
        <div class="segments" role="group" aria-label="Preview">${THEMES.map(preview)}</div>
      </div>
    </div>`;
  }

  private renderColour(name: string): TemplateResult {
    const { studio } = this;
    const isChanged = isBuiltInColour(name) && Object.hasOwn(studio.link.project?.palette ?? {}, name);
    const field = (theme: Theme): TemplateResult =>
      colourField(
        `${name} by ${theme}`,
        studio.palette.get(name)?.[theme],
        (text) => this.set(name, theme, text),
        '',
        'plain',
      );
    const reset = (): Promise<void> =>
      studio.messages.attempt(() => changePalette(studio, `Reset the colour ${name}`, [name], undefined));
    const buttons = isBuiltInColour(name)
      ? isChanged
        ? iconButton(`Reset ${name}`, RotateCcw, reset)
        : nothing
      : html`${iconButton(`Rename ${name}`, Pencil, () => this.leaveFor(async () => (await askToRename(studio, { kind: 'colour', name }, name)) ?? name))}
        ${iconButton(`Delete ${name}`, Trash2, () => this.leaveFor(() => this.delete(name)))}`;
    return html`<div class="entry" aria-current=${name === this.name}>
      <span class="clip ${isChanged ? 'changed' : ''}">${name}</span>
      <span class="clip soft">${purposeOf(name)}</span>
      ${THEMES.map(field)}
      <div class="row">${buttons}</div>
    </div>`;
  }

  /** An empty field takes the project's value away. */
  private set(name: string, theme: Theme, text: string): Promise<void> {
    const { studio } = this;
    return studio.messages.attempt(() => {
      const colour = toHex(text);
      const mayBeEmpty = theme === 'night' || isBuiltInColour(name);
      if (colour?.length !== NEW_COLOUR.length && !(text === '' && mayBeEmpty))
        throw new Error(`"${text}" is not an opaque colour; write one such as #5b7c99 or teal`);
      const own = { ...studio.link.project?.palette[name], [theme]: colour };
      const key = (own.day ?? own.night) === undefined ? [name] : [name, theme];
      return changePalette(studio, `Change the colour ${name}`, key, colour);
    });
  }

  private async delete(name: string): Promise<undefined> {
    const { studio } = this;
    const text = 'What still uses it will show as a mistake, until it is given another colour.';
    if (await confirmDeletion(studio, `Delete the colour ${name}?`, text, { kind: 'colour', name }))
      await changePalette(studio, `Delete the colour ${name}`, [name], undefined);
  }

  /** Another dialog takes this one's place. This one then comes back, at the colour that the other resolves to. */
  private leaveFor(ask: () => Promise<string | undefined>): Promise<void> {
    const { studio } = this;
    return studio.messages.attempt(async () => editPalette(studio, await ask()));
  }
}
