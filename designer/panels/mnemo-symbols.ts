import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Component, Crosshair, Library, Pencil, Plus, SquareArrowRight, Trash2 } from 'lucide-static';
import { copySymbol } from '../../shared/bindings/symbols/copy-symbol.ts';
import { ownSymbolsOf, symbolsIn, titleOfSymbol } from '../../shared/bindings/symbols/libraries.ts';
import { BUILT_IN_PREFIX } from '../../shared/bindings/symbols/symbol-copies.ts';
import { insertElements, removeElements } from '../../shared/document/edits.ts';
import { ensureDefs } from '../../shared/document/fragments.ts';
import { inheritedStyles, keepInherited } from '../../shared/document/inherited-styles.ts';
import { clonesByOriginal } from '../../shared/document/references.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { type PaletteSymbol, placeSymbol, SYMBOL_DRAG } from '../canvas/drops.ts';
import { saveToLibrary } from '../dialogs/symbol-dialogs.ts';
import { addClone } from '../edits/clones.ts';
import { documentOf } from '../edits/ids.ts';
import { BOX_KINDS, type BoxKind } from '../edits/new-markup.ts';
import { wordsOfKind } from '../inspector/markup-words.ts';
import { askToRename } from '../model/mnemo-rename.ts';
import { showUses } from '../model/mnemo-uses.ts';
import type { MenuItem } from '../ui/messages.ts';
import '../ui/mnemo-preview.ts';
import { emptyState, icon, searchField } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';

const BUTTON = 'Navigation button';

/** A drawing of one symbol alone. It states no size, so it is fitted to what it draws. */
function previewOf(symbol: XmlElement): SvgDocument {
  const copy = copySymbol(symbol, { library: 'preview', name: 'preview' }, String);
  const document = documentOf(copy);
  insertElements(ensureDefs(document.root), [copy]);
  keepInherited(addClone(document.root, copy), inheritedStyles(symbol.parent), new Map());
  return document;
}

/** The symbols of the open screen and of every library. */
@customElement('mnemo-symbols')
export class MnemoSymbols extends StudioElement {
  static override styles = [
    dense,
    column,
    css`
      section {
        padding: 4px 8px 12px;
        border: 0;
      }
      .tiles {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(68px, 1fr));
        gap: 4px;
      }
      .tile {
        min-width: 0;
        padding: 3px;
        border-radius: var(--radius);
        font-size: 11px;
        text-align: center;
        cursor: grab;
      }
      .tile:hover {
        background: var(--hover);
      }
      div.picture {
        display: grid;
        place-items: center;
        height: 40px;
        color: #3d444d;
      }
      div.picture svg {
        width: 22px;
        height: 22px;
      }
      .picture {
        height: 60px;
        margin-bottom: 2px;
        padding: 8px;
        border-radius: var(--radius);
        background: #e3e5e8;
      }
    `,
  ];

  @state() private search = '';

  override render(): TemplateResult {
    const { editor, resources } = this.studio;
    const own = editor && ownSymbolsOf(editor.document);
    const rank = (name: string): number =>
      name === `${BUILT_IN_PREFIX}process` ? 1 : name.startsWith(BUILT_IN_PREFIX) ? 2 : 0;
    const libraries = [...resources.libraries].sort(([a], [b]) => rank(a) - rank(b));
    const shelves = [
      [undefined, own ?? []] as const,
      ...libraries.map(([name, document]) => [name, document ? symbolsIn(document.root) : []] as const),
    ]
      .map(
        ([library, symbols]) =>
          [
            library,
            symbols.filter((symbol) =>
              `${titleOfSymbol(symbol)} ${library ?? ''}`.toLowerCase().includes(this.search),
            ),
          ] as const,
      )
      .filter(([, symbols]) => symbols.length > 0);
    const boxes = BOX_KINDS.filter((box) =>
      `${wordsOfKind(box).name} widgets`.toLowerCase().includes(this.search),
    );
    const offersButton = `${BUTTON} screen widgets`.toLowerCase().includes(this.search);
    const widgets = [
      ...(offersButton
        ? [this.renderTile({ opens: '' }, BUTTON, html`<div class="picture">${icon(SquareArrowRight)}</div>`)]
        : []),
      ...boxes.map((box) => this.renderBoxTile(box)),
    ];
    const title = (library: string | undefined): string =>
      library?.replace(BUILT_IN_PREFIX, 'Built in: ') ?? 'This screen';
    return html`<div class="search">${searchField('Search symbols', (text) => (this.search = text))}</div>
      <div class="scroll">
        ${
          widgets.length > 0
            ? html`<section aria-label="Widgets">
                <h3>Widgets</h3>
                <div class="tiles">${widgets}</div>
              </section>`
            : nothing
        }
        ${shelves.map(
          ([library, symbols]) =>
            html`<section aria-label=${title(library)}>
              <h3>${title(library)}</h3>
              <div class="tiles">
                ${repeat(
                  symbols,
                  (symbol) => symbol,
                  (symbol) => this.renderSymbolTile(library, symbol),
                )}
              </div>
            </section>`,
        )}
        ${shelves.length + widgets.length === 0 ? emptyState(Component, 'No symbol matches.') : nothing}
        ${this.search ? nothing : html`<p class="empty">Drag a symbol onto the page. To make your own, select shapes and choose "Make a symbol".</p>`}
      </div>`;
  }

