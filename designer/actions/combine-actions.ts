import { SquaresExclude, SquaresIntersect, SquaresSubtract, SquaresUnite } from 'lucide-static';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { isOneOf, SHAPES } from '../../shared/document/elements.ts';
import { describeElement } from '../../shared/document/labels.ts';
import { pathDataOf } from '../../shared/document/path-data.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { writeOutline } from '../../shared/document/write-outline.ts';
import { invert, multiply } from '../../shared/geometry/matrix.ts';
import { previewKeepingLook, looksOf } from '../canvas/keep-look.ts';
import { choose } from '../dialogs/questions.ts';
import type { Area, Combination } from '../edits/combine.ts';
import { EditRefused } from '../edits/edit-refused.ts';
import { inDrawingOrder, remove } from '../edits/structure.ts';
import { setInlineStyle } from '../edits/styles.ts';
import { kindOf } from '../panels/shape-words.ts';
import { type Action, type Scene, withSelection } from './action.ts';

function refuseUnfit(shapes: readonly XmlElement[]): void {
  const pipe = shapes.find((shape) =>
    markupElementsOf(shape).some(({ localName }) => localName === 'connect'),
  );
  if (pipe) throw new EditRefused(`${describeElement(pipe)} is a pipe, whose outline follows its ports.`);
  const unfit = shapes.find((shape) => !isOneOf(shape, SHAPES) || shape.is('line'));
  if (!unfit) return;
  const advice = unfit.is('g')
    ? ' Ungroup it first.'
    : unfit.is('use')
      ? ' Unlink and ungroup it first.'
      : '';
  throw new EditRefused(
    `Only shapes with an area can be combined, and ${describeElement(unfit)} is a ${kindOf(unfit).name.toLowerCase()}.${advice}`,
  );
}

/** As in Inkscape, the bottom shape takes the new outline, and keeps its look and its bindings. */
async function combine({ studio, editor, stage }: Scene, combination: Combination): Promise<void> {
  const shapes = inDrawingOrder(editor.selection);
  const [bottom, ...others] = shapes;
  if (!bottom) return;
  refuseUnfit(shapes);
  const { position } = editor.history;
  const toBottom = invert(stage.toPage(bottom));
  const areas = shapes.map((shape): Area => {
    const node = stage.nodeOf(shape);
    const fillRule = node && getComputedStyle(node).fillRule === 'evenodd' ? 'evenodd' : 'nonzero';
    return { pathData: pathDataOf(shape), matrix: multiply(toBottom, stage.toPage(shape)), fillRule };
  });
  const { combineAreas } = await import('../edits/combine.ts');
  const outline = combineAreas(areas, combination);

  const bound = others.filter((shape) => markupElementsOf(shape).length > 0);
  const text = `The result has the look and the bindings of the bottom shape, ${describeElement(bottom)}. Those of ${bound.map(describeElement).join(', ')} will be lost.`;
  const choices = [{ answer: true, name: 'Drop them', look: 'danger' }] as const;
  if (bound.length > 0 && !(await choose(studio.messages, 'Drop these bindings?', text, choices))) return;
  if (editor.history.position !== position) return;

  const edit = (): XmlElement[] => {
    remove(others);
    return [writeOutline(bottom, outline)];
  };
  previewKeepingLook(stage, edit, looksOf(stage, [bottom]));
  const { single } = editor;
  if (single && outline.length > 1) editor.amend(() => setInlineStyle(single, 'fill-rule', 'evenodd'));
  editor.commit(combination);
}

function action(combination: Combination, icon: string, keys: string): Action {
  const prepare = withSelection(
    (scene) => combine(scene, combination),
    ({ selection }) => selection.length > 1,
  );
  return { name: combination, icon, keys: [keys], prepare };
}

export const COMBINE = [
  action('Union', SquaresUnite, 'Alt+Shift+U'),
  action('Difference', SquaresSubtract, 'Alt+Shift+D'),
  action('Intersection', SquaresIntersect, 'Alt+Shift+I'),
  action('Exclusion', SquaresExclude, 'Alt+Shift+E'),
];
