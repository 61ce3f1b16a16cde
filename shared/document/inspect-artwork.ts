import {
  animatesForbiddenAttribute,
  cssLoadsResource,
  isHandler,
  isScript,
  kindOfLink,
} from './active-content.ts';
import { surveyClones } from './clone-graph.ts';
import { ANIMATIONS, GRAPHICS, isHtml, isLabelPart, isOneOf } from './elements.ts';
import type { Finding } from './finding.ts';
import { fontsToInstall } from './fonts.ts';
import { holdsData } from './labels.ts';
import { INKSCAPE } from './namespaces.ts';
import { readPage } from './page.ts';
import { referencedIds } from './references.ts';
import { declaredStyle } from './style.ts';
import type { SvgDocument } from './svg-document.ts';
import type { XmlElement } from './tree.ts';

export interface Inspection {
  /** What is in the file but will not be shown or run. */
  readonly findings: Finding[];
  /** What is shown in a way that the designer may not expect. */
  readonly notes: string[];
}

const UNDRAWN: Readonly<Record<string, string>> = {
  font: 'an SVG font is not drawn by browsers, so its text falls back to an installed font',
  meshgradient: 'a mesh gradient is not drawn by browsers',
  hatch: 'a hatch paint is not drawn by browsers; use a pattern',
  tref: 'text by reference (<tref>) is not drawn by browsers',
  animateColor: '<animateColor> is not played by browsers; use <animate>',
};

/** Says what of a drawing the viewer will leave out. Linked pictures are the importer's to report. */
export function inspectArtwork(document: SvgDocument): Inspection {
  const elements = document.root.subtree();
  const findings = elements.flatMap((element) => {
    const messages = [...whyNotRun(element), ...whyNotShown(element), ...danglingIn(element, document)];
    return messages.map((message): Finding => ({ severity: 'warning', message, element }));
  });
  for (const element of surveyClones(document).cycles)
    findings.push({ severity: 'warning', message: 'a clone contains itself, so it draws nothing', element });
  if (document.prolog.includes('<?xml-stylesheet')) {
    findings.push({
      severity: 'warning',
      message: 'a linked style sheet is not loaded; put its rules in a <style>',
      element: document.root,
    });
  }
  return { findings, notes: notesOn(document, elements) };
}

function whyNotRun(element: XmlElement): string[] {
  const handlers = Object.keys(element.attributes)
    .filter(isHandler)
    .map((name) => `the event handler ${name} is kept, but never runs`);
  if (isScript(element)) return ['a script is kept, but never runs', ...handlers];
  if (animatesForbiddenAttribute(element))
    return [`an animation of "${element.attributes.attributeName ?? ''}" is never played`];
  if (element.localName !== 'a' || element.href === undefined) return handlers;
  return [
    /^\s*javascript:/i.test(element.href)
      ? 'a link to a script is kept, but never runs'
      : 'a link is drawn, but leads nowhere',
    ...handlers,
  ];
}

function whyNotShown(element: XmlElement): string[] {
  const { localName, parent, attributes } = element;
  if (Object.hasOwn(UNDRAWN, localName) && element.is(localName)) return [UNDRAWN[localName] ?? ''];
  if (
    isHtml(element) &&
    !isLabelPart(element) &&
    !isScript(element) &&
    localName !== 'style' &&
    parent &&
    (isLabelPart(parent) || parent.is('foreignObject'))
  ) {
    return [`<${localName}> is not shown in an HTML label`];
  }
  if (localName === 'img' && kindOfLink(attributes.src ?? '') !== 'embedded')
    return ['a picture in an HTML label is shown only if it is embedded'];
  const styles =
    localName === 'style'
      ? [element.ownText]
      : ['style', 'fill', 'stroke', 'filter', 'mask', 'clip-path'].map((name) => attributes[name] ?? '');
  const loads = styles.some((css) => cssLoadsResource(css) || css.includes('@import'));
  return loads ? ['a style refers to another file or site, which is never loaded; embed it'] : [];
}

function danglingIn(element: XmlElement, document: SvgDocument): string[] {
  const missing = element.is('a') ? [] : referencedIds(element).filter((id) => !document.byId(id));
  return missing.length > 0
    ? ['a reference leads to an id that is not in the file, so nothing is drawn for it']
    : [];
}

function notesOn(document: SvgDocument, elements: readonly XmlElement[]): string[] {
  const { root } = document;
  const page = readPage(root);
  const counted = (test: (element: XmlElement) => boolean, what: string): string | false => {
    const count = elements.filter(test).length;
    return count > 0 && `${what} (${count})`;
  };
  const isBlank = !root.elements.some((child) => isOneOf(child, GRAPHICS));
  const holdsSymbols = elements.some((element) => element.is('symbol'));
  const fonts = fontsToInstall(elements);
  const notes = [
    isBlank &&
      (holdsSymbols
        ? 'It draws nothing, but holds symbols: to use them, put the file in symbols/'
        : 'It draws nothing'),
    !isBlank && !page.viewBox && 'It states no size, so the screen is fitted to what is drawn',
    page.colour !== undefined &&
      !/^(#fff|#ffffff|white)$/i.test(page.colour) &&
      `Inkscape's page colour, ${page.colour}, is the background`,
    fonts.length > 0 && `These fonts show only on computers that have them: ${fonts.join(', ')}`,
    counted(
      (each) => each.is('flowRoot') || (each.is('text') && declaredStyle(each, 'shape-inside') !== undefined),
      'Flowed text wraps in the box of its frame',
    ),
    counted(
      (each) => isOneOf(each, ANIMATIONS),
      'Animations play by themselves, and pause when the screen is stale',
    ),
    counted(
      (each) => each.id !== undefined && document.byId(each.id) !== each,
      'Some ids are used twice; references go to the first',
    ),
    counted(
      (each) => holdsData(each.attributeIn(INKSCAPE, 'label') ?? ''),
      "Labels that hold another program's data are kept, but are not names",
    ),
  ];
  return notes.filter((note) => note !== false);
}
