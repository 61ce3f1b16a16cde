import { html, nothing, type TemplateResult } from 'lit';
import { firstFamily, needsInstalling } from '../../shared/document/fonts.ts';
import type { Scene } from '../actions/action.ts';
import { fillIn, nameInput } from '../dialogs/questions.ts';
import { FONT } from '../edits/page.ts';
import { dropdown } from '../ui/parts.ts';
import type { ShownStyle } from './shown-style.ts';

const OTHER = 'Another font…';
const FONTS = [
  [FONT, 'Inter'],
  ['sans-serif', 'Sans-serif'],
  ['serif', 'Serif'],
  ['monospace', 'Monospace'],
  [OTHER, OTHER],
] as const;

/** A browser will not list its fonts. One that it lacks leaves text as wide as whatever it falls back to. */
function isInstalled(family: string): boolean {
  const ruler = document.createElement('canvas').getContext('2d');
  const widthIn = (families: string): number | undefined => {
    if (ruler) ruler.font = `72px ${families}`;
    return ruler?.measureText('Wim 0123').width;
  };
  return ['serif', 'monospace'].some((fallback) => widthIn(`"${family}", ${fallback}`) !== widthIn(fallback));
}

/** The choice of a font, with a word on one that operators may not have. */
export function fontFields({ studio }: Scene, style: ShownStyle): TemplateResult {
  const list = style.get('font-family');
  const family = firstFamily(list ?? '');
  const choose = async (font: string): Promise<void> => {
    if (font !== OTHER) style.set('font-family', font);
    else
      await fillIn(studio.messages, 'Another font', 'Use', nameInput('', "The font's name"), (valueOf) =>
        style.set('font-family', `'${valueOf('name').replace(/["';{}\\]/g, '')}', sans-serif`),
      );
    studio.notify();
  };
  const isEmbedded = [...document.fonts].some((face) => firstFamily(face.family) === family);
  const note = (): TemplateResult =>
    isInstalled(family)
      ? html`<p class="soft">Each operator's computer needs ${family} too.</p>`
      : html`<p class="warning">This computer lacks ${family}, so another font shows.</p>`;
  return html`<span>Font</span
    >${dropdown('Font', /^Inter( Variable)?$/.test(family) ? FONT : (list ?? 'Mixed'), FONTS, choose)}
    ${needsInstalling(family) && !isEmbedded ? html`<span></span>${note()}` : nothing}`;
}
