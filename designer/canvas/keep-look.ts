import { isOneOf, SHAPES } from '../../shared/document/elements.ts';
import { INHERITED } from '../../shared/document/inherited-styles.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { drawnStyle, shownPalette } from '../../viewer/renderer/palette.ts';
import { storedPaint } from '../edits/palette-colours.ts';
import { inDrawingOrder } from '../edits/structure.ts';
import { setInlineStyle } from '../edits/styles.ts';
import type { Edit } from '../state/editor.ts';
import type { Stage } from './stage.ts';

/** The styles that the browser has worked out for each shape inside some elements, in drawing order. */
export type Looks = readonly { readonly element: XmlElement; readonly values: readonly string[] }[];

const PROPERTIES = Object.keys(INHERITED);
const PAINTED = new Set([...SHAPES, 'text', 'tspan', 'use']);
const MOST_SHAPES = 3000;

export function looksOf(stage: Stage, elements: readonly XmlElement[]): Looks {
  const shapes = inDrawingOrder(elements)
    .flatMap((element) => element.subtree())
    .filter((element) => isOneOf(element, PAINTED));
  return (shapes.length > MOST_SHAPES ? [] : shapes).flatMap((element) => {
    const node = stage.nodeOf(element);
    const style = node && getComputedStyle(node);
    if (!style) return [];
    // A palette colour is the same colour, whichever of its values shows.
    const valueOf = (property: string): string =>
      property === 'fill' || property === 'stroke'
        ? drawnStyle(node, property)
        : style.getPropertyValue(property);
    return [{ element, values: PROPERTIES.map(valueOf) }];
  });
}

/**
 * Previews an edit that regroups or copies shapes and selects the result. A style sheet may match them no longer,
 * which only the browser can tell, so whatever has changed in their look is written on them.
 */
export function previewKeepingLook(
  stage: Stage,
  edit: Edit,
  before = looksOf(stage, stage.editor.selection),
): void {
  const { editor } = stage;
  editor.preview(edit);
  const after = editor.isPreviewing ? looksOf(stage, editor.selection) : [];
  if (after.length !== before.length) return;
  editor.amend(() => {
    for (const [shape, { element, values }] of after.entries()) {
      for (const [index, property] of PROPERTIES.entries()) {
        const old = before[shape]?.values[index] ?? '';
        const now = values[index] ?? '';
        const isRenamedCopy = old.startsWith('url(') && now.startsWith('url(');
        const matters = !/^(font|letter|text|dominant)-/.test(property) || !isOneOf(element, SHAPES);
        if (old !== now && matters && !isRenamedCopy)
          setInlineStyle(element, property, storedPaint(old, shownPalette.colours));
      }
    }
  });
}

export function editKeepingLook(stage: Stage, label: string, edit: Edit, before?: Looks): void {
  previewKeepingLook(stage, edit, before);
  stage.editor.commit(label);
}
