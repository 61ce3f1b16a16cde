import { CopyPlus, Crosshair, Pencil, Plus, RotateCcw, Shapes, Trash2 } from 'lucide-static';
import type { KeyEdit } from '../../shared/model/key-edits.ts';
import { valueAt, type KeyPath } from '../../shared/model/key-path.ts';
import { isInType, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { joinPath, parentPath } from '../../shared/model/tag-path.ts';
import type { Subject } from '../../shared/protocol/workbench.ts';
import type { Studio } from '../state/studio.ts';
import type { MenuItem } from '../ui/messages.ts';
import { isType, nodeAt, shownPath, subjectOf, type Entry } from './entries.ts';
import { duplicateEntry, makeType, newTag, newType } from './entry-dialogs.ts';
import { askToRename } from './mnemo-rename.ts';
import { confirmDeletion, showUses } from './mnemo-uses.ts';
import { isBuiltIn, isInherited, removalEdits } from './model-edits.ts';

export type EntryActions = Partial<
  Record<'add' | 'extend' | 'makeType' | 'uses' | 'rename' | 'duplicate' | 'reset' | 'remove', MenuItem>
>;

/** What can be done with one thing in the model's tree. */
export function actionsOf(studio: Studio, entry: Entry): EntryActions {
  const { kind, name } = entry;
  if (kind === 'node') {
    const node = nodeAt(studio.model.layout, name);
    return node ? actionsOfNode(studio, node) : {};
  }
  if (kind === 'project') return {};
  const subject: Subject = { kind: kind === 'enums' ? 'enum' : 'connection', name };
  return common(studio, entry, subject, [kind, name], () => [{ at: [kind, name] }]);
}

function actionsOfNode(studio: Studio, node: LayoutNode): EntryActions {
  const { model } = studio;
  const { at, path, settings } = node;
  const isFixed = isBuiltIn(at, model.source?.builtIn);
  const canHold = !isFixed && settings.link === undefined && !settings.collect;
  const add = canHold
    ? { name: isInType(node) ? 'New member…' : 'New tag…', icon: Plus, run: () => newTag(studio, node) }
    : undefined;
  if (path === '') return { add };
  const { uses, rename, duplicate, remove } = common(
    studio,
    { kind: 'node', name: path },
    subjectOf(node),
    at,
    () => removalEdits(model.layout, node),
  );
  if (isType(node))
    return {
      add,
      extend: { name: 'Extend…', icon: Shapes, run: () => newType(studio, node.name) },
      uses,
      rename,
      duplicate,
      remove,
    };
  if (isInherited(node)) {
    const hasOwn = !isFixed && valueAt(model.definition, at) !== undefined;
    const reset = {
      name: 'Reset all its settings',
      icon: RotateCcw,
      run: () => model.edit(`Reset ${shownPath(path)}`, [{ at }]),
    };
    return {
      add,
      uses,
      rename: node.array === undefined ? rename : undefined,
      reset: hasOwn ? reset : undefined,
    };
  }
  const isPlainObject = !isFixed && settings.type === undefined && model.layout.members(node).size > 0;
  return {
    add,
    makeType: isPlainObject
      ? { name: 'Make a type of it…', icon: Shapes, run: () => makeType(studio, node) }
      : undefined,
    uses,
    rename,
    duplicate,
    remove,
  };
}

function common(
  studio: Studio,
  entry: Entry,
  subject: Subject,
  at: KeyPath,
  removal: () => KeyEdit[],
): EntryActions {
  const { model } = studio;
  const uses = { name: 'Where used', icon: Crosshair, run: () => showUses(studio, subject) };
  if (isBuiltIn(at, model.source?.builtIn)) return { uses };
  const name = String(at.at(-1));
  const shown = shownPath(entry.name);
  const isSaved = valueAt(model.source?.definition, at) !== undefined;

  const rename = async (): Promise<void> => {
    const to = await askToRename(studio, subject, name);
    if (to !== undefined)
      studio.show({
        entry: { ...entry, name: entry.kind === 'node' ? joinPath(parentPath(entry.name), to) : to },
      });
  };
  const remove = async (): Promise<void> => {
    if (
      isSaved &&
      !(await confirmDeletion(
        studio,
        `Delete ${shown}?`,
        'It leaves the plant, with all that is in it, when you apply your changes.',
        subject,
      ))
    )
      return;
    model.edit(`Delete ${shown}`, removal());
    studio.show({
      entry: {
        kind: 'node',
        name: entry.kind === 'node' && subject.kind === 'tag' ? parentPath(entry.name) : '',
      },
    });
  };
  return {
    uses,
    rename: { name: 'Rename…', icon: Pencil, shortcut: 'F2', run: rename },
    duplicate: { name: 'Duplicate…', icon: CopyPlus, run: () => duplicateEntry(studio, at) },
    remove: { name: 'Delete…', icon: Trash2, shortcut: 'Delete', run: remove },
  };
}
