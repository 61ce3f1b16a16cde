export const SVG = 'http://www.w3.org/2000/svg';
export const XLINK = 'http://www.w3.org/1999/xlink';
export const XHTML = 'http://www.w3.org/1999/xhtml';
export const MATHML = 'http://www.w3.org/1998/Math/MathML';
export const XML = 'http://www.w3.org/XML/1998/namespace';
export const INKSCAPE = 'http://www.inkscape.org/namespaces/inkscape';
export const SODIPODI = 'http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd';

/** The number at its end is the version of the screen format. */
export const MNEMO = 'urn:mnemo:1';

/** Namespaces by prefix. The default namespace has the empty prefix. */
export type Namespaces = ReadonlyMap<string, string>;

export const USUAL_PREFIXES: Namespaces = new Map([
  ['m', MNEMO],
  ['xlink', XLINK],
  ['inkscape', INKSCAPE],
  ['sodipodi', SODIPODI],
  ['svg', SVG],
]);

export function prefixOf(qualifiedName: string): string {
  return qualifiedName.slice(0, Math.max(0, qualifiedName.indexOf(':')));
}

export function localNameOf(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.indexOf(':') + 1);
}

export function isDeclaration(attributeName: string): boolean {
  return attributeName === 'xmlns' || attributeName.startsWith('xmlns:');
}

export function declarationName(prefix: string): string {
  return prefix ? `xmlns:${prefix}` : 'xmlns';
}
