import { placeFinding } from '../../../shared/document/finding.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { checkColours, type ColourMention, colourMentionsIn } from '../../../shared/palette/mentions.ts';
import type { Palette } from '../../../shared/palette/palette.ts';

/** Each edit of a project checks all its drawings, and one on a shelf never changes. */
const mentions = new WeakMap<SvgDocument, readonly ColourMention[]>();

/** The colours that a screen or a library names and the palette lacks. */
export function colourProblems(document: SvgDocument, file: string, palette: Palette): Problem[] {
  const found = mentions.get(document) ?? colourMentionsIn(document.root);
  mentions.set(document, found);
  return checkColours(found, palette).map((finding) => placeFinding(finding, document, file));
}
