import { html, nothing } from 'lit';
import { setAttributes } from '../../shared/document/edits.ts';
import { parseLength } from '../../shared/document/page.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import {
  invert,
  multiply,
  rotation,
  scaling,
  translation,
  type Matrix,
} from '../../shared/geometry/matrix.ts';
import { actionButton, type Scene } from '../actions/action.ts';
import { ALIGN, ORDER, TURN } from '../actions/arrange-actions.ts';
import { axesOf } from '../canvas/axes.ts';
import { COMBINE } from '../actions/combine-actions.ts';
import { gripPoint } from '../tools/handles.ts';
import { numberField } from '../ui/mnemo-field.ts';
import type { Rendered } from '../ui/parts.ts';

/** Place and size are in the page's own units, wherever in it the shapes are nested. */
export function geometrySection({ studio, editor, stage }: Scene): Rendered {
  const { selection } = editor;
  const box = stage.boxOf(selection);
  const frame = stage.frameOf(selection);
  if (!box || !frame)
    return html`<section>
      <p class="soft">It is hidden or empty, so it has no place or size. Show it in Layers.</p>
    </section>`;
  const axes = editor.single && axesOf(stage, editor.single);
  // Equipment is placed and turned by its origin, which its pipes line up on.
  const origin = axes?.ports.length && editor.single?.is('use') ? axes.origin : undefined;
  const place = origin ?? box;
  const transform = (label: string, matrix: Matrix): void => {
    const apply = stage.transformer(selection);
    editor.edit(label, () => apply(matrix));
  };
  const resize = (across: number, down: number): void => {
    if (across * down > 0 && Number.isFinite(across * down))
      transform('Resize', multiply(frame.turn, scaling(across, down, frame.box), invert(frame.turn)));
  };
  const rectangles = selection.every((element) => element.is('rect')) ? selection : [];
  const round = (radius: number): unknown =>
    editor.edit('Round corners', () =>
      rectangles.forEach((each) =>
        setAttributes(each, { rx: radius > 0 ? printNumber(radius) : undefined, ry: undefined }),
      ),
    );

  return html`<section aria-label="Geometry">
    <div class="row spread">${ALIGN.map((action) => actionButton(studio, action))}</div>
    <div class="pair">
      ${numberField('X', 'X', place.x, (x) => transform('Move', translation(x - place.x, 0)))}
      ${numberField('Y', 'Y', place.y, (y) => transform('Move', translation(0, y - place.y)))}
      ${numberField('Width', 'W', frame.box.width, (width) => resize(width / frame.box.width, 1))}
      ${numberField('Height', 'H', frame.box.height, (height) => resize(1, height / frame.box.height))}
      ${numberField('Angle', '∠', frame.angle, (angle) => transform('Rotate', rotation(angle - frame.angle, origin ?? gripPoint(frame, [0.5, 0.5]))))}
      ${rectangles[0] ? numberField('Corner radius', 'R', parseLength(rectangles[0].attributes.rx ?? rectangles[0].attributes.ry) ?? 0, round) : nothing}
    </div>
    <div class="row spread">${[...TURN, ...ORDER].map((action) => actionButton(studio, action))}</div>
    ${selection.length > 1 ? html`<div class="row">${COMBINE.map((action) => actionButton(studio, action))}</div>` : nothing}
  </section>`;
}
