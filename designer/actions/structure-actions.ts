import {
  Component,
  Crosshair,
  Diamond,
  EyeOff,
  Group,
  Layers,
  Library,
  Lock,
  Spline,
  Ungroup,
  Unlink,
} from 'lucide-static';
import { ownSymbolsOf } from '../../shared/bindings/symbols/libraries.ts';
import { nextElement, setAttributeIn } from '../../shared/document/edits.ts';
import { isOneOf, SHAPES } from '../../shared/document/elements.ts';
import { SODIPODI } from '../../shared/document/namespaces.ts';
import { readOutline } from '../../shared/document/outline.ts';
import { hrefTarget } from '../../shared/document/references.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { editKeepingLook } from '../canvas/keep-look.ts';
import { fillIn, nameInput } from '../dialogs/questions.ts';
import { askToMakeSymbol, goToOriginal, saveToLibrary } from '../dialogs/symbol-dialogs.ts';
import { addClone, unlink } from '../edits/clones.ts';
import { writeOutline } from '../../shared/document/write-outline.ts';
import { handDiagramMarkupDown } from '../edits/ports.ts';
import { addLayer, group, inDrawingOrder, moveInto } from '../edits/structure.ts';
import { isHidden, isLocked, setStyle } from '../edits/styles.ts';
import { ungroup } from '../edits/ungroup.ts';
import type { Editor } from '../state/editor.ts';
import { whileDesigning, withSelection, type Action, type Scene } from './action.ts';
import { copyOffset, isInsideTop } from './edit-actions.ts';

/** Replaces each selected element that `applies` with what `change` makes of it. */
function each(
  name: string,
  icon: string,
  keys: string,
  applies: (element: XmlElement) => boolean,
  change: (element: XmlElement) => XmlElement | XmlElement[],
): Action {
  const run = ({ editor, stage }: Scene): void =>
    editKeepingLook(stage, name, () =>
      editor.selection.flatMap((element) => (applies(element) ? change(element) : element)),
    );
  return {
    name,
    icon,
    keys: [keys],
    prepare: withSelection(run, (editor) => isInsideTop(editor) && editor.selection.some(applies)),
  };
}

function cloneSelection({ editor, stage }: Scene): void {
  const transform = stage.transformer(editor.selection);
  editor.edit('Clone', () => {
    const clones = editor.selection.flatMap((element) =>
      element.parent ? addClone(element.parent, element, undefined, nextElement(element)) : [],
    );
    transform(copyOffset(stage), clones);
    return clones;
  });
}

/** The screen's own symbol that is being edited, or whose clone is selected. */
function ownSymbolAt({ document, clonePath, single }: Editor): XmlElement | undefined {
  const clone = clonePath.at(-1) ?? single;
  const original = clone?.is('use') ? hrefTarget(clone) : undefined;
  return original && ownSymbolsOf(document).find((symbol) => symbol === original);
}

/** What is selected moves into it. */
function askForLayer({ studio, editor, stage }: Scene): Promise<boolean> {
  return fillIn(studio.messages, 'New layer', 'Add', nameInput('Layer'), (valueOf) => {
    const members = inDrawingOrder(editor.selection);
    editKeepingLook(stage, 'New layer', () => {
      moveInto(addLayer(editor.document.root, valueOf('name')), members);
      return members;
    });
    studio.show({ panel: 'layers' });
  });
}

export function setHidden(editor: Editor, elements: readonly XmlElement[], hides: boolean): void {
  editor.edit(hides ? 'Hide' : 'Show', () =>
    elements.forEach((element) => setStyle(element, 'display', hides ? 'none' : undefined)),
  );
}

export function setLocked(editor: Editor, elements: readonly XmlElement[], locks: boolean): void {
  editor.edit(locks ? 'Lock' : 'Unlock', () => {
    for (const element of elements)
      setAttributeIn(element, SODIPODI, 'insensitive', locks ? 'true' : undefined);
    return editor.selection.filter(
      (selected) => !locks || !elements.some((element) => element.contains(selected)),
    );
  });
}

export const STRUCTURE = {
  group: {
    name: 'Group',
    icon: Group,
    keys: ['Mod+G'],
    prepare: withSelection(
      ({ editor, stage }) => editKeepingLook(stage, 'Group', () => [group(editor.selection) ?? []].flat()),
      isInsideTop,
    ),
  },
  ungroup: each('Ungroup', Ungroup, 'Mod+Shift+G', (element) => element.is('g'), ungroup),
  symbol: {
    name: 'Make a symbol…',
    icon: Component,
    keys: ['Mod+Alt+K'],
    prepare: withSelection(({ studio, stage }) => askToMakeSymbol(studio, stage), isInsideTop),
  },
  toLibrary: {
    name: 'Save the symbol to a library…',
    icon: Library,
    prepare: whileDesigning(
      ({ studio, stage, editor }) => {
        const symbol = ownSymbolAt(editor);
        return symbol && saveToLibrary(studio, stage, symbol);
      },
      (editor) => ownSymbolAt(editor) !== undefined,
    ),
  },
  layer: {
    name: 'New layer…',
    icon: Layers,
    prepare: whileDesigning(askForLayer, ({ clonePath }) => clonePath.length === 0),
  },
  clone: {
    name: 'Clone',
    icon: Diamond,
    keys: ['Alt+C'],
    prepare: withSelection(cloneSelection, isInsideTop),
  },
  unlink: {
    name: 'Unlink clone',
    icon: Unlink,
    keys: ['Alt+Shift+C'],
    prepare: withSelection(
      ({ editor }) =>
        editor.edit('Unlink', () =>
          editor.selection.map((element) =>
            element.is('use') ? handDiagramMarkupDown(unlink(element)) : element,
          ),
        ),
      (editor) => isInsideTop(editor) && editor.selection.some((element) => element.is('use')),
    ),
  },
  original: {
    name: 'Go to the original',
    icon: Crosshair,
    keys: ['Shift+D'],
    prepare: withSelection(
      ({ studio, stage, editor }) => editor.single && goToOriginal(studio, stage, editor.single),
      ({ single }) => single?.is('use') ?? false,
    ),
  },
  toPath: each(
    'Convert to a path',
    Spline,
    'Mod+Shift+C',
    (element) => isOneOf(element, SHAPES) && /^(rect|circle|ellipse)$/.test(element.localName),
    (element) => writeOutline(element, readOutline(element)),
  ),
  hide: {
    name: 'Hide or show',
    icon: EyeOff,
    keys: ['Mod+Shift+H'],
    prepare: withSelection(({ editor }) =>
      setHidden(editor, editor.selection, !editor.selection.every(isHidden)),
    ),
  },
  lock: {
    name: 'Lock or unlock',
    icon: Lock,
    keys: ['Mod+Shift+L'],
    prepare: withSelection(({ editor }) =>
      setLocked(editor, editor.selection, !editor.selection.every(isLocked)),
    ),
  },
} satisfies Record<string, Action>;