  private renderBoxTile(box: BoxKind): TemplateResult {
    const { name, icon: source } = wordsOfKind(box);
    return this.renderTile({ box }, name, html`<div class="picture">${icon(source)}</div>`);
  }

  private renderSymbolTile(library: string | undefined, symbol: XmlElement): TemplateResult {
    const { studio } = this;
    const { stage, editor } = studio;
    const payload = { library, name: symbol.id ?? '' };
    const openMenu = (event: MouseEvent): void => {
      if (!stage || !editor) return;
      const clones = clonesByOriginal(editor.document.root).get(symbol) ?? [];
      const ofOwn = [
        {
          name: 'Select its clones',
          icon: Crosshair,
          isDisabled: clones.length === 0,
          run: () => editor.select(clones, []),
        },
        { name: 'Save to a library…', icon: Library, run: () => saveToLibrary(studio, stage, symbol) },
        {
          name: 'Delete the unused symbol',
          icon: Trash2,
          isDisabled: clones.length > 0,
          run: () => editor.edit('Delete symbol', () => removeElements([symbol])),
        },
      ];
      studio.messages.openMenu(event, [
        [
          {
            name: 'Place on the page',
            icon: Plus,
            run: () => placeSymbol(studio, stage, payload, stage.centre),
          },
        ],
        library === undefined ? ofOwn : this.libraryMenu(library, payload.name),
      ]);
    };
    const preview = html`<mnemo-preview
      class="picture"
      .version=${library === undefined ? editor?.history.position : symbol}
      .source=${() => (symbol.document ? previewOf(symbol) : undefined)}
    ></mnemo-preview>`;
    return this.renderTile(payload, titleOfSymbol(symbol), preview, openMenu);
  }

  private libraryMenu(library: string, id: string): MenuItem[] {
    const { studio } = this;
    const subject = { kind: 'symbol', name: `${library}#${id}` } as const;
    const rename = { name: 'Rename…', icon: Pencil, run: () => askToRename(studio, subject, id) };
    return [
      { name: 'Where used', icon: Crosshair, run: () => showUses(studio, subject) },
      ...(library.startsWith(BUILT_IN_PREFIX) ? [] : [rename]),
    ];
  }

  private renderTile(
    payload: PaletteSymbol,
    name: string,
    picture: TemplateResult,
    openMenu?: (event: MouseEvent) => void,
  ): TemplateResult {
    const { studio } = this;
    const place = (): void => studio.stage && placeSymbol(studio, studio.stage, payload, studio.stage.centre);
    return html`<div
      class="tile"
      role="button"
      tabindex="0"
      draggable="true"
      aria-label=${name}
      data-tip=${name}
      @dragstart=${({ dataTransfer }: DragEvent) => dataTransfer?.setData(SYMBOL_DRAG, JSON.stringify(payload))}
      @dblclick=${place}
      @keydown=${({ key }: KeyboardEvent) => key === 'Enter' && place()}
      @contextmenu=${openMenu}
    >
      ${picture}
      <div class="clip">${name}</div>
    </div>`;
  }
}
