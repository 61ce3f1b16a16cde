import {
  Cable,
  Check,
  FileDown,
  FileSpreadsheet,
  FileUp,
  ListOrdered,
  Pencil,
  Plus,
  Redo2,
  RotateCcw,
  Shapes,
  Trash2,
  Undo2,
} from 'lucide-static';
import { request } from '../../viewer/link/api.ts';
import { saveAs } from '../dialogs/screen-dialogs.ts';
import { applyDraft, stepThroughHistory } from '../model/applying.ts';
import { newConnection, newEnumeration, newTag, newType } from '../model/entry-dialogs.ts';
import { actionsOf } from '../model/entry-menu.ts';
import { importList, LIST_TYPES } from '../model/mnemo-list-import.ts';
import type { ModelDraft } from '../state/model-draft.ts';
import type { Studio } from '../state/studio.ts';
import { chooseFiles } from '../ui/parts.ts';
import { always, type Action } from './action.ts';

function withModel(
  run: (studio: Studio) => unknown,
  condition: (model: ModelDraft) => boolean = () => true,
): Action['prepare'] {
  return (studio) => {
    const { model } = studio;
    return model.source && model.unreadable === undefined && model.activity !== 'applying' && condition(model)
      ? () => run(studio)
      : undefined;
  };
}

function onEntry(name: 'rename' | 'remove'): Action['prepare'] {
  return (studio) =>
    studio.view.section === 'model' ? actionsOf(studio, studio.view.entry)[name]?.run : undefined;
}

async function exportList(format: 'csv' | 'xlsx'): Promise<void> {
  saveAs(await (await request('GET /api/tag-list', { query: { format } })).blob(), `tags.${format}`);
}

export const MODEL = {
  apply: {
    name: 'Apply',
    icon: Check,
    keys: ['Mod+S'],
    isGlobal: true,
    prepare: withModel(applyDraft, (model) => model.isDirty && !model.isOutdated),
  },
  discard: {
    name: 'Discard changes',
    icon: RotateCcw,
    prepare: withModel(
      ({ model }) => model.discard(),
      (model) => model.isDirty,
    ),
  },
  undo: {
    name: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    prepare: withModel(
      (studio) => stepThroughHistory(studio, 'undo'),
      (model) => model.isDirty || model.made.length > 0,
    ),
  },
  redo: {
    name: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    prepare: withModel(
      (studio) => stepThroughHistory(studio, 'redo'),
      (model) => model.undone.length > 0 || (!model.isDirty && model.unmade.length > 0),
    ),
  },
  import: {
    name: 'Import a tag list…',
    icon: FileUp,
    keys: ['Mod+I'],
    prepare: always(async (studio) => importList(studio, (await chooseFiles(LIST_TYPES))[0])),
  },
  exportCsv: { name: 'Export the tags as CSV', icon: FileDown, prepare: always(() => exportList('csv')) },
  exportWorkbook: {
    name: 'Export the tags for Excel',
    icon: FileSpreadsheet,
    prepare: always(() => exportList('xlsx')),
  },
  connection: { name: 'New connection…', icon: Cable, prepare: withModel(newConnection) },
  enumeration: { name: 'New enumeration…', icon: ListOrdered, prepare: withModel(newEnumeration) },
  type: { name: 'New type…', icon: Shapes, prepare: withModel(newType) },
  tag: {
    name: 'New tag…',
    icon: Plus,
    keys: ['Alt+N'],
    prepare: withModel((studio) => newTag(studio, studio.model.layout.root)),
  },
  rename: { name: 'Rename…', icon: Pencil, keys: ['F2'], prepare: onEntry('rename') },
  remove: { name: 'Delete…', icon: Trash2, keys: ['Delete'], prepare: onEntry('remove') },
} satisfies Record<string, Action>;
