import { parseSvg } from '../../shared/document/parse.ts';
import { centreOf, contains, transformBox } from '../../shared/geometry/box.ts';
import { invert, multiply, scaling, translation } from '../../shared/geometry/matrix.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { looksOf, previewKeepingLook, type Looks } from '../canvas/keep-look.ts';
import type { Stage } from '../canvas/stage.ts';
import { takeFiles } from '../dialogs/import-dialogs.ts';
import { withPipesBetween } from '../edits/attached-pipes.ts';
import { copyShapes, isCopiedShapes, pasteShapes, unitOfCopy } from '../edits/clipboard.ts';
import type { Studio } from '../state/studio.ts';

/** A page served over plain HTTP may not read the system's clipboard from a menu, so the last copy is kept here too. */
let lastCopy: { readonly text: string; readonly looks: Looks } | undefined;

export function hasCopied(): boolean {
  return lastCopy !== undefined;
}

export function copySelection(stage: Stage): string {
  const { name } = stage.editor;
  const selection = withPipesBetween(stage.editor.selection);
  lastCopy = { text: copyShapes(selection, screenFile(name), stage.unit), looks: looksOf(stage, selection) };
  return lastCopy.text;
}

export async function pasteText(studio: Studio, text = lastCopy?.text ?? ''): Promise<void> {
  if (studio.stage && isCopiedShapes(text)) paste(studio.stage, text);
  else if (/<svg[\s>]/.test(text)) await takeFiles(studio, [new File([text], 'pasted.svg')]);
  else studio.messages.tell('The clipboard holds no shapes, SVG or picture.');
}

/** Shapes keep their size in pixels whatever the page's units, and their place unless that is out of sight. */
function paste(stage: Stage, text: string): void {
  const { editor } = stage;
  const clip = parseSvg(text);
  const share = stage.unit / unitOfCopy(clip, stage.unit);
  const looks = text === lastCopy?.text ? lastCopy.looks : [];
  previewKeepingLook(
    stage,
    () => pasteShapes(clip, editor.container, screenFile(editor.name), scaling(share, share)),
    looks,
  );

  const box = stage.boxOf(editor.selection);
  const middle = box && { ...centreOf(box), width: 0, height: 0 };
  const inView = transformBox(invert(stage.pageToView), { x: 0, y: 0, ...stage.viewSize });
  if (middle && !contains(inView, middle)) {
    const transform = stage.transformer(editor.selection);
    editor.amend(() =>
      transform(multiply(translation(stage.centre.x, stage.centre.y), translation(-middle.x, -middle.y))),
    );
  }
  editor.commit('Paste');
}
