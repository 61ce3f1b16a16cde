import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Component, FlaskConical, History, PanelTop, Radio, TriangleAlert, Unplug } from 'lucide-static';
import { MAIN } from '../../shared/navigation/place.ts';
import { restart } from '../canvas/running.ts';
import { confirmDiscard, resolveConflict } from '../dialogs/screen-dialogs.ts';
import { saveToLibrary, storeInLibrary } from '../dialogs/symbol-dialogs.ts';
import { findHeader, HEADER, ownHeaderOf, restoreHeader } from '../edits/header.ts';
import type { Messages } from '../ui/messages.ts';
import { icon, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { nameOf } from './shape-words.ts';

export const bannerStyles = css`
  .banner {
    flex: none;
    gap: 8px;
    min-height: 39px;
    padding: 4px 8px 4px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--accent-soft);
  }
  .caution {
    background: var(--warning-soft);
  }
`;

export function banner(
  messages: Messages,
  source: string,
  text: string,
  look = '',
  buttons: Readonly<Record<string, () => unknown>> = {},
): TemplateResult {
  return html`<div class="banner row ${look}" role="status">
    ${icon(source)}
    <p class="grow">${text}</p>
    ${Object.entries(buttons).map(([name, run]) => html`<button @click=${() => messages.attempt(run)}>${name}</button>`)}
  </div>`;
}

/** The lines over the canvas that say what state the screen is in. */
@customElement('mnemo-banners')
export class MnemoBanners extends StudioElement {
  static override styles = [dense, bannerStyles];

  override render(): Rendered {
    const { studio } = this;
    const { editor, stage, link, view, workspace, messages } = studio;
    const lost =
      link.state === 'lost' &&
      banner(
        messages,
        Unplug,
        'The host cannot be reached. Values are stale, and your changes are kept in this browser until you can save.',
        'caution',
      );
    if (!editor || !stage) return lost || nothing;

    const isOutdated = editor.isDirty && workspace.isOutdated(editor);
    const editsSymbol = view.mode === 'design' && editor.clonePath.length > 0;
    const ofSymbol = {
      ...(editor.top.parent?.is('defs') &&
        editor.top.is('g') && { 'Save to a library…': () => saveToLibrary(studio, stage, editor.top) }),
      Done: () => editor.leaveSymbol(),
    };
    const header = findHeader(studio.resources.libraries);
    const ownHeader = header && view.mode === 'design' ? ownHeaderOf(editor.document) : undefined;
    const editsHeader = ownHeader === editor.top;
    const shown = studio.station?.place.get(MAIN)?.screen ?? editor.name;
    const ofRunning =
      shown === editor.name ? {} : { [`Back to ${editor.name}`]: () => restart(studio, editor) };
    const banners = [
      lost,
      isOutdated &&
        banner(
          messages,
          TriangleAlert,
          'This screen has been changed outside since you opened it.',
          'caution',
          {
            'Resolve…': () => resolveConflict(studio, editor),
          },
        ),
      editor.isRecovered &&
        !isOutdated &&
        banner(messages, History, 'Your unsaved changes from last time are back.', '', {
          'Discard…': () => confirmDiscard(studio, editor),
        }),
      header &&
        ownHeader &&
        (editsHeader || !editsSymbol) &&
        banner(
          messages,
          PanelTop,
          editsHeader ? 'Editing the header.' : 'This screen has its own version of the header.',
          editsHeader ? '' : 'caution',
          {
            'Save for every screen': () =>
              storeInLibrary(studio, editor, ownHeader, { library: header.name, name: HEADER }),
            'Go back to the shared one': () => {
              if (editsHeader) editor.leaveSymbol();
              editor.edit('Restore header', () =>
                restoreHeader(editor.document, editor.name, ownHeader, header),
              );
            },
          },
        ),
      editsSymbol &&
        !editsHeader &&
        banner(
          messages,
          Component,
          `Editing the symbol "${nameOf(editor.top)}". Every clone follows.`,
          '',
          ofSymbol,
        ),
      view.mode === 'emulate' &&
        banner(
          messages,
          FlaskConical,
          'Emulating. Values come from the table, and nothing reaches the plant.',
          '',
          ofRunning,
        ),
      view.mode === 'live' &&
        !lost &&
        banner(messages, Radio, "Showing the plant's real values. Commands are not sent.", '', ofRunning),
    ];
    return html`${banners.filter(Boolean)}`;
  }
}
