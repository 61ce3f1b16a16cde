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
import { isContainer, membersOf } from '../edits/structure.ts';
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

const LONGEST_WORDS = 60;
const FEW_MEMBERS = 3;

/** What a list calls a shape: its label, or else its words, its title, its id or what it is. */
export function nameOf(element: XmlElement): string {
  const label = labelOf(element);
  if (label !== undefined) return label;
  const words = isText(element) ? readText(element) : element.child('title')?.ownText.trim();
  if (words) return words.slice(0, LONGEST_WORDS);
  return element.id === undefined ? describeNameless(element) : authoredId(element.id);
}

/** Some programs wrap each shape in groups with no names. Such a group is known by its one text or shape. */
function describeNameless(element: XmlElement): string {
  const members = isContainer(element) && !isLayer(element) ? membersOf(element) : [];
  if (members.length === 0 || members.length > FEW_MEMBERS) return kindOf(element).name;
  const named = members.length === 1 ? members[0] : members.find((member) => member.some(isText));
  return named ? nameOf(named) : `Group of ${members.length}`;
}
