import { html } from 'lit';
import {
  CopyPlus,
  Crop,
  Crosshair,
  Download,
  ExternalLink,
  FilePlus2,
  History,
  House,
  ImageDown,
  Import,
  LayoutTemplate,
  PanelTop,
  Pencil,
  RefreshCw,
  RotateCcw,
  Save,
  SquareArrowRight,
  Tags,
  Trash2,
} from 'lucide-static';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { grow } from '../../shared/geometry/box.ts';
import { urlOf } from '../../viewer/link/api.ts';
import { DRAWING_TYPES, takeFiles } from '../dialogs/import-dialogs.ts';
import { askToExport } from '../dialogs/export-dialog.ts';
import { addHeader, storeHeader } from '../dialogs/header-dialogs.ts';
import '../dialogs/mnemo-history.ts';
import { newScreen, saveAsTemplate } from '../dialogs/new-screen.ts';
import {
  confirmDiscard,
  download,
  duplicateScreen,
  remove,
  rename,
  save,
} from '../dialogs/screen-dialogs.ts';
import { findHeader, hasButtonFor, hasHeader } from '../edits/header.ts';
import { resizePage } from '../edits/page.ts';
import { membersOf } from '../edits/structure.ts';
import { createMissingTags } from '../model/missing-dialog.ts';
import { showUses } from '../model/mnemo-uses.ts';
import { setHomeScreen } from '../state/project-api.ts';
import { chooseFiles } from '../ui/parts.ts';
import { type Action, always, type Scene, whileDesigning, withScreen } from './action.ts';

/** In pixels. It has room for a stroke, which a box leaves out. */
const PAGE_MARGIN = 16;

function fitPage({ editor, stage }: Scene): void {
  const { root } = editor.document;
  const box = stage.boxOf(membersOf(root));
  if (!box) return;
  editor.edit('Resize page', () =>
    resizePage(root, stage.drawing.viewBox, grow(box, PAGE_MARGIN * stage.unit)),
  );
  stage.fitPage();
}

/** The screen is saved first, because the host rewrites every screen that has the header. */
async function addToHeader({ studio, editor, stage }: Scene): Promise<void> {
  const label = readScreenMarkup(editor.document.root).title ?? editor.name;
  if (await save(studio, editor)) await storeHeader(studio, stage.size.width, { screen: editor.name, label });
}

export const SCREEN = {
  create: { name: 'New screen…', icon: FilePlus2, keys: ['Alt+N'], prepare: always(newScreen) },
  import: {
    name: 'Import a drawing…',
    icon: Import,
    keys: ['Mod+I'],
    prepare: always(async (studio) => takeFiles(studio, await chooseFiles(DRAWING_TYPES))),
  },
  save: {
    name: 'Save',
    icon: Save,
    keys: ['Mod+S'],
    isGlobal: true,
    prepare: withScreen(
      ({ studio, editor }) => save(studio, editor),
      (editor) => !editor.isPreviewing,
    ),
  },
  fit: {
    name: 'Fit the page to the drawing',
    icon: Crop,
    prepare: whileDesigning(fitPage, ({ clonePath }) => clonePath.length === 0),
  },
  discard: {
    name: 'Discard changes…',
    icon: RotateCcw,
    prepare: withScreen(
      ({ studio, editor }) => confirmDiscard(studio, editor),
      (editor) => editor.isDirty,
    ),
  },
  rename: {
    name: 'Rename screen…',
    icon: Pencil,
    prepare: withScreen(({ studio, editor }) => rename(studio, editor)),
  },
  uses: {
    name: 'Where the screen is used',
    icon: Crosshair,
    prepare: withScreen(({ studio, editor }) => showUses(studio, { kind: 'screen', name: editor.name })),
  },
  missing: {
    name: 'Create the missing tags…',
    icon: Tags,
    prepare: withScreen(({ studio, editor }) => createMissingTags(studio, editor)),
  },
  duplicate: {
    name: 'Duplicate screen…',
    icon: CopyPlus,
    prepare: withScreen(({ studio, editor }) => duplicateScreen(studio, editor)),
  },
  template: {
    name: 'Save as a template…',
    icon: LayoutTemplate,
    prepare: withScreen(({ studio, editor }) => saveAsTemplate(studio, editor)),
  },
  header: {
    name: 'Add the header',
    icon: PanelTop,
    prepare: whileDesigning(
      ({ studio, stage }) => addHeader(studio, stage),
      ({ document, clonePath }) => clonePath.length === 0 && !hasHeader(document),
    ),
  },
  headerButton: {
    name: 'Give it a button in the header',
    icon: SquareArrowRight,
    prepare(studio) {
      const header = findHeader(studio.resources.libraries);
      return withScreen(
        addToHeader,
        ({ name, document }) =>
          header !== undefined &&
          !hasButtonFor(header, name) &&
          readScreenMarkup(document.root).slots.length === 0,
      )(studio);
    },
  },
  home: {
    name: 'Make it the home screen',
    icon: House,
    prepare: withScreen(({ editor }) => setHomeScreen(editor.name)),
  },
  update: {
    name: 'Update the artwork…',
    icon: RefreshCw,
    prepare: withScreen(async ({ studio }) =>
      takeFiles(studio, await chooseFiles(DRAWING_TYPES), undefined, true),
    ),
  },
  history: {
    name: 'History…',
    icon: History,
    prepare: withScreen(({ studio, editor }) =>
      studio.messages.ask(
        `History of "${editor.name}"`,
        (close) => html`<mnemo-history .editor=${editor} .close=${close}></mnemo-history>`,
        'wide',
      ),
    ),
  },
  download: {
    name: 'Download as SVG',
    icon: Download,
    prepare: withScreen(({ editor }) => download(editor)),
  },
  export: {
    name: 'Export as PNG, PDF or plain SVG…',
    icon: ImageDown,
    keys: ['Mod+Shift+E'],
    isGlobal: true,
    prepare: withScreen(askToExport, (editor) => !editor.isPreviewing),
  },
  view: {
    name: 'Open in the viewer',
    icon: ExternalLink,
    prepare: withScreen(({ editor }) =>
      open(urlOf('GET /view/*', { params: { '*': editor.name } }), 'viewer'),
    ),
  },
  remove: {
    name: 'Delete screen…',
    icon: Trash2,
    prepare: withScreen(({ studio, editor }) => remove(studio, editor)),
  },
} satisfies Record<string, Action>;

export const SCREEN_MENU: readonly (readonly Action[])[] = [
  [SCREEN.rename, SCREEN.duplicate, SCREEN.template, SCREEN.home],
  [SCREEN.header, SCREEN.headerButton],
  [SCREEN.uses, SCREEN.missing],
  [SCREEN.update, SCREEN.history, SCREEN.discard],
  [SCREEN.download, SCREEN.export, SCREEN.view],
  [SCREEN.remove],
];
