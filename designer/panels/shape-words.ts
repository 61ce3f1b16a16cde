import {
  Circle,
  Component,
  Diamond,
  Group,
  Image,
  Layers,
  Pentagon,
  Slash,
  Spline,
  Square,
  Type,
  Waypoints,
} from 'lucide-static';
import { authoredId } from '../../shared/bindings/symbols/symbol-copies.ts';
import { isLayer, labelOf } from '../../shared/document/labels.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { isText, readText } from '../edits/text.ts';

const KINDS: Readonly<Record<string, readonly [name: string, icon: string]>> = {
  rect: ['Rectangle', Square],
  circle: ['Circle', Circle],
  ellipse: ['Ellipse', Circle],
  line: ['Line', Slash],
  polyline: ['Polyline', Waypoints],
  polygon: ['Polygon', Pentagon],
  path: ['Path', Spline],
  text: ['Text', Type],
  flowRoot: ['Text', Type],
  foreignObject: ['Label', Type],
  image: ['Picture', Image],
  use: ['Clone', Diamond],
  symbol: ['Symbol', Component],
};

export function kindOf(element: XmlElement): { name: string; icon: string } {
  const [name, icon] = isLayer(element) ? ['Layer', Layers] : (KINDS[element.localName] ?? ['Group', Group]);
  return { name, icon };
}

/** What a list calls a shape: its label, or else its words, its id or its kind. */
export function nameOf(element: XmlElement): string {
  const words = isText(element) ? readText(element).slice(0, 60) : '';
  return (
    labelOf(element) ?? (words || (element.id === undefined ? kindOf(element).name : authoredId(element.id)))
  );
}
