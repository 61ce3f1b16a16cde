import type { XmlElement } from '../../shared/document/tree.ts';
import { removeLoadingDeclarations } from './copy-attributes.ts';
import type { EmbeddedFonts } from './embedded-fonts.ts';
import { adaptSelector } from './selectors.ts';

/** Parses a drawing's `<style>` elements. A sheet made this way ignores `@import`. */
export function parseStyleSheets(root: XmlElement, fonts: EmbeddedFonts): CSSStyleSheet[] {
  const isCss = ({ attributes }: XmlElement): boolean => /^(text\/css)?$/i.test(attributes.type ?? '');
  return (root.document?.named('style') ?? []).filter(isCss).map((element) => {
    const sheet = new CSSStyleSheet({ media: element.attributes.media });
    sheet.replaceSync(element.ownText);
    for (const rule of rulesIn(sheet)) if (rule instanceof CSSFontFaceRule) fonts.add(rule);
    return sheet;
  });
}

/** Makes a parsed sheet fit the projection, and takes out what would load anything. */
export function adaptStyleSheet(sheet: CSSStyleSheet, fonts: EmbeddedFonts, deepestClone: number): void {
  for (const rule of rulesIn(sheet)) {
    if (rule instanceof CSSStyleRule) rule.selectorText = adaptSelector(rule.selectorText, deepestClone);
    if ('style' in rule && rule.style instanceof CSSStyleDeclaration && !(rule instanceof CSSFontFaceRule)) {
      removeLoadingDeclarations(rule.style);
      fonts.applyToStyle(rule.style);
    }
  }
}

function rulesIn(holder: object): CSSRule[] {
  const rules = 'cssRules' in holder && holder.cssRules instanceof CSSRuleList ? [...holder.cssRules] : [];
  return rules.flatMap((rule) => [rule, ...rulesIn(rule)]);
}
