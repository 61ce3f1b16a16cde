import { parseLength } from './page.ts';
import type { XmlElement } from './tree.ts';

/** The outline of a shape, or of a picture's box, as a path's `d`. */
export function pathDataOf({ localName, attributes }: Pick<XmlElement, 'localName' | 'attributes'>): string {
  const length = (name: string, otherwise = 0): number => parseLength(attributes[name]) ?? otherwise;
  switch (localName) {
    case 'line':
      return `M${length('x1')} ${length('y1')}L${length('x2')} ${length('y2')}`;
    case 'polyline':
    case 'polygon':
      return `M${attributes.points ?? ''}${localName === 'polygon' ? 'Z' : ''}`;
    case 'circle':
    case 'ellipse': {
      const rx = length('rx', length('r'));
      const ry = length('ry', length('r'));
      return `M${length('cx') - rx} ${length('cy')}a${rx} ${ry} 0 0 1 ${2 * rx} 0a${rx} ${ry} 0 0 1 ${-2 * rx} 0Z`;
    }
    case 'image':
    case 'rect': {
      const width = length('width');
      const height = length('height');
      const radii = [
        Math.min(length('rx', length('ry')), width / 2),
        Math.min(length('ry', length('rx')), height / 2),
      ];
      const [rx = 0, ry = 0] = radii.every((radius) => radius > 0) ? radii : [];
      const corner = (across: number, down: number): string =>
        rx > 0 ? `a${rx} ${ry} 0 0 1 ${across * rx} ${down * ry}` : '';
      const side = width - 2 * rx;
      const upright = height - 2 * ry;
      return `M${length('x') + rx} ${length('y')}h${side}${corner(1, 1)}v${upright}${corner(-1, 1)}h${-side}${corner(-1, -1)}v${-upright}${corner(1, -1)}Z`;
    }
    default:
      return attributes.d ?? '';
  }
}
