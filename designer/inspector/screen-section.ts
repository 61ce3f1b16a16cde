import { html, type TemplateResult } from 'lit';
import { toHex } from '../../shared/bindings/colours.ts';
import { ensureScreenElement, readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { drawTitle } from '../../shared/bindings/symbols/drawn-title.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { pageColourOf } from '../../shared/palette/drawn-colours.ts';
import { colourNameOf } from '../../shared/palette/references.ts';
import { actionButton, perform, type Scene } from '../actions/action.ts';
import { SCREEN } from '../actions/screen-actions.ts';
import { hasHeader } from '../edits/header.ts';
import { resizePage, setPageColour } from '../edits/page.ts';
import { storedPaint } from '../edits/palette-colours.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { numberField, textField } from '../ui/mnemo-field.ts';
import { checkbox, icon } from '../ui/parts.ts';
import './mnemo-screen-parts.ts';

/** What the inspector shows while nothing is selected. */
export function screenSections({ studio, editor, stage }: Scene): TemplateResult {
  const { root } = editor.document;
  const { preferences, link, messages } = studio;
  const page = stage.drawing.viewBox;
  const resize = (width: number, height: number): void => {
    if (width > 0 && height > 0)
      editor.edit('Resize page', () => resizePage(root, page, { ...page, width, height }));
    if (stage.camera.isFitting) stage.fitPage();
  };
  const { title, menu, slots } = readScreenMarkup(root);
  const setListed = (isListed: boolean): void => {
    if (slots.length === 0)
      editor.edit('Change menu', () =>
        setAttribute(ensureScreenElement(root), 'menu', isListed ? undefined : 'hide'),
      );
    else messages.fail('A screen with slots needs a caller to fill them, so the menu cannot open it');
    studio.notify();
  };
  const setTitle = (text: string): unknown =>
    editor.edit('Change title', () => {
      setAttribute(ensureScreenElement(root), 'title', text.trim() || undefined);
      drawTitle(root, root, editor.name);
    });
  const setColour = (text: string): void => {
    const colour = studio.palette.has(colourNameOf(text) ?? '')
      ? storedPaint(text, studio.palette)
      : toHex(text)?.slice(0, 7);
    if (colour) editor.edit('Change background', () => setPageColour(root, colour));
    else messages.fail(`"${text}" is not a plain colour`);
  };
  const isHome = link.project?.home === editor.name;

  return html`<section aria-label="Screen">
      <h3>Screen</h3>
      <div class="form">
        <span>Title</span>${textField('Title', title, setTitle, editor.name)}
        <span>Size</span>
        <div class="row">
          ${numberField('Page width', 'W', page.width, (width) => resize(width, page.height))}
          ${numberField('Page height', 'H', page.height, (height) => resize(page.width, height))}
          ${actionButton(studio, SCREEN.fit)}
        </div>
        <span>Ground</span>${colourField('Background', pageColourOf(root), setColour, 'White', 'opaque')}
        <span>Menu</span>${checkbox('Listed for operators', menu !== 'hide' && slots.length === 0, setListed)}
        <span>Header</span>
        ${hasHeader(editor.document) ? html`<span>Double-click it to edit</span>` : html`<button @click=${() => perform(studio, SCREEN.header)}>${icon(SCREEN.header.icon)} Add the header</button>`}
        <span>Home</span>
        ${isHome ? html`<span>Viewers start here</span>` : html`<button @click=${() => perform(studio, SCREEN.home)}>${icon(SCREEN.home.icon)} Start viewers here</button>`}
      </div>
    </section>
    <mnemo-screen-parts></mnemo-screen-parts>
    <section aria-label="Grid">
      <h3>Grid and snapping</h3>
      <div class="pair">
        ${checkbox('Grid', preferences.now.showsGrid, (showsGrid) => preferences.set({ showsGrid }))}
        ${numberField('Grid size', 'px', preferences.now.gridSize, (gridSize) => gridSize >= 1 && preferences.set({ gridSize }))}
        ${checkbox('Snap to shapes', preferences.now.snapsToShapes, (snapsToShapes) => preferences.set({ snapsToShapes }))}
        ${checkbox('Rulers', preferences.now.showsRulers, (showsRulers) => preferences.set({ showsRulers }))}
        ${checkbox('Guides', preferences.now.showsGuides, (showsGuides) => preferences.set({ showsGuides }))}
      </div>
    </section>
    <p class="empty">Select a shape to change its look, or to bind it to a tag.</p>`;
}
