import { declaredStyle } from './style.ts';
import type { XmlElement } from './tree.ts';

/** The browser's own families, and the one that the viewer carries. */
const ALWAYS_THERE =
  /^(serif|sans-serif|sans|monospace|cursive|fantasy|system-ui|inherit|initial|inter|inter variable)$/i;
const FAMILY_IN_CSS = /font-family\s*:\s*([^;}]+)/gi;
const FACE = /@font-face\s*\{[^{}]*/gi;

/** The family that a list such as `'Open Sans', sans-serif` asks for first. */
export function firstFamily(list: string): string {
  return (list.split(',')[0] ?? '').replace(/!important|["']/g, '').trim();
}

export function needsInstalling(family: string): boolean {
  return family !== '' && !ALWAYS_THERE.test(family);
}

function familiesIn(css: string): string[] {
  return Array.from(css.matchAll(FAMILY_IN_CSS), ([, list = '']) => firstFamily(list));
}

/** The fonts that a drawing's texts ask for, and that show only on a computer that has them. */
export function fontsToInstall(elements: readonly XmlElement[]): string[] {
  const css = elements
    .flatMap((element) => (element.localName === 'style' ? element.ownText : []))
    .join('\n');
  const embedded = new Set(
    css
      .match(FACE)
      ?.filter((face) => face.includes('data:'))
      .flatMap(familiesIn),
  );
  const holders = new Set(
    elements
      .filter(
        (element) =>
          element.localName !== 'style' &&
          element.ownText.trim() !== '' &&
          !/^(title|desc)$/.test(element.localName),
      )
      .flatMap(
        (element) =>
          [element, ...element.ancestors()].find((each) => declaredStyle(each, 'font-family')) ?? [],
      ),
  );
  const asked = [
    ...familiesIn(css),
    ...Array.from(holders, (each) => firstFamily(declaredStyle(each, 'font-family') ?? '')),
  ];
  return [...new Set(asked)].filter((family) => needsInstalling(family) && !embedded.has(family)).sort();
}
