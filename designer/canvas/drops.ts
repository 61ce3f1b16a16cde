import { expectationOf } from '../../shared/bindings/check-members.ts';
import { propertiesOf } from '../../shared/bindings/markup.ts';
import { PROPERTIES } from '../../shared/bindings/properties.ts';
import { SymbolSync } from '../../shared/bindings/symbols/sync-symbols.ts';
import { describeElement } from '../../shared/document/labels.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { apply, invert, scaling, type Point } from '../../shared/geometry/matrix.ts';
import type { PathReference } from '../../shared/grammar/path-reference.ts';
import { printPath } from '../../shared/grammar/print-expression.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { addClone } from '../edits/clones.ts';
import { EditRefused } from '../edits/edit-refused.ts';
import { addElement, idFromName } from '../edits/ids.ts';
import { addBox, feedWidget, widgetOn, type BoxKind } from '../edits/new-markup.ts';
import { showingName } from '../edits/parameters.ts';
import { addReadout, bindShape, suggestBinding } from '../edits/quick-bindings.ts';
import { referenceIn, showObject } from '../edits/scopes.ts';
import { printTransform } from '../edits/transforms.ts';
import type { Studio } from '../state/studio.ts';
import { dropButton } from './drop-button.ts';
import { dropSymbol } from './placing.ts';
import type { Stage } from './stage.ts';

export const TAG_DRAG = 'application/x-mnemo-tag';
export const SYMBOL_DRAG = 'application/x-mnemo-symbol';

/** A symbol of a library or, with no library, of the open screen. */
export interface NamedSymbol {
  readonly library?: string;
  readonly name: string;
}

export type PaletteSymbol = { readonly box: BoxKind } | { readonly opens: string } | NamedSymbol;

/** A point of the page, and one of its pixels, in the coordinates of the container that takes new shapes. */
export function inContainer(stage: Stage, point: Point): { at: Point; unit: number } {
  const fromPage = invert(stage.toPage(stage.editor.container));
  return { at: apply(fromPage, point), unit: Math.hypot(fromPage.a, fromPage.b) * stage.unit };
}

/** The shape in a stack that a tag would go to. A page-wide backdrop counts as empty canvas. */
export function dropTarget(
  stage: Stage,
  stack: readonly XmlElement[],
  hasValue: boolean,
): XmlElement | undefined {
  const innermost = stack.at(-1);
  const box = innermost && stage.boxOf([innermost]);
  const page = stage.drawing.viewBox;
  if (!box || (innermost.is('rect') && box.width >= page.width * 0.95 && box.height >= page.height * 0.95))
    return undefined;
  return hasValue || innermost.is('use')
    ? innermost
    : (stack.find((element) => !element.contains(stage.editor.context)) ?? innermost);
}

/** A tag binds a shape, or becomes a readout on empty canvas. An object, or any tag on a symbol, becomes the scope. */
export function dropTag(
  { messages }: Studio,
  stage: Stage,
  tag: TagDescription,
  shape: XmlElement | undefined,
  point: Point,
): void {
  const { editor } = stage;
  const referenceAt = (element: XmlElement): PathReference =>
    referenceIn(tag.path, stage.instanceOf(element)?.scope);
  const widget = shape && tag.dataType ? widgetOn(shape) : undefined;
  if (shape && widget) {
    editor.edit('Bind', () => {
      feedWidget(widget, printPath(referenceAt(shape)));
      return [shape];
    });
    messages.tell(`${describeElement(shape)} now shows ${tag.path}.`);
  } else if (shape && (!tag.dataType || shape.is('use'))) {
    const outer = stage.instanceOf(shape)?.outerScope;
    editor.edit('Set scope', () => {
      showObject(shape, referenceIn(tag.path, outer));
      return [shape];
    });
    messages.tell(`${describeElement(shape)} now shows ${tag.path}.`);
  } else if (shape) {
    const dynamic = suggestBinding(shape, tag, referenceAt(shape));
    const [property = 'text'] = propertiesOf(dynamic);
    editor.edit('Bind', () => {
      const replaces = bindShape(shape, dynamic, property);
      messages.tell(
        `${PROPERTIES[property].label} of ${describeElement(shape)} now follows ${tag.path}${replaces ? ', in place of its old binding' : ''}.`,
      );
      return [shape];
    });
  } else {
    const { at, unit } = inContainer(stage, point);
    editor.edit('Add readout', () => [
      addReadout(editor.container, at, 24 * unit, tag, referenceAt(editor.container)),
    ]);
  }
}

export function placeSymbol(studio: Studio, stage: Stage, symbol: PaletteSymbol, point: Point): void {
  const { editor } = stage;
  if ('opens' in symbol) {
    dropButton(studio, stage, symbol.opens, inContainer(stage, point));
    return;
  }
  if ('box' in symbol) {
    const { at, unit } = inContainer(stage, point);
    editor.edit(`Add ${symbol.box}`, () => [addBox(editor.container, symbol.box, at, unit)]);
    studio.show({ inspector: 'bindings' });
    return;
  }
  dropSymbol(stage, studio.preferences, () => addSymbol(studio, stage, symbol, point));
  // What remains is to choose its object.
  const placed = editor.single && stage.instanceOf(editor.single);
  if (placed && expectationOf(placed)) studio.show({ inspector: 'bindings' });
}

/** To be called inside an edit. */
export function addSymbol(
  { resources }: Studio,
  stage: Stage,
  { library, name }: NamedSymbol,
  point: Point,
): XmlElement {
  const { editor } = stage;
  const { at, unit } = inContainer(stage, point);
  const own = library === undefined ? editor.document.byId(name) : undefined;
  if (own)
    return showingName(
      addClone(editor.container, own, {
        x: Math.round(at.x / unit) * unit,
        y: Math.round(at.y / unit) * unit,
      }),
    );
  // Library symbols are drawn in pixels, so in a mm document they are scaled to match.
  const [x, y] = [at.x / unit, at.y / unit].map((value) => printNumber(value, 0));
  const { viewBox, width, height } = resources.libraries.get(library ?? '')?.byId(name)?.attributes ?? {};
  const [, , boxWidth, boxHeight] = viewBox?.trim().split(/[\s,]+/) ?? [];
  const size = { width: width ?? boxWidth, height: height ?? boxHeight };
  const clone = addElement(editor.container, 'use', {
    id: `${idFromName(name)}1`,
    x,
    y,
    ...size,
    transform: printTransform(scaling(unit, unit)),
  });
  const isLinked = new SymbolSync(editor.document, screenFile(editor.name), resources.libraries).link(clone, {
    library: library ?? '',
    name,
  });
  if (!isLinked) throw new EditRefused(`The symbol "${name}" is no longer there.`);
  return showingName(clone);
}
