import { UTF_8 } from '../../shared/document/encoding.ts';
import { saveSvg } from '../../shared/document/open-svg.ts';
import { contains, grow, overlaps } from '../../shared/geometry/box.ts';
import { shownPalette } from '../../viewer/renderer/palette.ts';
import { quickBoxes, selectablesOf } from '../canvas/picking.ts';
import type { Stage } from '../canvas/stage.ts';
import {
  addHeaderButton,
  findHeader,
  hasButtonFor,
  type HeaderLibrary,
  heightOfHeader,
  newHeader,
  placeHeader,
} from '../edits/header.ts';
import type { ButtonTarget } from '../edits/navigation-button.ts';
import { resizePage } from '../edits/page.ts';
import { renewalOfPlainColours } from '../edits/palette-colours.ts';
import { putFile } from '../state/project-api.ts';
import { fetchLibrary } from '../state/resources.ts';
import type { Studio } from '../state/studio.ts';

/** Narrower headers have no room for buttons, so a small page gets a wide header that is scaled down. */
const LEAST_WIDTH = 800;

/** The project's header, or else the one that it would be given, with a button for each screen of the menu. */
export function headerFor({ resources, link }: Studio, width: number): HeaderLibrary {
  const { screens = [], home } = link.project ?? {};
  const buttons = screens
    .filter(({ inMenu }) => inMenu)
    .toSorted((a, b) => Number(b.name === home) - Number(a.name === home))
    .map(({ name, title }) => ({ screen: name, label: title }));
  return findHeader(resources.libraries) ?? newHeader(Math.max(LEAST_WIDTH, Math.round(width)), buttons);
}

/** Makes sure that the project has a header, and that the header has this button. The host brings every screen up to date. */
export async function storeHeader(
  studio: Studio,
  width: number,
  button?: ButtonTarget,
): Promise<HeaderLibrary> {
  const present = findHeader(studio.resources.libraries);
  const stored = present && (await fetchLibrary(present.name));
  const header = stored ? { ...present, document: stored.file.document } : headerFor(studio, width);
  const lacksButton = button !== undefined && !hasButtonFor(header, button.screen);
  const isAdded = lacksButton && addHeaderButton(header, button);
  if (lacksButton && !isAdded)
    studio.messages.fail(
      `The header has no room for a button for "${button.label}". Double-click it to make some`,
    );
  if (isAdded || !stored) {
    const file = stored?.file ?? { document: header.document, encoding: UTF_8 };
    renewalOfPlainColours(file.document, shownPalette.colours)?.();
    await putFile('libraries', header.name, saveSvg(file), stored ?? 'nothing');
  }
  return header;
}

/** The page grows upwards where the header would cover something. */
export async function addHeader(studio: Studio, stage: Stage): Promise<void> {
  const { editor } = stage;
  const header = await storeHeader(studio, stage.size.width);
  const page = stage.drawing.viewBox;
  const height = heightOfHeader(header, page.width);
  const { root } = editor.document;
  const isInTheWay = quickBoxes(stage, selectablesOf({ context: root, top: root })).some(
    ([, box]) => overlaps(box, { ...page, height }) && !contains(grow(box, stage.unit), page),
  );
  const grown = isInTheWay ? { ...page, y: page.y - height, height: page.height + height } : page;
  editor.edit('Add header', () => {
    if (isInTheWay) resizePage(root, page, grown);
    return [placeHeader(editor.document, editor.name, grown, header)];
  });
  stage.fitPage();
  studio.messages.tell('The header is shared. Double-click it to change it on every screen.');
}
