import { urlsIn } from '../../shared/document/references.ts';
import { EMBEDDED_SOURCES } from '../../viewer/renderer/embedded-fonts.ts';
import { nodesIn, type Snapshot } from './plain-node.ts';
import { plainFamily } from './plain-styles.ts';
import { fetchAsData } from './snapshot.ts';

interface Face extends Pick<FontFace, 'family' | 'weight' | 'style' | 'unicodeRange'> {
  readonly address: string;
}

/** The page's own fonts, and those that drawings have brought with them. */
function knownFaces(): Face[] {
  const own = [...document.styleSheets].flatMap(({ cssRules, href }) =>
    [...cssRules]
      .filter((rule) => rule instanceof CSSFontFaceRule)
      .map(({ style }) => ({
        family: style.getPropertyValue('font-family'),
        weight: style.getPropertyValue('font-weight') || 'normal',
        style: style.getPropertyValue('font-style') || 'normal',
        unicodeRange: style.getPropertyValue('unicode-range') || 'U+0-10FFFF',
        address: new URL(urlsIn(style.getPropertyValue('src'))[0] ?? '', href ?? location.href).href,
      })),
  );
  const brought = [...document.fonts].flatMap((face) => {
    const { family, weight, style, unicodeRange } = face;
    const address = EMBEDDED_SOURCES.get(face);
    return address === undefined ? [] : [{ family, weight, style, unicodeRange, address }];
  });
  return [...own, ...brought];
}

function covers(unicodeRange: string, codes: readonly number[]): boolean {
  return Array.from(unicodeRange.matchAll(/U\+([\da-f]+)(?:-([\da-f]+))?/gi)).some(
    ([, from = '', to = from]) =>
      codes.some((code) => code >= parseInt(from, 16) && code <= parseInt(to, 16)),
  );
}

/** CSS that embeds the parts of fonts that a snapshot's texts use. The fonts of the user's computer cannot be had. */
export async function fontRulesFor({ definitions, content }: Snapshot): Promise<string> {
  const texts = nodesIn([...definitions, ...content]).filter(({ text }) => text !== undefined);
  const rules = knownFaces().map(async ({ family, weight, style, unicodeRange, address }) => {
    const name = plainFamily(family).replaceAll("'", '');
    // A face of one weight may have to stand in for all others. One with a range has others beside it.
    const [, lightest = 0, boldest = Infinity] = /(\d+) (\d+)/.exec(weight)?.map(Number) ?? [];
    const using = texts.filter(
      ({ attributes: { 'font-family': families, 'font-weight': own = '400' } }) =>
        families?.includes(name) && Number(own) >= lightest && Number(own) <= boldest,
    );
    const signs = new Set(using.map(({ text }) => text).join(''));
    if (
      !covers(
        unicodeRange,
        Array.from(signs, (sign) => sign.codePointAt(0) ?? 0),
      )
    )
      return '';
    const data = address.startsWith('data:') ? address : await fetchAsData(address);
    return `@font-face{font-family:'${name}';font-weight:${weight};font-style:${style};unicode-range:${unicodeRange};src:url("${data}")}\n`;
  });
  return (await Promise.all(rules)).join('');
}
